#pragma once

#include "dsp/gain/TruePeakDetector.h"

#include <array>
#include <cstdint>
#include <deque>

namespace periphon::dsp {

/// The limiter of exports: it keeps the true peak under a ceiling, with one gain for all channels. The gain holds for
/// longer than a period of the bass, so a steady tone is turned down and not distorted. What is under the ceiling
/// anyway is only delayed. It may allocate; playback has the quicker Limiter.
class TruePeakLimiter {
public:
    TruePeakLimiter(int rate, int channels, float ceiling);

    /// In frames; about 9 ms.
    int delay() const { return m_delayFrames; }
    /// Takes whole frames.
    void process(Samples interleaved);

private:
    /// One minus the gain, in fixed point, so that running sums of it come back to exactly zero.
    using Reduction = std::int64_t;

    struct MovingAverage {
        std::vector<Reduction> values;
        Reduction sum = 0;
        std::size_t next = 0;

        Reduction process(Reduction value);
    };
    struct Held {
        std::int64_t until;
        Reduction reduction;
    };

    Reduction hold(Reduction needed);
    float nextGain(float peak);

    int m_channels;
    float m_aim;
    TruePeakDetector m_detector;
    std::array<MovingAverage, 2> m_attack;
    int m_delayFrames;
    int m_holdFrames;
    double m_retention;
    std::int64_t m_frame = 0;
    std::deque<Held> m_held; // the largest comes first, and ends first
    Reduction m_released = 0;
    Floats m_peaks;
    Floats m_delayed;
    std::size_t m_next = 0;
};

} // namespace periphon::dsp
