#include "io/audio/packets/PacketDecoder.h"

#include "dsp/simd/Kernels.h"

#include <algorithm>
#include <utility>

namespace periphon::io {

using namespace base;
using namespace dsp;

FrameCount PacketDecoder::read(FrameCount from, Samples interleaved)
{
    if (!m_source || from != m_position)
        seek(from);
    const int channels = m_index.shape.channels;
    const FrameCount wanted = std::ssize(interleaved) / channels;
    FrameCount done = 0;
    while (done < wanted) {
        if (m_position >= decodedEnd() && decodeNext())
            continue;
        const bool gap = m_position < m_decodedFrom || m_position >= decodedEnd();
        const FrameCount until = !gap                         ? decodedEnd()
                                 : m_position < m_decodedFrom ? m_decodedFrom
                                                              : m_index.firstFrameOf(m_nextPacket);
        const FrameCount count = std::min(wanted - done, until - m_position);
        if (count <= 0)
            break;
        const Samples out = interleaved.subspan(done * channels, count * channels);
        if (gap)
            clear(out);
        else
            copy(ConstSamples(m_decoded).subspan((m_position - m_decodedFrom) * channels, out.size()), out);
        m_hasGaps = m_hasGaps || gap;
        m_position += count;
        done += count;
    }
    return done;
}

/// Decoding starts half a second early, so that the state of the codec has settled at the frame.
/// A frame less than a second ahead is reached by decoding on.
void PacketDecoder::seek(FrameCount frame)
{
    using SeekPoint = PacketIndex::SeekPoint;
    const int rate = m_index.shape.rate;
    const bool onward = m_source && frame >= std::min(m_position, m_decodedFrom);
    m_position = frame;
    const std::vector<SeekPoint>& points = m_index.seekPoints;
    const auto settledAt = [&](const SeekPoint& one) {
        return m_index.firstFrameOf(one.packet + m_index.settlingPackets);
    };
    const std::ptrdiff_t before = std::ranges::upper_bound(points, frame - rate / 2, {}, settledAt) - points.begin();
    if (onward && (before == 0 || points[before - 1].packet <= m_nextPacket || frame < decodedEnd() + rate))
        return;
    if (!m_source || before == 0)
        rewind();
    if (before == 0 || !m_decoder)
        return;
    // If the container passes the seek point, it is approached from ever earlier ones, and at last from the start.
    const SeekPoint& point = points[before - 1];
    for (std::ptrdiff_t back = 1; back <= before; back *= 3) {
        if (find(point.mark, points[before - back].mark)) {
            restartAt(point.packet);
            return m_decoder ? sendPacket() : void();
        }
    }
    rewind();
    std::int64_t passed = 0;
    while (m_decoder && passed < point.packet && m_source->read(*m_packet))
        ++passed;
    restartAt(passed);
}

void PacketDecoder::rewind()
{
    m_source = m_open();
    restartAt(0);
}

void PacketDecoder::restartAt(std::int64_t packet)
{
    // Not every decoder forgets all when it is flushed.
    m_decoder = m_source ? ffmpeg::decoderFor(m_source->codec()) : nullptr;
    m_nextPacket = packet;
    m_packetStart.reset();
    m_decodedFrom = m_index.firstFrameOf(packet);
    m_decoded.clear();
}

/// Leaves the wanted packet in m_packet.
bool PacketDecoder::find(const PacketMark& wanted, const PacketMark& from)
{
    if (!m_source->seekNear(from))
        return false;
    while (m_source->read(*m_packet) && m_packet->pos <= wanted.byte)
        if (m_packet->pos == wanted.byte && m_source->markOf(*m_packet) == wanted)
            return true;
    return false;
}

/// Gives false at the end.
bool PacketDecoder::decodeNext()
{
    if (!m_decoder)
        return false;
    while (true) {
        const int result = ffmpeg::avcodec_receive_frame(m_decoder.get(), m_frame.get());
        if (result >= 0 && takeFrame())
            return true;
        if (result == AVERROR_EOF || (result < 0 && !sendNext()))
            return false;
    }
}

bool PacketDecoder::sendNext()
{
    if (!m_source->read(*m_packet)) {
        m_packetStart.reset();
        return ffmpeg::avcodec_send_packet(m_decoder.get(), nullptr) >= 0;
    }
    sendPacket();
    return true;
}

void PacketDecoder::sendPacket()
{
    m_packetStart = m_index.firstFrameOf(m_nextPacket++);
    m_packet->flags = 0;
    ffmpeg::avcodec_send_packet(m_decoder.get(), m_packet.get()); // a damaged packet fails here, and leaves a gap
}

bool PacketDecoder::takeFrame()
{
    // Opus holds a few samples back where it resamples; a step larger than that is a packet that was lost.
    const FrameCount heldBackFrames = m_decoder->codec_id == AV_CODEC_ID_OPUS ? 60 : 0;
    const FrameCount start = std::exchange(m_packetStart, std::nullopt).value_or(decodedEnd());
    const SoundShape shape = SoundShape::of(*m_frame, *m_decoder);
    if (shape.rate != m_index.passageAt(start).shape.rate)
        return false;
    if (shape != std::exchange(m_routedShape, shape))
        m_routes = channelRoutes(shape, m_index.shape);
    m_decodedFrom = std::abs(start - decodedEnd()) <= heldBackFrames ? decodedEnd() : start;
    m_decoded.assign(std::size_t(m_frame->nb_samples) * m_index.shape.channels, 0);
    interleaveFrame();
    return true;
}

template <typename Sample>
void PacketDecoder::interleaveAs(bool planar, double zero, double fullScale)
{
    const int channels = m_index.shape.channels;
    const int stride = planar ? 1 : m_routedShape.channels;
    for (const ChannelRoute& route : m_routes) {
        const auto* in = reinterpret_cast<const Sample*>(m_frame->extended_data[planar ? route.from : 0]) +
                         (planar ? 0 : route.from);
        const double gain = route.gain / fullScale;
        for (std::ptrdiff_t n = 0; n < m_frame->nb_samples; ++n)
            m_decoded[n * channels + route.to] = float((double(in[n * stride]) - zero) * gain);
    }
}

/// This is not left to libswresample, which takes at most 64 channels.
void PacketDecoder::interleaveFrame()
{
    switch (const int format = m_frame->format) {
    case AV_SAMPLE_FMT_U8:
    case AV_SAMPLE_FMT_U8P:
        return interleaveAs<std::uint8_t>(format == AV_SAMPLE_FMT_U8P, 128, 128);
    case AV_SAMPLE_FMT_S16:
    case AV_SAMPLE_FMT_S16P:
        return interleaveAs<std::int16_t>(format == AV_SAMPLE_FMT_S16P, 0, 0x1p15);
    case AV_SAMPLE_FMT_S32:
    case AV_SAMPLE_FMT_S32P:
        return interleaveAs<std::int32_t>(format == AV_SAMPLE_FMT_S32P, 0, 0x1p31);
    case AV_SAMPLE_FMT_S64:
    case AV_SAMPLE_FMT_S64P:
        return interleaveAs<std::int64_t>(format == AV_SAMPLE_FMT_S64P, 0, 0x1p63);
    case AV_SAMPLE_FMT_DBL:
    case AV_SAMPLE_FMT_DBLP:
        return interleaveAs<double>(format == AV_SAMPLE_FMT_DBLP, 0, 1);
    default:
        return interleaveAs<float>(format == AV_SAMPLE_FMT_FLTP, 0, 1);
    }
}

} // namespace periphon::io
