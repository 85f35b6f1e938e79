#include "io/audio/codecs/FfmpegOutput.h"

#include <cmath>
#include <utility>

namespace periphon::io::ffmpeg {

using namespace dsp;

Output::Output(AtomicFile& file, const char* muxer) : m_file(file)
{
    AVFormatContext* container = nullptr;
    check(ffmpeg::avformat_alloc_output_context2(&container, nullptr, muxer, nullptr));
    m_container.reset(container);
    container->flags |= AVFMT_FLAG_BITEXACT;
}

void Output::check(int result) const
{
    if (result < 0)
        throw cannotWrite(m_file.target(), causeOf(result));
}

AVStream& Output::addStream()
{
    AVStream* stream = ffmpeg::avformat_new_stream(get(), nullptr);
    if (stream == nullptr)
        throw std::bad_alloc();
    return *stream;
}

void Output::start()
{
    check(ffmpeg::avio_open(&m_container->pb, ("file:" + m_file.temporary().string()).c_str(), AVIO_FLAG_WRITE));
    check(ffmpeg::avformat_write_header(get(), nullptr));
}

void Output::write(AVPacket& packet, const AVStream& stream, AVRational unit)
{
    packet.stream_index = stream.index;
    ffmpeg::av_packet_rescale_ts(&packet, unit, stream.time_base);
    check(ffmpeg::av_interleaved_write_frame(get(), &packet));
}

void Output::finish()
{
    check(ffmpeg::av_write_trailer(get()));
    check(ffmpeg::avio_closep(&m_container->pb));
}

TrackEncoder::TrackEncoder(Output& output, const Coding& coding, int channels, int rate)
    : m_output(output), m_stream(output.addStream())
{
    constexpr int pcmFramesPerSecond = 25; // PCM has no frames of its own; these are about as long as a picture
    openCodec(coding, channels, rate);
    output.check(ffmpeg::avcodec_parameters_from_context(m_stream.codecpar, m_codec.get()));
    m_stream.time_base = m_codec->time_base;

    m_frame->format = m_codec->sample_fmt;
    m_frame->nb_samples = m_codec->frame_size > 0 ? m_codec->frame_size : rate / pcmFramesPerSecond;
    m_frame->pts = 0;
    output.check(ffmpeg::av_channel_layout_copy(&m_frame->ch_layout, &m_codec->ch_layout));
    output.check(ffmpeg::av_frame_get_buffer(m_frame.get(), 0));
}

void TrackEncoder::openCodec(const Coding& coding, int channels, int rate)
{
    const AVCodec* codec = ffmpeg::avcodec_find_encoder_by_name(coding.encoder);
    m_output.check(codec != nullptr ? 0 : AVERROR_ENCODER_NOT_FOUND);
    m_codec.reset(ffmpeg::avcodec_alloc_context3(codec));
    m_codec->flags |= AV_CODEC_FLAG_BITEXACT;
    if ((m_output->oformat->flags & AVFMT_GLOBALHEADER) != 0)
        m_codec->flags |= AV_CODEC_FLAG_GLOBAL_HEADER;
    m_codec->sample_rate = rate;
    m_codec->time_base = {1, rate};
    m_codec->ch_layout.nb_channels = channels;
    if (coding.mask != 0) {
        m_codec->ch_layout.order = AV_CHANNEL_ORDER_NATIVE;
        m_codec->ch_layout.u.mask = coding.mask;
    }
    m_codec->sample_fmt = coding.samples;
    m_codec->bits_per_raw_sample = coding.bits;
    if (coding.bitsPerSecond > 0)
        m_codec->bit_rate = coding.bitsPerSecond;
    if (coding.opusFamily)
        m_output.check(ffmpeg::av_opt_set_int(m_codec->priv_data, "mapping_family", *coding.opusFamily, 0));
    m_output.check(ffmpeg::avcodec_open2(m_codec.get(), codec, nullptr));
}

template <typename Sample>
void TrackEncoder::add(Sample sample)
{
    const int channels = m_frame->ch_layout.nb_channels;
    if (m_codec->sample_fmt == AV_SAMPLE_FMT_FLTP)
        reinterpret_cast<Sample*>(m_frame->extended_data[m_filled % channels])[m_filled / channels] = sample;
    else
        reinterpret_cast<Sample*>(m_frame->data[0])[m_filled] = sample;
    if (++m_filled == m_frame->nb_samples * channels)
        sendFrame();
}

void TrackEncoder::write(ConstSamples samples)
{
    for (const float sample : samples)
        add(std::isfinite(sample) ? sample : 0.0F);
}

void TrackEncoder::write(std::span<const std::int32_t> samples)
{
    for (const std::int32_t sample : samples) {
        if (m_codec->sample_fmt == AV_SAMPLE_FMT_S16)
            add(static_cast<std::int16_t>(sample >> 16));
        else
            add(sample);
    }
}

void TrackEncoder::finish()
{
    if (m_filled > 0)
        sendFrame();
    encode(nullptr);
}

void TrackEncoder::sendFrame()
{
    m_frame->nb_samples = std::exchange(m_filled, 0) / m_frame->ch_layout.nb_channels;
    encode(m_frame.get());
    m_frame->pts += m_frame->nb_samples;
    m_output.check(ffmpeg::av_frame_make_writable(m_frame.get()));
}

void TrackEncoder::encode(const AVFrame* frame)
{
    m_output.check(ffmpeg::avcodec_send_frame(m_codec.get(), frame));
    int result = 0;
    while ((result = ffmpeg::avcodec_receive_packet(m_codec.get(), m_packet.get())) >= 0)
        m_output.write(*m_packet, m_stream, m_codec->time_base);
    if (result != AVERROR(EAGAIN) && result != AVERROR_EOF)
        m_output.check(result);
}

} // namespace periphon::io::ffmpeg
