#pragma once

#include "methods/spot/joint/JointSetup.h"

namespace periphon::methods {

/// Somebody, or any other source of sound, who was found in a stretch.
struct FoundTalker {
    space::Vector3 place = {};
    /// 1 for a sound that comes from its place alone, and 0 for one that comes from everywhere.
    double directness = 0;
    /// The filter gives the talker as this microphone would hear them alone and without the room.
    int microphone = 0;
    /// How much later the first microphone hears them, if that could be measured.
    std::optional<double> framesToFirst = {};
    /// For each lag, a gain for each channel of all microphones. It has the separated bins.
    dsp::Spectra filter = {};
    /// A gain for each channel of that microphone, which make a fixed beam on the talker. It has all bins.
    dsp::Spectra beam = {};
};

/// Something that is wrong with a recording in a stretch.
struct RecordingFault {
    enum class Kind {
        Silent,    ///< All channels of the microphone are.
        Dead,      ///< The channel is silent, or nearly so, and the others are not.
        Clipped,   ///< It is used all the same.
        Duplicate, ///< The microphone's channels are those of the `other` microphone.
        TooLittle, ///< Too few channels or frames are left to separate anybody. It concerns no one microphone.
        Unrelated, ///< It hears none of the talkers that the `other` microphone does.
    };

    Kind kind = Kind::Silent;
    int microphone = 0;
    int channel = 0; ///< of the microphone
    int other = 0;

    auto operator<=>(const RecordingFault&) const = default;
};

/// What the analysis of one stretch gives.
struct JointFilters {
    /// The filters reach at most this many frames back.
    static constexpr int longestLag = 9;

    /// The talker at a spot.
    struct Choice {
        const FoundTalker* talker = nullptr;
        float gain = 0; ///< It falls to 0 as the spot leaves the talker.

        /// It is, once the talker is 6 dB down.
        bool isLost() const { return gain < 0.5F; }
    };

    /// If not, an instant method must stand in.
    bool isSeparated() const { return !lags.empty(); }
    /// It does not allocate.
    Choice choose(const JointSetup& setup, const space::Vector3& spot) const;

    std::vector<int> lags = {};
    std::vector<FoundTalker> talkers = {};
    std::vector<RecordingFault> faults = {};
};

} // namespace periphon::methods
