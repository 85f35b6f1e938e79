#pragma once

#include "engine/input/Feed.h"

namespace periphon::engine {

/// Tells a voice which blocks it may skip because its feed is silent. It wakes a block before the sound, so that its
/// ramps are where they would have been.
class SilenceGate {
public:
    /// Blocks are skipped in runs of this many, which keeps work that is done at every other one in step.
    static constexpr int run = 2;

    /// The voice reads `ahead` blocks early, and after `tail` blocks of silence its state no longer changes.
    SilenceGate(int ahead, int tail) : m_ahead(ahead + run), m_tail(tail) {}

    /// For a voice with running averages, which take this long to fade to nothing.
    static SilenceGate afterAverages(int ahead, const dsp::Framing& framing) { return {ahead, framing.hopsIn(20)}; }

    /// What the feed must hold.
    Feed::Window reach() const { return {.ahead = m_ahead}; }

    bool lasts(const Feed& feed, BlockIndex block) const
    {
        return feed[(block & -run) + m_ahead].silentBlocks > m_ahead + m_tail;
    }

private:
    int m_ahead;
    int m_tail;
};

} // namespace periphon::engine
