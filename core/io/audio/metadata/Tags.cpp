#include "io/audio/metadata/Tags.h"

#include "base/Words.h"
#include "io/file/Lines.h"

#include <array>
#include <bit>
#include <cstdio>
#include <optional>

namespace periphon::io {
namespace {

constexpr TagName::Home ofSong = TagName::Home::Song;
constexpr TagName::Home ofBext = TagName::Home::Bext;
constexpr TagName::Home ofIxml = TagName::Home::Ixml;

constexpr TagName tagNames[] = {
    {"title", ofSong, "TIT2", "INAM"},
    {"artist", ofSong, "TPE1", "IART"},
    {"album", ofSong, "TALB", "IPRD"},
    {"track", ofSong, "TRCK", "IPRT"},
    {"date", ofSong, "TDRC", "ICRD"},
    {"genre", ofSong, "TCON", "IGNR"},
    {"comment", ofSong, "COMM", "ICMT"},
    {"copyright", ofSong, "TCOP", "ICOP"},
    {"language", ofSong, "TLAN", "ILNG"},
    {"engineer", ofSong, "", "IENG"},
    {"keywords", ofSong, "", "IKEY"},
    {"subject", ofSong, "", "ISBJ"},
    {"album_artist", ofSong, "TPE2"},
    {"disc", ofSong, "TPOS"},
    {"composer", ofSong, "TCOM"},
    {"lyricist", ofSong, "TEXT"},
    {"performer", ofSong, "TPE3"},
    {"publisher", ofSong, "TPUB"},
    {"grouping", ofSong, "TIT1"},
    {"compilation", ofSong, "TCMP"},
    {"isrc", ofSong, "TSRC"},
    {"bpm", ofSong, "TBPM"},
    {"lyrics", ofSong, "USLT"},
    {"originaldate", ofSong, "TDOR"},
    {"conductor", ofSong},
    {"label", ofSong},
    {"organization", ofSong},
    {"catalognumber", ofSong},
    {"license", ofSong},
    {"tracktotal", ofSong},
    {"disctotal", ofSong},
    {tag::description, ofBext},
    {tag::originator, ofBext},
    {tag::originationDate, ofBext},
    {tag::originationTime, ofBext},
    {"project", ofIxml, "PROJECT"},
    {"scene", ofIxml, "SCENE"},
    {"take", ofIxml, "TAKE"},
    {"tape", ofIxml, "TAPE"},
    {"circled", ofIxml, "CIRCLED"},
    {"ubits", ofIxml, "UBITS"},
    {"note", ofIxml, "NOTE"},
    {"timecode_rate", ofIxml, "SPEED/TIMECODE_RATE"},
    {"timecode_flag", ofIxml, "SPEED/TIMECODE_FLAG"},
};

bool continuesLetter(char byte)
{
    return (byte & 0xC0) == 0x80;
}

/// A field of fixed size may end in the middle of a letter, which is then left out. Gives nothing for other encodings.
std::optional<std::string_view> wholeUtf8Of(std::string_view text)
{
    bool hasWideLetter = false;
    for (std::size_t at = 0; at < text.size();) {
        const int ones = std::countl_one(static_cast<unsigned char>(text[at]));
        const std::string_view letter = text.substr(at, std::max(1, ones));
        if (ones == 1 || ones > 4 || !std::ranges::all_of(letter.substr(1), continuesLetter))
            return std::nullopt;
        if (std::ssize(letter) < ones)
            return hasWideLetter ? std::optional(text.substr(0, at)) : std::nullopt;
        hasWideLetter = hasWideLetter || ones > 1;
        at += letter.size();
    }
    return text;
}

} // namespace

std::span<const TagName> travellingTags()
{
    return tagNames;
}

std::string cleanText(std::string_view bytes, std::size_t mostBytes)
{
    bytes = bytes.substr(0, bytes.find('\0'));
    const std::optional<std::string_view> utf8 = wholeUtf8Of(bytes);
    std::string text;
    for (const unsigned char byte : utf8.value_or(bytes)) {
        if (byte >= 0x80 && !utf8)
            text += {char(0xC0 | byte >> 6), char(0x80 | (byte & 0x3F))};
        else if (byte >= ' ' || byte == '\n' || byte == '\r' || byte == '\t')
            text += char(byte);
    }
    std::size_t end = std::min(text.size(), mostBytes);
    while (end > 0 && end < text.size() && continuesLetter(text[end]))
        --end;
    return std::string(trimmed(std::string_view(text).substr(0, end)));
}

void addTag(Metadata& metadata, std::string_view name, std::string_view bytes)
{
    if (std::string text = cleanText(bytes, mostTagBytes); !text.empty())
        metadata.tags.emplace(name, std::move(text));
}

std::string tagOf(const Metadata& metadata, std::string_view name)
{
    const auto found = metadata.tags.find(std::string(name));
    return found == metadata.tags.end() ? std::string() : found->second;
}

/// Markers follow Xiph's chapter extension, which numbers them with three digits and has no lengths.
std::vector<std::pair<std::string, std::string>> commentsFor(const Metadata& metadata)
{
    constexpr std::size_t mostChapters = 1000;
    std::vector<std::pair<std::string, std::string>> comments(metadata.tags.begin(), metadata.tags.end());
    for (auto& comment : comments)
        comment.first = base::upperCase(comment.first);
    for (std::size_t index = 0; index < std::min(metadata.markers.size(), mostChapters); ++index) {
        const Marker& marker = metadata.markers[index];
        const std::string key = "CHAPTER" + std::to_string(mostChapters + index).substr(1);
        const long long ms = std::llround(1000 * marker.time);
        std::array<char, 64> time{};
        std::snprintf(time.data(), time.size(), "%02lld:%02lld:%02lld.%03lld", ms / 3'600'000, ms / 60'000 % 60,
                      ms / 1000 % 60, ms % 1000);
        comments.emplace_back(key, time.data());
        if (!marker.label.empty())
            comments.emplace_back(key + "NAME", marker.label);
    }
    return comments;
}

} // namespace periphon::io
