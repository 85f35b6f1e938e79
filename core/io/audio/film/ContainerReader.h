#pragma once

#include "io/audio/codecs/CodecReader.h"

namespace periphon::io {

/// Reads one track of sound, counted from 0, of a container that FFmpeg knows. `file` is the view that FFmpeg is given,
/// and `chunks` are those of the file on the disk. Throws if the track has no sound that can be decoded.
std::unique_ptr<CodecReader> containerReader(const FileView& file, const ChunkList& chunks, int track);

} // namespace periphon::io
