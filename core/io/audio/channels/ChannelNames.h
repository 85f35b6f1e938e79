#pragma once

#include "io/file/Files.h"

#include <string>
#include <vector>

namespace periphon::io {

/// What the recorder called each of a file's channels, from its iXML chunk. A channel with no name has an empty one,
/// and so have all if the chunk is missing or damaged.
std::vector<std::string> channelNamesOf(const Path& file, int channels);

} // namespace periphon::io
