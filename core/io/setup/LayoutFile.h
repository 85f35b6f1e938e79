#pragma once

#include "io/file/Files.h"
#include "scene/model/Format.h"

namespace periphon::io {

/// A list of loudspeakers as in a scene, a scene's "speakers", or a layout of the IEM plug-ins, of the SoundScape
/// Renderer, of SpatGRIS or of AmbDec. The content says which, not the name. A loudspeaker's key that is not understood
/// raises a warning.
space::Layout readLayout(const Path& file, base::Warnings* warnings = nullptr);
space::Layout parseLayout(const std::string& text, const Path& file, base::Warnings* warnings = nullptr);

/// The IEM plug-ins know no LFE, so its channel is left out.
void writeIemLayout(const space::Layout& layout, const Path& file);

/// The word is one of `names`, a bed's name, or else a layout file. Where the names are input formats, it may also be
/// an array's XML file. Anything else throws a UsageError that lists the names.
scene::Format formatFromWord(const std::string& word, const std::vector<std::string>& names,
                             base::Warnings* warnings = nullptr);

} // namespace periphon::io
