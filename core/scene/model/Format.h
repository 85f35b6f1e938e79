#pragma once

#include "base/Text.h"
#include "space/ambisonics/Ambisonics.h"

namespace periphon::scene {

/// What the channels of a file or of a render mean.
struct Format {
    enum class Kind { Speakers, Ambix, N3d, Fuma, AFormat, Dirac, StereoDirac, Binaural, Array, Parametric, MidSide };

    Kind kind = Kind::Speakers;
    space::Layout layout;                      ///< of Speakers; stereo for Binaural and MidSide, and 5.1 for Parametric
    std::vector<space::Vector3> capsules = {}; ///< of an Array, in metres from its origin; none until they are given

    static Format of(space::Layout layout) { return {Kind::Speakers, std::move(layout)}; }
    static Format of(Kind kind);
    static Format array(std::vector<space::Vector3> capsules) { return {Kind::Array, {}, std::move(capsules)}; }

    /// Stands in for channels whose meaning is not known, as an even ring of loudspeakers.
    static Format unplaced(int channels);

    static std::optional<Format> named(std::string_view name);
    static std::vector<std::string> inputNames();
    static std::vector<std::string> outputNames();

    /// The name that the command line uses. A layout that has no standard name is called "speakers".
    std::string name() const;
    base::Text label() const;

    /// An array whose capsules have not been given yet. It cannot be played.
    bool isUnfinished() const { return kind == Kind::Array && capsules.empty(); }
    bool isBed() const
    {
        return kind == Kind::Speakers || kind == Kind::Binaural || kind == Kind::Parametric || kind == Kind::MidSide;
    }
    bool isStream() const { return isDirac() || kind == Kind::Parametric; }
    bool isDirac() const { return kind == Kind::Dirac || kind == Kind::StereoDirac; }

    /// Only the three kinds of B-format have one.
    std::optional<space::Convention> convention() const;

    /// The number of channels that a render writes. A B-format file that is read may have more or fewer, and
    /// AmbiX may end in two channels of head-locked stereo.
    int channels() const;
    bool fits(int channelCount) const;

    bool operator==(const Format&) const = default;
};

} // namespace periphon::scene
