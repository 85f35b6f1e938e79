#pragma once

#include "dsp/spectral/HannTransform.h"
#include "methods/spot/SpotProcessor.h"

/// The spot's `joint` method takes the room out of all capsules together, and separates every talker. docs/methods.md
/// has its steps.
namespace periphon::methods {

struct PlacedMicrophone {
    SpotProcessor::Capsules capsules;
    space::Vector3 position = {};
    space::Orientation orientation = {};

    int channels() const { return SpotProcessor::channelsOf(capsules); }
    bool tellsDirections() const { return channels() > 1; }
    /// The direction of its capsules in the scene, if they lie on a line. It then hears only the angle to that line.
    std::optional<space::Vector3> axis() const;

    bool operator==(const PlacedMicrophone&) const = default;
};

/// All that the method knows beside the sound. It has no spot, so that one analysis serves all.
struct JointSetup {
    /// Fewer channels cannot hold two talkers apart from each other and from the room.
    static constexpr int fewestChannels = 4;
    /// Talkers are separated below this frequency. Speech has only hisses above it, which a gate picks out well.
    static constexpr double separatedHz = 8000;

    dsp::Framing framing;
    std::vector<PlacedMicrophone> microphones;

    int channels() const;
    /// The longest distance between two of the microphones.
    double spreadMetres() const;

    /// The size and the bins of HannTransform.
    dsp::Framing fine() const { return dsp::HannTransform::binsOf(framing); }
    /// The first bin from that frequency on, or the number of bins.
    int binAt(double hz) const { return std::min(fine().bins(), static_cast<int>(std::ceil(hz / fine().binHz()))); }
    int separatedBins() const { return binAt(separatedHz); }

    /// The largest angle between a talker and a spot at any microphone, as a multiple of what is forgiven there.
    double miss(const space::Vector3& talker, const space::Vector3& spot) const;

    bool operator==(const JointSetup&) const = default;
};

} // namespace periphon::methods
