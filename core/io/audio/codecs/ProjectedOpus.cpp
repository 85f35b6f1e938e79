#include "io/audio/codecs/CodecReader.h"

#include "dsp/simd/Kernels.h"
#include "io/audio/codecs/Comments.h"

#include <algorithm>
#include <string>
#include <utility>

/// Mapping family 3 (RFC 8486) codes mixtures of the Ambisonic channels, and gives the matrix that undoes them. Neither
/// library reads it, so the streams are decoded as discrete channels, behind a header that says that they are.
namespace periphon::io {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

enum OggPageOffset { OggChecksum = 22, OggSegmentCount = 26, OggSegments = 27 };
enum OpusHeadOffset { OpusChannels = 9, OpusMapping = 18, OpusStreams = 19, OpusPairs = 20, OpusTable = 21 };

std::uint32_t oggChecksum(std::string_view page)
{
    constexpr std::uint32_t polynomial = 0x04C11DB7;
    std::uint32_t sum = 0;
    for (const char byte : page) {
        sum ^= std::uint32_t(std::uint8_t(byte)) << 24;
        for (int bit = 0; bit < 8; ++bit)
            sum = (sum << 1) ^ (sum >> 31 != 0 ? polynomial : 0);
    }
    return sum;
}

/// The first page again. At most 128 channels keep its packet within one segment.
std::string pageForDiscreteChannels(const std::string& pageStart, const std::string& head, int coded)
{
    std::string packet = head.substr(0, OpusTable);
    packet[OpusChannels] = char(coded);
    packet[OpusMapping] = char(OpusFamily::Discrete);
    for (int channel = 0; channel < coded; ++channel)
        packet += char(channel);
    std::string page = pageStart.substr(0, OggChecksum) + littleEndian(0, 4) + '\1' + char(packet.size()) + packet;
    return page.replace(OggChecksum, 4, littleEndian(oggChecksum(page), 4));
}

class ProjectedOpusReader : public CodecReader {
public:
    /// The matrix has a column of 16-bit fractions for each coded channel.
    ProjectedOpusReader(std::unique_ptr<CodecReader> coded, int channels, std::string_view matrix)
        : m_coded(std::move(coded)), m_gains(matrix.size() / 2)
    {
        m_header = m_coded->header();
        m_header.channels = channels;
        m_header.order = {.convention = Convention::Ambix};
        for (std::size_t index = 0; index < m_gains.size(); ++index)
            m_gains[index] = float(std::int16_t(fromLittleEndian(matrix.substr(2 * index, 2)))) * 0x1p-15F;
    }

    FrameCount read(Samples interleaved) override
    {
        const int channels = m_header.channels;
        const int coded = m_coded->header().channels;
        m_mixtures.resize(interleaved.size() / channels * coded);
        const FrameCount count = m_coded->read(m_mixtures);
        clear(interleaved.first(count * channels));
        for (FrameCount frame = 0; frame < count; ++frame)
            for (int column = 0; column < coded; ++column)
                addScaled(ConstSamples(m_gains).subspan(column * channels, channels),
                          m_mixtures[frame * coded + column], interleaved.subspan(frame * channels, channels));
        return count;
    }

    bool seek(FrameCount frame) override { return m_coded->seek(frame); }
    bool hasGaps() const override { return m_coded->hasGaps(); }

private:
    std::unique_ptr<CodecReader> m_coded;
    Floats m_gains;
    Floats m_mixtures;
};

} // namespace

std::unique_ptr<CodecReader> projectedOpusReader(const FileView& file, const ChunkList& chunks)
{
    const std::string start = file.bytesAt(0, OggSegments);
    if (start.size() < OggSegments || !start.starts_with("OggS"))
        return nullptr;
    const std::string segments = file.bytesAt(OggSegments, std::uint8_t(start[OggSegmentCount]));
    std::int64_t size = 0;
    for (const char segment : segments)
        size += std::uint8_t(segment);
    const std::string head = file.bytesAt(OggSegments + std::ssize(segments), size);
    if (head.size() < OpusTable || !head.starts_with("OpusHead") || head[OpusMapping] != char(OpusFamily::Projected))
        return nullptr;
    const int channels = std::uint8_t(head[OpusChannels]);
    const int coded = std::uint8_t(head[OpusStreams]) + std::uint8_t(head[OpusPairs]);
    checkLimits(file.path(), channels, 48'000);
    checkLimits(file.path(), coded, 48'000);
    const std::size_t matrixBytes = std::size_t(2) * channels * coded;
    const std::int64_t end = OggSegments + std::ssize(segments) + std::ssize(head);
    std::unique_ptr<CodecReader> streams =
        sndfileReader(file.part(pageForDiscreteChannels(start, head, coded), end, file.size() - end), chunks);
    if (!streams || streams->header().channels != coded || head.size() < OpusTable + matrixBytes)
        throw cannotRead(file.path(), Text::tr("its header is cut short or damaged"));
    return std::make_unique<ProjectedOpusReader>(std::move(streams), channels, head.substr(OpusTable, matrixBytes));
}

} // namespace periphon::io
