#include "io/audio/codecs/MovieBoxes.h"

#include <algorithm>

namespace periphon::io {
namespace {

/// These bound the work that a damaged file can cause.
constexpr int mostBoxesInOne = 1000;
constexpr std::int64_t mostDescriptionBytes = 1 << 16;

} // namespace

/// A box starts with its size and its name. A size of 1 means that 64 bits of size follow, and 0 means all the rest.
MovieBox boxIn(const FileView& file, const MovieBox& parent, std::string_view name, int skipped)
{
    std::int64_t at = parent.offset;
    for (int count = 0; count < mostBoxesInOne && at + 8 <= parent.end; ++count) {
        const std::string head = file.bytesAt(at, 16) + std::string(16, '\0');
        const std::uint64_t shortSize = fromBigEndian(head.substr(0, 4));
        const std::uint64_t rest = parent.end - at;
        const std::uint64_t declared = shortSize == 1 ? fromBigEndian(head.substr(8, 8)) : shortSize;
        const auto size = std::int64_t(shortSize == 0 ? rest : std::clamp<std::uint64_t>(declared, 8, rest));
        if (head.substr(4, 4) == name && skipped-- == 0)
            return {at + std::min<std::int64_t>(size, shortSize == 1 ? 16 : 8), at + size};
        at += size;
    }
    return {};
}

std::string contentOfBox(const FileView& file, const MovieBox& box)
{
    return file.bytesAt(box.offset, std::min(box.end - box.offset, mostDescriptionBytes));
}

MovieBox movieBoxOf(const FileView& file)
{
    return boxIn(file, {0, file.size()}, "moov");
}

std::vector<MovieBox> pathToDescription(const FileView& file, int trak)
{
    std::vector<MovieBox> path{movieBoxOf(file)};
    path.push_back(boxIn(file, path.back(), "trak", trak));
    for (const char* name : {"mdia", "minf", "stbl", "stsd"})
        path.push_back(boxIn(file, path.back(), name));
    return path;
}

std::string sampleDescriptionOf(const FileView& file, int trak)
{
    return contentOfBox(file, pathToDescription(file, trak).back());
}

/// The fields before a description's boxes vary with its version, so the name is searched for.
std::optional<std::string_view> boxInDescription(std::string_view description, std::string_view name)
{
    const std::size_t at = description.find(name, 8);
    if (at == std::string_view::npos)
        return std::nullopt;
    return description.substr(at + 4, std::max<std::uint64_t>(fromBigEndian(description.substr(at - 4, 4)), 8) - 8);
}

std::string movieBox(std::string_view name, std::string_view content)
{
    return bigEndian(content.size() + 8, 4).append(name).append(content);
}

} // namespace periphon::io
