#pragma once

#include "engine/input/Feed.h"

namespace periphon::engine {

/// Tells a voice which hops it may skip because its feed is silent. It opens a hop before the sound, so that the
/// voice's ramps are where they would have been.
class SilenceGate {
public:
    /// Hops are skipped in runs of this many, which keeps work that is done at every other one in step.
    static constexpr int runHops = 2;

    /// The voice reads `aheadHops` early, and after `settlingHops` of silence its state no longer changes.
    SilenceGate(int aheadHops, int settlingHops) : m_aheadHops(aheadHops + runHops), m_settlingHops(settlingHops) {}

    /// How far ahead the feed must reach.
    int aheadHops() const { return m_aheadHops; }
    /// How many hops of silence close it.
    int holdHops() const { return m_aheadHops + m_settlingHops; }

    bool isClosed(const Feed& feed, dsp::HopIndex hop) const
    {
        const dsp::HopIndex runStart = hop - dsp::HopCount(dsp::placeInRing(hop, runHops));
        return feed[runStart + m_aheadHops].silentHops > holdHops();
    }

private:
    int m_aheadHops;
    int m_settlingHops;
};

} // namespace periphon::engine
