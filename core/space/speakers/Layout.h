#pragma once

#include "space/geometry/Geometry.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace periphon::space {

/// A loudspeaker. Its place is given from the listener, in degrees and metres.
struct Speaker {
    static constexpr double earLevelDegrees = 20; ///< The heights of the standard layouts start at 30°.
    static constexpr double frontDegrees = 65;    ///< The wide fronts at ±60° still count as front.

    std::string label; ///< The channel that it plays, such as "Ls". It keeps this when it is moved.
    double azimuth = 0;
    double elevation = 0;
    double distance = 2;
    bool lfe = false;
    double gainDb = 0; ///< This trims its own feed.

    Vector3 direction() const { return Vector3::towards(azimuth, elevation); }
    bool isHigh() const { return elevation > earLevelDegrees; }
    bool isFront() const { return std::abs(wrapDegrees(azimuth)) <= frontDegrees; }
    bool operator==(const Speaker&) const = default;
};

/// Loudspeakers in channel order.
struct Layout {
    std::vector<Speaker> speakers;

    /// The layouts of ITU-R BS.2051, in WAV channel order.
    static const std::vector<std::string>& names();
    static std::optional<Layout> named(std::string_view name);

    /// The loudspeakers of a WAV channel mask, if it has one bit for each channel.
    static std::optional<Layout> fromMask(std::uint32_t mask, int channels);

    int size() const { return static_cast<int>(speakers.size()); }
    const Speaker& operator[](int channel) const { return speakers[channel]; }

    /// The channels that are not LFE.
    std::vector<int> mainChannels() const;
    std::optional<int> find(std::string_view label) const;
    double farthest() const; ///< Returns the distance of the farthest loudspeaker.

    /// The standard layout that this one equals, or nothing.
    std::optional<std::string> name() const;

    /// The WAV channel mask that the labels spell, or 0 if WAV cannot express them in this order.
    std::uint32_t mask() const;

    bool operator==(const Layout&) const = default;
};

} // namespace periphon::space
