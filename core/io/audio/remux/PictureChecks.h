#pragma once

#include "io/audio/codecs/Ffmpeg.h"

namespace periphon::io {

/// Says how a copy of the picture in `target` would differ from what the film shows. Throws a UsageError if the film
/// has cuts that a copy cannot keep.
base::Warnings checkPicture(const Path& film, const ffmpeg::Input& input, AVStream& picture, const Path& target);

/// Rotation, the projection of 360° video and the like.
std::span<const AVPacketSideData> sideDataOf(const AVStream& stream);

} // namespace periphon::io
