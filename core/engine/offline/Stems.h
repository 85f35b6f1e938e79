#pragma once

#include "engine/offline/Export.h"

namespace periphon::engine {

/// The ways to cut a scene into several exports. Where there is one `file`, each gets its own name before the suffix.

/// The direct sound and the ambience of the scene's beds and fields, as two files that sum to the mix without a room.
/// Point sources and spots count as direct.
std::vector<ExportFile> stemsOf(const scene::Scene& scene, const scene::Format& format, const io::Path& direct,
                                const io::Path& ambient);

/// The dialogue of the scene's beds, and all else, as two files. Each passes the split and the upmix alone, so
/// an upmix takes the guard `separate`, with which the mix has the two apart as well.
std::vector<ExportFile> dialogueStemsOf(const scene::Scene& scene, const scene::Format& format,
                                        const io::Path& dialogue, const io::Path& background);

/// Each audible source with its share of the room, as files that sum to the mix.
std::vector<ExportFile> stemsOfSources(const scene::Scene& scene, const scene::Format& format, const io::Path& file);

/// Each spot's own signal in mono.
std::vector<ExportFile> tracksOfSpots(const scene::Scene& scene, const io::Path& file);

} // namespace periphon::engine
