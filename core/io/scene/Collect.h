#pragma once

#include "io/file/Files.h"
#include "scene/model/Scene.h"

#include <functional>

namespace periphon::io {

/// Writes the scene to `file`, with copies of all that it uses in a folder "media" beside it. It replaces no file.
/// The folder is meant to be sent on, so it throws before it copies anything if a file does not open as what the scene
/// takes it for. `progress` is called with the share that is done. After any failure, all that was made is removed.
void collect(scene::Scene scene, const Path& file, const std::function<void(double)>& progress);

} // namespace periphon::io
