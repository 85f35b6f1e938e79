#pragma once

#include "dsp/buffer/AudioBuffer.h"

namespace periphon::dsp {

/// Keeps interleaved samples under a ceiling, with one gain for all channels that falls before a peak comes and
/// recovers in about 0.1 s. What is under the ceiling anyway is only delayed.
class Limiter {
public:
    Limiter(int rate, int channels, float ceiling);

    /// In frames; about 3 ms.
    int delay() const { return 2 * m_stepFrames; }
    /// Takes whole frames, and does not allocate.
    void process(Samples interleaved);

private:
    void step();

    int m_channels;
    int m_stepFrames;
    float m_ceiling;
    float m_recovery;
    float m_gain = 1;
    std::size_t m_next = 0;
    Floats m_exchanged; // leaves as the input takes its place
    Floats m_waiting;
};

} // namespace periphon::dsp
