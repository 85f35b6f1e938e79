#pragma once

#include "io/audio/Riff.h"

namespace periphon::io {

/// A view of a WAV file with a correct header, for files whose writer left wrong sizes. It has only the format and the
/// audio, and is RF64 if it needs to be. Any other file, or one that lacks either chunk, is given back as it is.
FileView repairedWav(const FileView& file, const ChunkList& chunks);

} // namespace periphon::io
