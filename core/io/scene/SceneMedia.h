#pragma once

#include "io/file/Files.h"
#include "scene/model/Scene.h"

#include <functional>

namespace periphon::io {

/// Every file that a render of the scene may read, and its floor plan.
std::vector<Path> filesOf(const scene::Scene& scene);

/// The files that the settings of the scene and of its sources name, each with the setting's key.
std::set<std::pair<std::string, Path>> settingFilesOf(const scene::Scene& scene);

/// Gives each of filesOf() another name, and opens none.
void changeFiles(scene::Scene& scene, const std::function<Path(const Path&)>& change);

/// Those of the files for a render that are not there, each once.
std::vector<Path> missingFiles(const scene::Scene& scene);

/// Uses `found` in place of the missing file. The other missing files are looked for where the same move would have
/// taken them, and beside it. Throws if `found` does not fit its source.
void relink(scene::Scene& scene, const Path& missing, const Path& found, base::Warnings& warnings);

/// Opens anew each recording whose file is no longer as it was, or has come back. One that cannot be used becomes
/// missing. Each change raises a warning; returns whether there was any.
bool refreshRecordings(scene::Scene& scene, base::Warnings& warnings);

/// Opens it as the B-format that its tags state, or else as the room's settings do.
scene::Recording openRoomResponse(const Path& file, const methods::RoomParameters& room);

} // namespace periphon::io
