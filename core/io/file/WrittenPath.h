#pragma once

#include "io/file/Files.h"

#include <optional>

/// The names of files in a scene, which may have been written on another system.
namespace periphon::io {

/// Backslashes count as Windows separators, unless a file really has them in its name.
Path writtenPath(const Path& folder, const std::string& name);

/// Puts the user's home folder in place of the ~ of a name that starts with ~/, as a shell does.
std::string withHome(const std::string& name);

/// Finds the one file that has this name when case is ignored. For a path on another machine's drive or share, it uses
/// the longest tail of that path that exists under the folder.
std::optional<Path> pathAsOnWindows(const Path& folder, const std::string& name);

} // namespace periphon::io
