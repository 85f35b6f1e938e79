#include "io/audio/codecs/Encoder.h"

#include "io/audio/FormatTag.h"
#include "io/audio/codecs/ChannelOrder.h"
#include "io/audio/codecs/Comments.h"
#include "io/audio/codecs/Ffmpeg.h"
#include "io/audio/metadata/Tags.h"

#include <sstream>
#include <utility>

namespace periphon::io {

using namespace dsp;
using namespace scene;

namespace {

constexpr int opusBitsPerChannel = 96'000;

/// The surround family fixes the loudspeakers and gives its LFE only the bass, so it is for those layouts alone.
OpusFamily opusFamilyOf(const Format& format)
{
    if (format.channels() <= 2)
        return OpusFamily::Plain;
    if (format.kind == Format::Kind::Ambix)
        return OpusFamily::Ambisonic;
    const std::uint32_t surround = ChannelOrder::ofVorbis(format.channels()).mask();
    return surround != 0 && format.layout.mask() == surround ? OpusFamily::Surround : OpusFamily::Discrete;
}

/// Writes through FFmpeg, because libsndfile writes neither masks nor Opus's other mapping families, and gives its
/// Ogg streams random serial numbers, which would make equal renders differ.
class CompressingEncoder : public Encoder {
public:
    CompressingEncoder(AtomicFile& file, const Content& content) : m_target(file.target())
    {
        const bool flac = content.integerBits.has_value();
        AVFormatContext* output = nullptr;
        check(ffmpeg::avformat_alloc_output_context2(&output, nullptr, flac ? "flac" : "opus", nullptr));
        m_output.reset(output);
        output->flags |= AVFMT_FLAG_BITEXACT;
        openCodec(content, flac);
        AVStream* stream = ffmpeg::avformat_new_stream(output, nullptr);
        check(stream != nullptr ? ffmpeg::avcodec_parameters_from_context(stream->codecpar, m_codec.get())
                                : AVERROR(ENOMEM));
        stream->time_base = m_codec->time_base;
        addComments(content, flac);
        check(ffmpeg::avio_open(&output->pb, ("file:" + file.temporary().string()).c_str(), AVIO_FLAG_WRITE));
        check(ffmpeg::avformat_write_header(output, nullptr));

        m_frame->format = m_codec->sample_fmt;
        m_frame->nb_samples = m_codec->frame_size;
        m_frame->pts = 0;
        check(ffmpeg::av_channel_layout_copy(&m_frame->ch_layout, &m_codec->ch_layout));
        check(ffmpeg::av_frame_get_buffer(m_frame.get(), 0));
    }

    void write(ConstSamples samples) override
    {
        for (const float sample : samples)
            add(std::isfinite(sample) ? sample : 0.0F);
    }

    void write(std::span<const std::int32_t> samples) override
    {
        for (const std::int32_t sample : samples) {
            if (m_codec->sample_fmt == AV_SAMPLE_FMT_S16)
                add(static_cast<std::int16_t>(sample >> 16));
            else
                add(sample);
        }
    }

    void finish() override
    {
        if (m_filled > 0)
            sendFrame();
        encode(nullptr);
        check(ffmpeg::av_write_trailer(m_output.get()));
        check(ffmpeg::avio_closep(&m_output->pb));
    }

private:
    void check(int result) const
    {
        if (result < 0)
            throw cannotWrite(m_target, ffmpeg::causeOf(result));
    }

    void openCodec(const Content& content, bool flac)
    {
        const AVCodec* codec = ffmpeg::avcodec_find_encoder_by_name(flac ? "flac" : "libopus");
        check(codec != nullptr ? 0 : AVERROR_ENCODER_NOT_FOUND);
        m_codec.reset(ffmpeg::avcodec_alloc_context3(codec));
        m_codec->flags |= AV_CODEC_FLAG_BITEXACT;
        m_codec->sample_rate = content.rate;
        m_codec->time_base = {1, content.rate};
        m_codec->ch_layout.nb_channels = content.format.channels();
        if (flac) {
            m_codec->sample_fmt = content.integerBits == 16 ? AV_SAMPLE_FMT_S16 : AV_SAMPLE_FMT_S32;
            m_codec->bits_per_raw_sample = *content.integerBits;
        } else {
            m_codec->sample_fmt = AV_SAMPLE_FMT_FLT;
            m_codec->bit_rate = opusBitsPerChannel * content.format.channels();
            check(ffmpeg::av_opt_set_int(m_codec->priv_data, "mapping_family", int(opusFamilyOf(content.format)), 0));
        }
        check(ffmpeg::avcodec_open2(m_codec.get(), codec, nullptr));
    }

    void addComments(const Content& content, bool flac)
    {
        AVDictionary** comments = &m_output->metadata;
        check(ffmpeg::av_dict_set(comments, comment::format, formatTag(content.format, content.part).c_str(), 0));
        for (const auto& [key, value] : commentsFor(content.metadata))
            check(ffmpeg::av_dict_set(comments, key.c_str(), value.c_str(), 0));
        if (content.timeReference)
            check(ffmpeg::av_dict_set_int(comments, comment::timeReference, *content.timeReference, 0));
        if (flac) {
            std::ostringstream mask;
            mask << "0x" << std::hex << content.mask;
            check(ffmpeg::av_dict_set(comments, comment::mask, mask.str().c_str(), 0));
        }
    }

    template <typename Sample>
    void add(Sample sample)
    {
        reinterpret_cast<Sample*>(m_frame->data[0])[m_filled++] = sample;
        if (m_filled == m_frame->nb_samples * m_frame->ch_layout.nb_channels)
            sendFrame();
    }

    void sendFrame()
    {
        m_frame->nb_samples = std::exchange(m_filled, 0) / m_frame->ch_layout.nb_channels;
        encode(m_frame.get());
        m_frame->pts += m_frame->nb_samples;
        check(ffmpeg::av_frame_make_writable(m_frame.get()));
    }

    void encode(const AVFrame* frame)
    {
        check(ffmpeg::avcodec_send_frame(m_codec.get(), frame));
        int result = 0;
        while ((result = ffmpeg::avcodec_receive_packet(m_codec.get(), m_packet.get())) >= 0) {
            ffmpeg::av_packet_rescale_ts(m_packet.get(), m_codec->time_base, m_output->streams[0]->time_base);
            check(ffmpeg::av_write_frame(m_output.get(), m_packet.get()));
        }
        if (result != AVERROR(EAGAIN) && result != AVERROR_EOF)
            check(result);
    }

    Path m_target;
    ffmpeg::Owned<AVFormatContext> m_output;
    ffmpeg::Owned<AVCodecContext> m_codec;
    ffmpeg::Owned<AVFrame> m_frame{ffmpeg::av_frame_alloc()};
    ffmpeg::Owned<AVPacket> m_packet{ffmpeg::av_packet_alloc()};
    int m_filled = 0; // how many samples m_frame holds
};

} // namespace

std::unique_ptr<Encoder> compressingEncoder(AtomicFile& file, const Encoder::Content& content)
{
    return std::make_unique<CompressingEncoder>(file, content);
}

} // namespace periphon::io
