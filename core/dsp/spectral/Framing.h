#pragma once

#include "base/Units.h"

#include <cmath>

namespace periphon::dsp {

/// The time-frequency grid that all processing shares. A block of audio is one hop, and a window is two.
struct Framing {
    int rate = 48000;
    int hop = 1024;

    /// The power of two that lasts most nearly as long as 1024 samples at 48 kHz.
    static Framing forRate(int rate) { return {rate, 1 << std::lround(std::log2(1024.0 * rate / 48000))}; }

    int size() const { return 2 * hop; }
    int bins() const { return hop + 1; }
    double hopSeconds() const { return double(hop) / rate; }
    double binHz() const { return double(rate) / size(); }
    int hopsIn(double seconds) const { return static_cast<int>(std::lround(seconds / hopSeconds())); }

    /// Enough to hold that many frames.
    base::FrameCount hopsFor(base::FrameCount frames) const { return (frames + hop - 1) / hop; }

    /// What a recursive average with this time constant keeps of its past at each hop.
    float retention(double seconds) const { return static_cast<float>(std::exp(-hopSeconds() / seconds)); }

    bool operator==(const Framing&) const = default;
};

} // namespace periphon::dsp
