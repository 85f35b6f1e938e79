#pragma once

#include "io/file/FileView.h"

#include <optional>

/// What the headers of FLAC and Ogg files say beyond what libsndfile passes on.
namespace periphon::io {

namespace comment {
inline constexpr const char* format = "PERIPHON";
inline constexpr const char* mask = "WAVEFORMATEXTENSIBLE_CHANNEL_MASK";
inline constexpr const char* timeReference = "TIME_REFERENCE";
} // namespace comment

/// The channel mapping families of Ogg Opus.
enum class OpusFamily { Plain = 0, Surround = 1, Ambisonic = 2, Projected = 3, Discrete = 255 };

struct Comments {
    std::optional<std::string> format;
    std::optional<std::uint32_t> mask;
    std::optional<std::int64_t> timeReference;
    std::optional<OpusFamily> family;
};

/// Every field is empty if the file is neither FLAC nor Ogg.
Comments readComments(const FileView& file);

} // namespace periphon::io
