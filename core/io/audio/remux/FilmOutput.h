#pragma once

#include "base/Units.h"
#include "io/file/Files.h"
#include "scene/model/Format.h"

#include <array>
#include <optional>

namespace periphon::io {

/// How a mix is put into a film, whose picture is copied. The suffix of the new file chooses its container.
struct FilmOutput {
    /// The usual one is FLAC in MKV, or PCM where FLAC cannot hold the mix; PCM in MOV; and AAC in MP4.
    enum class Codec { Usual, Pcm, Flac, Aac, Ac3, Eac3 };

    Codec codec = Codec::Usual;
    bool keepsSound = false;     ///< the film's own tracks follow the mix
    Path picture = {};           ///< the film; an export takes the scene's own if none is named
    int track = 0;               ///< the film's track of sound that the mix stands for, counted from 0
    base::FrameCount leadIn = 0; ///< how long after the first picture the mix starts

    bool operator==(const FilmOutput&) const = default;
};

struct FilmCodec {
    FilmOutput::Codec codec;
    const char* name;
    const char* title;
};

inline constexpr std::array filmCodecs{
    FilmCodec{FilmOutput::Codec::Pcm, "pcm", "PCM"}, FilmCodec{FilmOutput::Codec::Flac, "flac", "FLAC"},
    FilmCodec{FilmOutput::Codec::Aac, "aac", "AAC"}, FilmCodec{FilmOutput::Codec::Ac3, "ac3", "AC-3"},
    FilmCodec{FilmOutput::Codec::Eac3, "eac3", "E-AC-3"}};

bool isFilmName(const Path& file);

/// Never Codec::Usual.
FilmOutput::Codec codecFor(const Path& file, const scene::Format& format, const FilmOutput& film);
const char* titleOf(FilmOutput::Codec codec);
bool isLossless(const Path& file, const FilmOutput& film);

/// The mask that the codec is given, or 0 if it cannot say where the channels belong.
std::uint32_t codedMask(FilmOutput::Codec codec, const scene::Format& format);

/// Why the mix cannot go into such a film, or an empty text if it can. Touches no file.
base::Text filmDefect(const Path& file, const scene::Format& format, int rate, const FilmOutput& film);

} // namespace periphon::io
