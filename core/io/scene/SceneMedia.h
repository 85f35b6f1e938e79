#pragma once

#include "io/file/Files.h"
#include "scene/model/Scene.h"

#include <functional>

namespace periphon::io {

/// Every file that a render of the scene may read, and its floor plan.
std::vector<Path> filesOf(const scene::Scene& scene);

bool isGone(const Path& file);

/// Those of the files for a render that are not there, each once.
std::vector<Path> missingFiles(const scene::Scene& scene);

/// Uses `found` in place of the missing file. The other missing files are looked for where the same move would have
/// taken them, and beside it. Throws if `found` does not fit its source.
void relink(scene::Scene& scene, const Path& missing, const Path& found, base::Warnings& warnings);

/// Opens anew each recording whose file is no longer as it was, or has come back. One that cannot be used becomes
/// missing. Each change raises a warning; returns whether there was any.
bool refreshRecordings(scene::Scene& scene, base::Warnings& warnings);

/// Writes the scene to `file`, with copies of all that it uses in a folder "media" beside it. It replaces no file.
/// `progress` is called with the share that is done. If it throws, the copies are removed again.
void collect(scene::Scene scene, const Path& file, const std::function<void(double)>& progress);

} // namespace periphon::io
