#include "io/audio/Riff.h"

#include <algorithm>

namespace periphon::io {

using namespace base;

namespace {

constexpr std::int64_t sizeIsElsewhere = 0xFFFFFFFF;
constexpr std::int64_t fourGibibytes = 1LL << 32;
constexpr std::int64_t hugeSize = 1LL << 60; // stands for any larger one, so that sums cannot overflow

ChunkList::Kind chunkKindOf(std::string_view start)
{
    const std::string_view magic = start.substr(0, 4);
    if ((magic == "RIFF" || magic == "RIFX" || magic == "RF64" || magic == "BW64") && start.ends_with("WAVE"))
        return ChunkList::Kind::Wav;
    if (magic == "FORM" && (start.ends_with("AIFF") || start.ends_with("AIFC")))
        return ChunkList::Kind::Aiff;
    return magic == "riff" ? ChunkList::Kind::Wave64 : magic == "caff" ? ChunkList::Kind::Caf : ChunkList::Kind::None;
}

/// A program that writes to a pipe cannot know a size. It puts the largest signed or unsigned value, or a little less.
bool meansUnknown(std::int64_t size)
{
    constexpr std::int64_t near = 1 << 16;
    return size >= hugeSize - near || std::abs(size - fourGibibytes / 2) <= near ||
           (size < fourGibibytes && size >= fourGibibytes - near);
}

} // namespace

ChunkList::ChunkList(FileView file) : m_file(std::move(file))
{
    const std::string start = m_file.bytesAt(0, 12);
    m_kind = chunkKindOf(start);
    if (m_kind == Kind::None)
        return;
    m_bigEndian = m_kind == Kind::Aiff || m_kind == Kind::Caf || start.starts_with("RIFX");
    const bool wave64 = m_kind == Kind::Wave64;
    const int idBytes = wave64 ? 16 : 4;
    const int headBytes = idBytes + (wave64 || m_kind == Kind::Caf ? 8 : 4);
    m_declaredEnd = wave64 ? number(m_file.bytesAt(16, 8), 0, 8) : m_kind == Kind::Caf ? 0 : number(start, 4, 4) + 8;

    constexpr std::size_t mostChunks = 1000;
    std::int64_t at = wave64 ? 40 : m_kind == Kind::Caf ? 8 : 12;
    while (m_chunks.size() < mostChunks && at + headBytes <= m_file.size()) {
        const std::string head = m_file.bytesAt(at, headBytes);
        const std::string id = head.substr(0, 4);
        at += headBytes;
        std::int64_t size = std::max<std::int64_t>(0, number(head, idBytes, headBytes - idBytes) - (wave64 ? 24 : 0));
        if (id == (m_kind == Kind::Aiff ? "SSND" : "data") && !audio()) {
            if (const std::string sizes = content("ds64", 16); size == sizeIsElsewhere && !sizes.empty()) {
                m_declaredEnd = number(sizes, 0, 8) + 8;
                size = number(sizes, 8, 8);
            }
            size = audioSize(at, size);
        }
        m_chunks.emplace_back(id, Chunk{at, size, std::min(size, m_file.size() - at)});
        at = nextAfter(at + size);
    }
}

/// A size is believed if it leads to the end of the file or to another chunk.
std::int64_t ChunkList::audioSize(std::int64_t offset, std::int64_t declared)
{
    const std::int64_t rest = m_file.size() - offset;
    if (declared > rest)
        return meansUnknown(declared) ? rest : declared;
    const auto fits = [&](std::int64_t size) {
        constexpr int strayBytes = 24;
        return rest - size < strayBytes || startsChunk(nextAfter(offset + size));
    };
    if (fits(declared))
        return declared;
    // Past 4 GiB, some programs keep only the low 32 bits.
    if (const std::int64_t unwrapped = rest - (rest - declared) % fourGibibytes; fits(unwrapped))
        return unwrapped;
    constexpr int emptyAudio = 8; // the audio chunks of AIFF and CAF begin with a few header bytes
    if (declared > emptyAudio && !meansUnknown(declared) && m_declaredEnd > offset + declared + emptyAudio)
        return declared;
    m_unfinished = !meansUnknown(declared);
    return rest;
}

std::int64_t ChunkList::nextAfter(std::int64_t end) const
{
    if (m_kind == Kind::Wave64)
        return (end + 7) / 8 * 8;
    if (m_kind == Kind::Caf || end % 2 == 0)
        return end;
    // Some programs leave out the pad byte after a chunk of odd size.
    return !startsChunk(end + 1) && startsChunk(end) ? end : end + 1;
}

bool ChunkList::startsChunk(std::int64_t offset) const
{
    const std::string head = m_file.bytesAt(offset, 24);
    constexpr int id3v1Bytes = 128;
    if ((head.starts_with("TAG") && m_file.size() - offset == id3v1Bytes) || head.starts_with("APETAGEX") ||
        (head.starts_with("ID3") && head.size() > 3 && head[3] >= 2 && head[3] <= 4))
        return true; // tags that music players append
    const std::int64_t size = m_kind == Kind::Wave64 ? number(head, 16, 8) - 8
                              : m_kind == Kind::Caf  ? number(head, 4, 8)
                                                     : number(head, 4, 4);
    const auto printable = [](char letter) { return letter >= ' ' && letter <= '~'; };
    return head.size() >= 8 && std::ranges::all_of(head.substr(0, 4), printable) &&
           offset + 8 + size <= std::max(m_file.size(), meansUnknown(m_declaredEnd - 8) ? 0 : m_declaredEnd);
}

std::optional<Chunk> ChunkList::find(std::string_view id) const
{
    const auto found = std::ranges::find_if(m_chunks, [&](const auto& chunk) { return chunk.first == id; });
    return found == m_chunks.end() ? std::nullopt : std::optional(found->second);
}

std::string ChunkList::content(std::string_view id, std::int64_t most) const
{
    const std::optional<Chunk> chunk = find(id);
    return chunk ? m_file.bytesAt(chunk->offset, std::min(chunk->present, most)) : std::string();
}

std::string ChunkList::listContent(std::string_view type, std::int64_t most) const
{
    for (const auto& [id, chunk] : m_chunks)
        if (id == "LIST" && chunk.present > 4 && m_file.bytesAt(chunk.offset, 4) == type)
            return m_file.bytesAt(chunk.offset + 4, std::min(chunk.present - 4, most));
    return {};
}

std::int64_t ChunkList::number(std::string_view bytes, std::size_t offset, std::size_t count) const
{
    if (offset + count > bytes.size())
        return 0;
    const std::string_view field = bytes.substr(offset, count);
    return std::int64_t(
        std::min<std::uint64_t>(m_bigEndian ? fromBigEndian(field) : fromLittleEndian(field), hugeSize));
}

std::optional<Chunk> findChunk(const Path& file, std::string_view id)
{
    return ChunkList(FileView(file)).find(id);
}

std::string readChunk(const Path& file, const Chunk& chunk, std::int64_t most)
{
    return FileView(file).bytesAt(chunk.offset, std::min(chunk.present, most));
}

void openChunk(AtomicFile& file, std::string_view id, std::int64_t size)
{
    if (size >= sizeIsElsewhere)
        throw cannotWrite(file.target(), Text::tr("its parameters would take more than 4 GiB"));
    file.append(std::string(file.size() % 2, '\0') + std::string(id) + littleEndian(size, 4));
}

void closeChunk(AtomicFile& file)
{
    if (file.size() % 2 != 0)
        file.append(littleEndian(0, 1));
    const std::optional<Chunk> sizes = findChunk(file.temporary(), "ds64");
    if (!sizes && file.size() - 8 >= sizeIsElsewhere)
        throw cannotWrite(file.target(), Text::tr("it has grown past the 4 GiB that its header was made for"));
    file.writeAt(sizes ? sizes->offset : 4, littleEndian(file.size() - 8, sizes ? 8 : 4));
}

} // namespace periphon::io
