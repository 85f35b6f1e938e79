#include "io/audio/codecs/Ending.h"

#include <bit>

namespace periphon::io {
namespace {

constexpr std::size_t pageHeaderBytes = 27;

std::string lastOggPage(const FileView& file)
{
    constexpr int longestPageBytes = 65'307;
    const std::string tail = file.bytesAt(std::max<std::int64_t>(0, file.size() - longestPageBytes), longestPageBytes);
    return tail.substr(std::min(tail.rfind(std::string_view("OggS\0", 5)), tail.size()));
}

/// The page has at least its header.
std::size_t lengthOfOggPage(const std::string& page)
{
    const std::size_t segments = std::uint8_t(page[pageHeaderBytes - 1]);
    std::size_t length = pageHeaderBytes + segments;
    for (const char size : page.substr(pageHeaderBytes, segments))
        length += std::uint8_t(size);
    return length;
}

} // namespace

bool oggIsCutShort(const FileView& file)
{
    const std::string page = lastOggPage(file);
    constexpr int endOfStream = 4;
    return page.size() < pageHeaderBytes || (page[5] & endOfStream) == 0 || page.size() < lengthOfOggPage(page);
}

bool oggIsMultiplexed(const FileView& file)
{
    const std::string first = file.bytesAt(0, pageHeaderBytes + 255);
    if (first.size() < pageHeaderBytes)
        return false;
    const std::string second = file.bytesAt(std::int64_t(lengthOfOggPage(first)), pageHeaderBytes);
    constexpr int startOfStream = 2;
    return second.size() == pageHeaderBytes && (second[5] & startOfStream) != 0;
}

bool oggHasSeveralStreams(const FileView& file)
{
    constexpr int serialOffset = 14;
    const std::string page = lastOggPage(file);
    return page.size() >= pageHeaderBytes && page.substr(serialOffset, 4) != file.bytesAt(serialOffset, 4);
}

/// One segment holds all of the file, and states its size unless it was written live. The size follows the segment's id
/// of four bytes. Its leading zero bits tell how many bytes it has, and if all its other bits are set it is unknown.
bool matroskaIsCutShort(const FileView& file)
{
    const std::string start = file.bytesAt(0, 128);
    const std::size_t at = start.find("\x18\x53\x80\x67");
    if (at == std::string::npos || at + 12 > start.size() || start[at + 4] == 0)
        return false;
    const int bytes = std::countl_zero(std::uint8_t(start[at + 4])) + 1;
    const std::uint64_t unknown = (1ULL << 7 * bytes) - 1;
    const std::uint64_t size = fromBigEndian(start.substr(at + 4, bytes)) & unknown;
    return size != unknown && at + 4 + bytes + size > std::uint64_t(file.size());
}

} // namespace periphon::io
