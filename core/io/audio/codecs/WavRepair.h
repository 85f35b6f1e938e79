#pragma once

#include "io/audio/Riff.h"

namespace periphon::io {

/// A WAV file as its writer should have left it: only the format and the audio, with their true sizes, and as RF64 if
/// it needs to be. Any other file, or one that lacks either chunk, stays as it is.
FileView repairedWav(const FileView& file, const ChunkList& chunks);

} // namespace periphon::io
