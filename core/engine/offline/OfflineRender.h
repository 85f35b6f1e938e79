#pragma once

#include "engine/render/Renderer.h"

namespace periphon::engine {

class ParallelRenderer;

/// How a render waits for slow analysis.
struct Waiting {
    /// It is called now and then on the rendering thread, and may stop the render by throwing.
    std::function<void()> meanwhile = {};
    /// Whether results stay cached for later renders once they have been played.
    bool keepsResults = true;
};

/// Renders a scene from its start to its end, or a range of it, a hop at a time. It reads its files on the way, and
/// waits for slow analysis.
class OfflineRender {
public:
    /// `cache` may hold a head that is loaded already. The samples are the same with any number of threads.
    OfflineRender(const scene::Scene& scene, const scene::Format& output, StateCache cache = {},
                  const std::optional<scene::TimeRange>& range = {}, int threads = 1, Waiting waiting = {});
    ~OfflineRender();

    const dsp::Framing& framing() const { return m_plan->target.framing; }
    base::FrameCount frames() const { return m_frames; }

    /// The next hop, which is valid until the next call. Throws if the sound overflows.
    const dsp::AudioBuffer& next();
    /// What was wrong with the audio read so far.
    base::Warnings warnings() const;
    /// Those of warnings() that are about reading the files, and not about what slow analysis found.
    base::Warnings readingWarnings() const;

private:
    void awaitAnalysis();

    TimeMap m_time;
    std::shared_ptr<const Plan> m_plan;
    base::FrameCount m_frames;
    std::function<void()> m_meanwhile;
    dsp::HopIndex m_hop;
    std::optional<Renderer> m_serial;
    std::unique_ptr<ParallelRenderer> m_parallel;
};

} // namespace periphon::engine
