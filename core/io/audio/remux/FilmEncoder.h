#pragma once

#include "io/audio/codecs/Encoder.h"
#include "io/audio/remux/FilmOutput.h"

namespace periphon::io {

/// Opens the film, and says what `file` would lack of it. Throws if it cannot hold the picture, or sound that is kept.
base::Warnings checkFilm(const Path& file, const FilmOutput& film);

/// Writes the film with the mix as its first sound. Lossless codecs take what Content::integerBits says, and the others
/// floats.
std::unique_ptr<Encoder> filmEncoder(AtomicFile& file, const Encoder::Content& content, const FilmOutput& film);

} // namespace periphon::io
