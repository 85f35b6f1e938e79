#pragma once

#include "engine/render/Plan.h"

namespace periphon::engine {

class ParallelRenderer;

/// Turns plans into blocks of audio, for playback, export and tests alike.
class Renderer {
public:
    Renderer(const Target& target, const TimeMap& time, BlockIndex start);

    /// Never allocates, locks or touches a file. The plans must be for targets of one shape, with their feeds filled,
    /// and the plan of the call before must still be alive.
    const dsp::AudioBuffer& render(const Plan& plan);

    /// The block that is being rendered, or else the next. Any thread may ask.
    BlockIndex block() const { return m_block.load(std::memory_order_acquire); }

    const Activity& activity() const { return m_mix.activity; }

private:
    Mix m_mix;
    Mix m_groupMix;
    const Plan* m_previous = nullptr;
    std::atomic<BlockIndex> m_block;
};

/// A scene from its start to its end, or a range of it, reading its files on the way.
class OfflineRender {
public:
    /// `cache` may hold a head that is loaded already. The samples are the same with any number of threads.
    OfflineRender(const scene::Scene& scene, const scene::Format& output, StateCache cache = {},
                  const std::optional<scene::TimeRange>& range = {}, int threads = 1);
    ~OfflineRender();

    const dsp::Framing& framing() const { return m_plan->target.framing; }
    base::FrameCount frames() const { return m_frames; }

    /// It is valid until the next call.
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
