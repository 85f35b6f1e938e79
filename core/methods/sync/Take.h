#pragma once

#include "base/Units.h"
#include "dsp/buffer/AudioBuffer.h"

#include <functional>

namespace periphon::methods {

/// A recording to be synchronised. Only excerpts of it are ever held.
struct Take {
    /// It keeps the band in which distant microphones have most in common.
    static constexpr int rate = 8000;

    base::Seconds seconds = 0;
    /// Gives that many frames from that frame on. They are silent outside the recording.
    std::function<dsp::AudioBuffer(base::FrameCount, int)> read = {};
};

/// Some time of a take.
struct Stretch {
    base::Seconds from = 0;
    base::Seconds to = 0;

    base::Seconds length() const { return to - from; }
    base::Seconds middle() const { return (from + to) / 2; }
    bool operator==(const Stretch&) const = default;
};

/// Gives the time in a second take for a time in a first.
struct ClockMap {
    /// The search goes this far either way, which leaves a margin beyond the 150 ppm of the worst recorders.
    static constexpr double mostDrift = 200e-6;

    base::Seconds offset = 0;
    double drift = 0; ///< by what share the second's clock is faster

    base::Seconds at(base::Seconds first) const { return offset + first * (1 + drift); }
    /// The time in the first take for a time in the second.
    base::Seconds inFirst(base::Seconds second) const { return (second - offset) / (1 + drift); }
    /// The map with another drift that agrees with this one at `pivot`.
    ClockMap withDrift(double other, base::Seconds pivot) const { return {at(pivot) - pivot * (1 + other), other}; }
};

/// The time of the first take that the second covers too. Its length is negative if there is none.
inline Stretch overlapOf(const Take& first, const Take& second, const ClockMap& map)
{
    return {std::max(0.0, map.inFirst(0)), std::min(first.seconds, map.inFirst(second.seconds))};
}

} // namespace periphon::methods
