#pragma once

#include "engine/offline/Export.h"

namespace periphon {

/// The ways to cut a scene into several exports. Where there is one `file`, each gets its own name before the suffix.

/// The direct sound and the ambience of the scene's beds and fields, as two files that sum to the mix without a room.
/// Point sources and spots count as direct.
std::vector<ExportFile> stemsOf(const Scene& scene, const Format& format, const Path& direct, const Path& ambient);

/// Each audible source with its share of the room, as files that sum to the mix.
std::vector<ExportFile> stemsOfSources(const Scene& scene, const Format& format, const Path& file);

/// Each spot's own signal in mono.
std::vector<ExportFile> tracksOfSpots(const Scene& scene, const Path& file);

} // namespace periphon
