#include "io/audio/StreamChunk.h"

#include "methods/dirac/DiracStream.h"
#include "methods/parametric/Cues.h"

#include <zlib.h>

namespace periphon::io {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

constexpr int streamVersion = 1;
constexpr int streamHeaderBytes = 20;
constexpr std::int64_t pieceBytes = 1 << 16;

std::uint32_t checksumWith(std::uint32_t before, std::string_view bytes)
{
    return crc32_z(before, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

template <typename Visit>
void forPieces(std::ifstream& stream, std::int64_t offset, std::int64_t size, Visit&& visit)
{
    std::string piece;
    stream.seekg(offset);
    for (; size > 0; size -= pieceBytes) {
        piece.resize(std::min(size, pieceBytes));
        stream.read(piece.data(), std::ssize(piece));
        visit(piece);
    }
}

} // namespace

ChunkShape ChunkShape::dirac(int rate)
{
    const Framing framing = Framing::forRate(rate);
    const int bands = diracBands(framing).count();
    return {"dirc", Text::tr("DirAC parameters"), framing, bands, bands * bytesPerTile, 1};
}

ChunkShape ChunkShape::cues(int rate)
{
    const Framing framing = Framing::forRate(rate);
    const int bands = cueBands(framing).count();
    return {"cues", Text::tr("surround parameters"), framing, bands, cueSetBytes(bands), framesPerCueSet};
}

ChunkShape ChunkShape::residual(int rate)
{
    const Framing framing = Framing::forRate(rate);
    return {"resi", Text::tr("residual samples"), framing, 1, framing.hop * int(sizeof(float)), 1, true};
}

ChunkShape ChunkShape::of(const Recording& recording)
{
    return recording.format.isDirac() ? dirac(recording.rate) : cues(recording.rate);
}

std::int64_t ChunkShape::records(FrameCount frames) const
{
    const std::int64_t hops = framing.hopsFor(frames);
    return holdsSamples ? hops : hops / framesPerRecord + 1;
}

ChunkWriter::ChunkWriter(const Path& target, ChunkShape shape) : m_spool(target), m_shape(std::move(shape)) {}

void ChunkWriter::add(std::span<const std::uint8_t> record)
{
    m_recent.append(record.begin(), record.end());
    ++m_records;
    if (std::ssize(m_recent) >= pieceBytes)
        spill();
}

void ChunkWriter::spill()
{
    m_checksum = checksumWith(m_checksum, m_recent);
    m_spool.append(m_recent);
    m_recent.clear();
}

void ChunkWriter::appendTo(AtomicFile& file)
{
    spill();
    openChunk(file, m_shape.id, streamHeaderBytes + m_spool.size());
    file.append(littleEndian(streamVersion, 4) + littleEndian(m_shape.bands, 4) + littleEndian(m_shape.framing.hop, 4) +
                littleEndian(m_records, 4) + littleEndian(m_checksum, 4));
    std::ifstream spooled(m_spool.temporary(), std::ios::binary);
    forPieces(spooled, 0, m_spool.size(), [&](const std::string& piece) { file.append(piece); });
    if (!spooled)
        throw cannotWrite(file.target(), systemCause());
    closeChunk(file);
}

ChunkReader::ChunkReader(const Recording& recording, ChunkShape shape)
    : m_path(recording.file), m_shape(std::move(shape)), m_stream(m_path, std::ios::binary),
      m_records(m_shape.records(recording.frames))
{
    const std::optional<Chunk> chunk = findChunk(m_path, m_shape.id);
    if (!chunk)
        throw refusal(Text::tr("it holds no %1"));
    const std::string header = readChunk(m_path, *chunk, streamHeaderBytes);
    if (header.size() < streamHeaderBytes)
        throw damaged();
    const auto field = [&](int index) { return std::int64_t(fromLittleEndian(header.substr(4 * index, 4))); };
    if (field(0) > streamVersion)
        throw refusal(Text::tr("its %2 have version %1, from a later Periphon").arg(field(0)));
    m_offset = chunk->offset + streamHeaderBytes;
    m_checksum = field(4);
    if (field(0) != streamVersion || field(1) != m_shape.bands || field(2) != m_shape.framing.hop ||
        field(3) != m_records || chunk->present != streamHeaderBytes + m_records * m_shape.recordBytes)
        throw damaged();
}

void ChunkReader::verify()
{
    std::uint32_t checksum = 0;
    forPieces(m_stream, m_offset, m_records * m_shape.recordBytes,
              [&](const std::string& piece) { checksum = checksumWith(checksum, piece); });
    if (checksum != m_checksum)
        throw damaged();
}

void ChunkReader::read(double seconds, std::vector<std::uint8_t>& record)
{
    const std::int64_t index = std::llround(seconds / m_shape.framing.hopSeconds()) / m_shape.framesPerRecord;
    m_stream.clear();
    m_stream.seekg(m_offset + m_shape.recordBytes * std::clamp<std::int64_t>(index, 0, m_records - 1));
    record.resize(m_shape.recordBytes);
    m_stream.read(reinterpret_cast<char*>(record.data()), m_shape.recordBytes);
}

StreamRefused ChunkReader::damaged() const
{
    return refusal(Text::tr("its %1 are damaged, or no longer fit its audio"));
}

bool hasResidual(const Recording& recording)
{
    return recording.format.kind == Format::Kind::Parametric && findChunk(recording.file, "resi");
}

} // namespace periphon::io
