#pragma once

#include "io/file/Files.h"
#include "io/scene/MediaTable.h"
#include "io/scene/SceneMedia.h"
#include "scene/model/Scene.h"

/// NAME.periphon; docs/files.md gives its keys.
namespace periphon::io {

/// The latest version, which added lists of clips, picked channels, and mono files for the channels of any format.
inline constexpr int sceneVersion = 2;

/// By its name, which may also end in .json.
bool isSceneFile(const Path& file);

/// Reads the headers of its recordings too. Keys that are not understood raise a warning, and are kept for saving.
scene::Scene readScene(const Path& file, base::Warnings& warnings, MissingFiles missing = MissingFiles::Refuse);
/// Writes version 1 unless the scene needs version 2.
void writeScene(const scene::Scene& scene, const Path& file);

/// The same, for the text of a scene file that would be at that place.
scene::Scene parseScene(const std::string& text, const Path& file, base::Warnings& warnings,
                        MissingFiles missing = MissingFiles::Refuse);
std::string formatScene(const scene::Scene& scene, const Path& file);

} // namespace periphon::io
