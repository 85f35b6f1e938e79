#pragma once

#include "base/Units.h"
#include "io/file/Files.h"
#include "scene/model/Limits.h"
#include "space/speakers/Layout.h"

#include <pugixml.hpp>

#include <algorithm>

/// The layout files of other programs. See docs/files.md.
namespace periphon::io {

class JsonValue;
class XmlFile;

/// Stands for a channel that no loudspeaker has. Nothing is panned to it, as to an LFE.
inline const space::Speaker unusedChannel{.label = "", .lfe = true};

/// A little over the limit of a trim, which is then applied.
inline constexpr double largestWeight = 16;

/// Converts a linear gain to dB.
inline double trimOf(double weight)
{
    return std::clamp(20 * std::log10(weight), base::silenceDb, scene::limits::gainDb);
}

/// Puts the loudspeaker at a position in metres, or throws if that is too near or too far. A subwoofer is often put at
/// the origin for want of a better place, and then stays where it is.
void placeSpeaker(space::Speaker& speaker, const space::Vector3& position, const XmlFile& xml,
                  const pugi::xml_node& node);

/// Nothing if the file is not one of the IEM plug-ins.
std::optional<space::Layout> iemLayout(const JsonValue& root, base::Warnings& warnings);

/// A reproduction setup of the SoundScape Renderer.
space::Layout ssrLayout(const XmlFile& xml);

/// Nothing if the file is not a speaker setup of SpatGRIS.
std::optional<space::Layout> spatGrisLayout(const XmlFile& xml);

space::Layout ambDecLayout(const std::string& text, const Path& file);

} // namespace periphon::io
