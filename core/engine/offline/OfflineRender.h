#pragma once

#include "engine/render/Renderer.h"

namespace periphon::engine {

class ParallelRenderer;

/// Renders a scene from its start to its end, or a range of it, a hop at a time. It reads its files on the way.
class OfflineRender {
public:
    /// `cache` may hold a head that is loaded already. The samples are the same with any number of threads.
    OfflineRender(const scene::Scene& scene, const scene::Format& output, StateCache cache = {},
                  const std::optional<scene::TimeRange>& range = {}, int threads = 1);
    ~OfflineRender();

    const dsp::Framing& framing() const { return m_plan->target.framing; }
    base::FrameCount frames() const { return m_frames; }

    /// The next hop, which is valid until the next call.
    const dsp::AudioBuffer& next();
    /// What was wrong with the audio read so far.
    base::Warnings warnings() const;

private:
    TimeMap m_time;
    std::shared_ptr<const Plan> m_plan;
    base::FrameCount m_frames;
    std::optional<Renderer> m_serial;
    std::unique_ptr<ParallelRenderer> m_parallel;
};

} // namespace periphon::engine
