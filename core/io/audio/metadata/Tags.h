#pragma once

#include "io/audio/metadata/Metadata.h"

#include <span>
#include <string_view>

/// The tags that travel to an export. Those that would be untrue of it, such as ReplayGain and the encoder, and those
/// that give away where a phone was, are not among them.
namespace periphon::io {

struct TagName {
    enum class Home { Song, Bext, Ixml };

    std::string_view name; ///< FFmpeg's, which for most is also that of the Vorbis comment
    Home home;
    std::string_view field = {}; ///< the ID3 frame of a song's tag, or the element of iXML
    std::string_view info = {};  ///< its chunk in a WAV file's LIST/INFO
};

std::span<const TagName> travellingTags();

namespace tag {
inline constexpr const char* description = "bwf_description";
inline constexpr const char* originator = "originator";
inline constexpr const char* originationDate = "origination_date";
inline constexpr const char* originationTime = "origination_time";
} // namespace tag

inline constexpr std::size_t mostMarkers = 10'000;
inline constexpr std::size_t mostTagBytes = 1 << 14;
inline constexpr std::size_t mostLabelBytes = 1 << 10;

/// A file's text as UTF-8: up to the first zero, without control characters or white space at the ends, and cut between
/// letters to `mostBytes`. What is not UTF-8 is taken as Latin-1.
std::string cleanText(std::string_view bytes, std::size_t mostBytes);

/// Does nothing if the tag is there already, or the text is empty.
void addTag(Metadata& metadata, std::string_view name, std::string_view bytes);
/// Empty if there is no such tag.
std::string tagOf(const Metadata& metadata, std::string_view name);

/// The tags and markers as the comments of FLAC and Opus, by the names that FFmpeg's muxers take.
std::vector<std::pair<std::string, std::string>> commentsFor(const Metadata& metadata);

} // namespace periphon::io
