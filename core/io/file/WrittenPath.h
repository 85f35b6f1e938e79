#pragma once

#include "io/file/Files.h"

#include <optional>

/// The names of files in a scene, which may have been written on another system.
namespace periphon::io {

/// Backslashes are taken as a Windows path's, unless a file is really called that.
Path writtenPath(const Path& folder, const std::string& name);

/// The one file that has this name but for the case of its letters. The path of another machine's drive or share is
/// looked for in the folder, by the longest end of it that is there.
std::optional<Path> pathAsOnWindows(const Path& folder, const std::string& name);

} // namespace periphon::io
