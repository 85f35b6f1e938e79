#pragma once

#include "io/audio/AudioDecoder.h"
#include "scene/model/Recording.h"

#include <optional>

/// What a file says that its channels are.
namespace periphon::io {

/// The format that is assumed for this many channels when nothing says more.
std::optional<scene::Format> usualFormat(int channels);

std::optional<scene::Format> formatFromTags(const Path& file, const AudioDecoder& decoder);

} // namespace periphon::io
