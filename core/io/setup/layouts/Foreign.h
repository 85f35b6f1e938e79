#pragma once

#include "base/Units.h"
#include "io/file/Files.h"
#include "scene/model/Limits.h"
#include "space/speakers/Layout.h"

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

/// Nothing if the file is not one of the IEM plug-ins.
std::optional<space::Layout> iemLayout(const JsonValue& root, base::Warnings& warnings);

/// A reproduction setup of the SoundScape Renderer.
space::Layout ssrLayout(const XmlFile& xml);

space::Layout ambDecLayout(const std::string& text, const Path& file);

} // namespace periphon::io
