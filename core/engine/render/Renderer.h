#pragma once

#include "engine/render/Plan.h"

namespace periphon::engine {

/// Turns plans into blocks of audio, for playback, export and tests alike.
///
/// Whatever the size of the blocks, plans change and ramps begin where a hop does, so all sizes give the same sound.
/// The one exception is the tail of a room's response, which with short blocks follows a change a hop later.
class Renderer {
public:
    Renderer(const Target& target, dsp::HopIndex start);

    /// Renders one block. It never allocates, locks or touches a file. The plans must be for targets of one shape, with
    /// their feeds filled. The plan may change only between hops, and the old one must live until the next hop ends.
    const dsp::AudioBuffer& render(const Plan& plan);

    /// The renderer's frame at which the next block starts, or the one that is being rendered. Any thread may ask.
    base::FrameCount frame() const { return m_frame.load(std::memory_order_acquire); }
    /// The hop of that frame.
    dsp::HopIndex hop() const { return m_framing.hopAt(frame()); }
    /// The first hop that has not been begun.
    dsp::HopIndex nextHop() const { return m_framing.hopAt(frame() + m_framing.hop - 1); }

    /// It is complete after the last block of a hop.
    const Activity& activity() const { return m_mix.activity; }

private:
    void fadeOutLeavers(const Plan& plan);

    const dsp::Framing m_framing;
    Mix m_mix;
    Mix m_groupMix;
    const Plan* m_plan = nullptr;
    const Plan* m_planBefore = nullptr; // of the hop before
    std::atomic<base::FrameCount> m_frame;
};

} // namespace periphon::engine
