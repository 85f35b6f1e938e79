#pragma once

#include "space/geometry/Geometry.h"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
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

    /// The layouts that menus list. Their channels are in WAV order, and then come those that WAV has no bit for.
    static const std::vector<std::string>& names();

    /// Those, and then the rarer beds, such as 6.1, 7.0.2 and 9.1.4.
    static const std::vector<std::string>& allNames();
    static std::optional<Layout> named(std::string_view name); ///< Takes any of allNames(), in any letter case.

    /// Loudspeakers at their usual places, in the order given, if all labels are known and no two are the same. The
    /// labels are those that standardLabel() knows. A lone pair of surrounds is Ls and Rs, whatever it is called, and
    /// beside a pair at the back or at the sides, Ls and Rs are the other pair.
    static std::optional<Layout> fromLabels(const std::vector<std::string>& labels);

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

    /// The WAV channel mask that the labels spell, or 0 if WAV cannot express them in this order. Channels that WAV has
    /// no bit for may come last, as in 7.1.2; the mask then has fewer bits than there are channels.
    std::uint32_t mask() const;

    bool operator==(const Layout&) const = default;
};

/// Periphon's label for a channel, given that or another usual one in any letter case: "Lts" for "LTS", "Ltm" or "TSL".
/// Its labels are L R C LFE LFE2 Ls Rs Lss Rss Lb Rb Cb Lc Rc Lw Rw, above them Ltf Ctf Rtf Lts Rts Ltb Ctb Rtb Top,
/// and below them Lbf Cbf Rbf.
std::optional<std::string> standardLabel(std::string_view label);

/// Whether it is LFE, Sub or Subwoofer in any letter case, alone or followed by a number or a side, as in "Sub 2".
bool isLfeLabel(std::string_view label);

} // namespace periphon::space
