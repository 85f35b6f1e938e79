#include "io/audio/codecs/CodecReader.h"

#include "dsp/simd/Kernels.h"
#include "io/audio/codecs/PacketIndex.h"
#include "io/audio/codecs/WavRepair.h"

namespace periphon::io {

using namespace base;
using namespace dsp;

namespace {

/// Its positions are frames counted from the first packet, padding included, as in the index.
class FfmpegReader : public CodecReader {
public:
    FfmpegReader(FileView file, std::shared_ptr<const PacketIndex> index)
        : m_file(std::move(file)), m_index(std::move(index)), m_position(m_index->primingFrames)
    {
        m_header = m_index->header;
    }

    FrameCount read(Samples interleaved) override
    {
        if (!m_input)
            rewind();
        const int channels = m_header.channels;
        const FrameCount wanted = std::ssize(interleaved) / channels;
        FrameCount done = 0;
        while (done < wanted) {
            if (m_position >= decodedEnd() && decodeNext())
                continue;
            const bool gap = m_position < m_decodedFrom || m_position >= decodedEnd();
            const FrameCount until = !gap ? decodedEnd() : m_position < m_decodedFrom ? m_decodedFrom : m_packetsEnd;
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
    bool seek(FrameCount frame) override
    {
        const bool onward = m_input && frame + m_index->primingFrames >= std::min(m_position, m_decodedFrom);
        m_position = frame + m_index->primingFrames;
        if (onward && m_position < decodedEnd() + m_header.rate)
            return true;
        if (!m_input)
            rewind();
        const std::vector<PacketIndex::SeekPoint>& seekPoints = m_index->seekPoints;
        const std::ptrdiff_t before =
            std::ranges::upper_bound(seekPoints, m_position - m_header.rate / 2, {}, &PacketIndex::SeekPoint::end) -
            seekPoints.begin();
        // If the container cannot reach the nearest seek point, ever earlier ones are tried.
        for (std::ptrdiff_t back = 1; back <= before; back *= 4)
            if (m_decoder && goTo(seekPoints[before - back]))
                return true;
        rewind();
        return true;
    }

    bool hasGaps() const override { return m_hasGaps; }

private:
    FrameCount decodedEnd() const { return m_decodedFrom + std::ssize(m_decoded) / m_header.channels; }

    void rewind()
    {
        m_input.emplace(m_file);
        m_stream = *m_input ? m_input->chooseSound() : nullptr;
        m_decoder = m_stream != nullptr ? ffmpeg::decoderFor(*m_stream) : nullptr;
        if (m_decoder)
            m_meter.emplace(*m_stream, m_index->usualFrames);
        restartAt(0);
    }

    void restartAt(FrameCount place)
    {
        m_packetsEnd = place;
        m_decodedFrom = place;
        m_decoded.clear();
    }

    /// Leaves the input just after that packet. Gives false if the container's seek went past it.
    bool goTo(const PacketIndex::SeekPoint& point)
    {
        // A bare stream has no times but those that are guessed from its bit rate.
        const bool bare = std::ranges::any_of(std::array{"mp3", "aac", "ac3", "eac3", "flac"},
                                              [&](const char* name) { return m_input->is(name); });
        if (ffmpeg::av_seek_frame(m_input->get(), m_stream->index, bare ? point.byte : point.time,
                                  bare ? AVSEEK_FLAG_BYTE : AVSEEK_FLAG_BACKWARD) < 0)
            return false;
        while (m_input->read(*m_packet)) {
            if (m_packet->pos > point.byte)
                return false;
            // Packets that are laced into one block all have the position of that block.
            if (m_packet->pos == point.byte && m_packet->size == point.size && (bare || m_packet->pts == point.time)) {
                ffmpeg::avcodec_flush_buffers(m_decoder.get());
                m_meter->framesOf(*m_packet);
                restartAt(point.end);
                return true;
            }
        }
        return false;
    }

    /// Gives false at the end.
    bool decodeNext()
    {
        if (!m_decoder)
            return false;
        while (true) {
            const int result = ffmpeg::avcodec_receive_frame(m_decoder.get(), m_frame.get());
            if (result >= 0 && takeFrame())
                return true;
            if (result == AVERROR_EOF || (result < 0 && !sendPacket()))
                return false;
        }
    }

    bool sendPacket()
    {
        do {
            if (!m_input->read(*m_packet))
                return ffmpeg::avcodec_send_packet(m_decoder.get(), nullptr) >= 0;
        } while (isEditedOut(*m_packet));
        if (const auto gap = m_index->gaps.find(m_packet->pts); gap != m_index->gaps.end())
            m_packetsEnd += gap->second;
        m_packet->pts = m_packet->dts = m_packetsEnd;
        m_packetsEnd += m_meter->framesOf(*m_packet);
        m_packet->flags = 0;
        ffmpeg::avcodec_send_packet(m_decoder.get(), m_packet.get()); // a damaged packet fails here, and leaves a gap
        return true;
    }

    bool takeFrame()
    {
        if (m_frame->ch_layout.nb_channels != m_header.channels || m_frame->sample_rate != m_header.rate)
            return false;
        // Opus holds a few samples back where it resamples; a step larger than that is a packet that was lost.
        constexpr FrameCount heldBackFrames = 60;
        const bool follows = m_frame->pts == AV_NOPTS_VALUE || std::abs(m_frame->pts - decodedEnd()) <= heldBackFrames;
        m_decodedFrom = follows ? decodedEnd() : m_frame->pts;
        m_decoded.resize(std::size_t(m_frame->nb_samples) * m_header.channels);
        interleaveFrame();
        return true;
    }

    template <typename Sample>
    void interleaveAs(bool planar, double zero, double fullScale)
    {
        const int channels = m_header.channels;
        for (int channel = 0; channel < channels; ++channel) {
            const auto* in = reinterpret_cast<const Sample*>(m_frame->extended_data[planar ? channel : 0]);
            for (int n = 0; n < m_frame->nb_samples; ++n)
                m_decoded[n * channels + channel] =
                    float((double(in[planar ? n : n * channels + channel]) - zero) * (1 / fullScale));
        }
    }

    /// This is not left to libswresample, which takes at most 64 channels.
    void interleaveFrame()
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

    FileView m_file;
    std::shared_ptr<const PacketIndex> m_index;
    std::optional<ffmpeg::Input> m_input; // opened by the first read or seek
    AVStream* m_stream = nullptr;
    ffmpeg::Owned<AVCodecContext> m_decoder;
    std::optional<PacketMeter> m_meter;
    ffmpeg::Owned<AVPacket> m_packet{ffmpeg::av_packet_alloc()};
    ffmpeg::Owned<AVFrame> m_frame{ffmpeg::av_frame_alloc()};
    FrameCount m_position;        // the next frame to be read
    FrameCount m_packetsEnd = 0;  // where the packets that the decoder has been given end
    FrameCount m_decodedFrom = 0; // where m_decoded starts
    Floats m_decoded;
    bool m_hasGaps = false;
};

} // namespace

std::unique_ptr<CodecReader> ffmpegReader(const FileView& file, const ChunkList& chunks)
{
    const FileView repaired = repairedWav(file, chunks);
    std::shared_ptr<const PacketIndex> index = PacketIndex::of(repaired, chunks);
    return index ? std::make_unique<FfmpegReader>(repaired, std::move(index)) : nullptr;
}

} // namespace periphon::io
