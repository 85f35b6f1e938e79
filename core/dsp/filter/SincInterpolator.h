#pragma once

#include "dsp/buffer/AudioBuffer.h"

#include <array>

namespace periphon::dsp {

/// Reads a signal between its samples, by a Kaiser-windowed sinc. The error is below −85 dB up to 0.43 of the rate.
class SincInterpolator {
public:
    static constexpr int taps = 48;
    /// How many of the taps lie before the sample at or before the position.
    static constexpr int tapsBefore = taps / 2 - 1;

    /// Chooses how far past that sample to read, from 0 up to 1.
    void setFraction(double fraction);
    /// `signal` starts at the first tap.
    float read(ConstSamples signal) const;

private:
    alignas(64) std::array<float, taps> m_weights = {};
};

} // namespace periphon::dsp
