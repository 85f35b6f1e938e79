#pragma once

#include "io/audio/metadata/Metadata.h"
#include "io/file/Files.h"

namespace periphon::io {

/// The tags that travel, and the markers or chapters. What is damaged or beyond the limits of Tags.h is left out.
Metadata readMetadata(const Path& file);

} // namespace periphon::io
