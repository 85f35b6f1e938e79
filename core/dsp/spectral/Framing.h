#pragma once

#include "base/Units.h"
#include "dsp/spectral/HopIndex.h"

#include <cmath>

namespace periphon::dsp {

/// The time-frequency grid that all processing shares. A window is two hops. Spectral frame n spans the hops n − 1 and
/// n, so it is centred where hop n starts.
struct Framing {
    int rate = 48000;
    int hop = 1024;

    /// The power of two that lasts most nearly as long as 1024 samples at 48 kHz.
    static Framing forRate(int rate) { return {rate, 1 << std::lround(std::log2(1024.0 * rate / 48000))}; }

    int size() const { return 2 * hop; }
    int bins() const { return hop + 1; }
    base::Seconds hopSeconds() const { return double(hop) / rate; }
    double binHz() const { return double(rate) / size(); }
    int hopsIn(base::Seconds seconds) const { return static_cast<int>(std::lround(seconds / hopSeconds())); }

    base::FrameCount firstFrameOf(HopIndex index) const { return (index - hopZero) * hop; }
    base::Seconds startOf(HopIndex index) const { return double(firstFrameOf(index)) / rate; }
    /// The hop that a frame lies in. The frame may be before zero.
    HopIndex hopAt(base::FrameCount frame) const { return hopZero + (frame - (frame < 0 ? hop - 1 : 0)) / hop; }
    /// How many hops it takes to hold that many frames.
    HopCount hopsFor(base::FrameCount frames) const { return (frames + hop - 1) / hop; }

    /// What a recursive average with this time constant keeps of its past at each hop.
    float retention(base::Seconds seconds) const { return static_cast<float>(std::exp(-hopSeconds() / seconds)); }

    bool operator==(const Framing&) const = default;
};

} // namespace periphon::dsp
