#pragma once

#include "dsp/buffer/AudioBuffer.h"
#include "dsp/buffer/Slice.h"

namespace periphon::dsp {

/// A signal's recent past, written and read in runs of samples.
class DelayLine {
public:
    DelayLine(int longestDelay, int longestRun) : m_ring(longestDelay + 2 * longestRun), m_longestRun(longestRun) {}

    void write(ConstSamples run);
    void reset() { std::ranges::fill(m_ring, 0.0F); }

    /// `count` samples in a row, the first of which was written `age` samples ago (1 is the newest).
    ConstSamples past(int age, int count) const;

    /// Asks the cache for the samples that `past()` would give. An age of 0 gives the places that are written next.
    void prefetch(int age, int count) const;

    /// Adds the run just written to `out`, delayed. A changed delay is cross-faded, so the pitch never bends, and the
    /// run is that slice of the cross-fade.
    void addDelayed(int previousDelay, int delay, const Slice& crossFade, Samples out) const;

private:
    int period() const { return static_cast<int>(m_ring.size()) - m_longestRun; }

    Floats m_ring; // its start is repeated after its end, so that every run is contiguous
    int m_longestRun;
    int m_next = 0;
};

} // namespace periphon::dsp
