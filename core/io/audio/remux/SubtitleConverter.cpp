#include "io/audio/remux/SubtitleConverter.h"

namespace periphon::io::ffmpeg {

bool isText(const AVStream& subtitles)
{
    const AVCodecDescriptor* codec = ffmpeg::avcodec_descriptor_get(subtitles.codecpar->codec_id);
    return codec != nullptr && (codec->props & AV_CODEC_PROP_TEXT_SUB) != 0 &&
           ffmpeg::avcodec_find_decoder(codec->id) != nullptr;
}

SubtitleConverter::SubtitleConverter(const AVStream& from, const char* encoder, const Output& output, AVStream& to)
    : m_decoder(decoderFor(*from.codecpar)), m_converted(1 << 16) // MP4 counts a subtitle's bytes in 16 bits
{
    const AVCodec* codec = ffmpeg::avcodec_find_encoder_by_name(encoder);
    output.check(!m_decoder ? AVERROR_DECODER_NOT_FOUND : codec == nullptr ? AVERROR_ENCODER_NOT_FOUND : 0);
    m_encoder.reset(ffmpeg::avcodec_alloc_context3(codec));
    m_encoder->time_base = from.time_base;
    // Decoders give text in the manner of ASS, whose styles the encoder must be told.
    const int size = m_decoder->subtitle_header_size;
    m_encoder->subtitle_header = static_cast<std::uint8_t*>(ffmpeg::av_mallocz(size + 1));
    output.check(m_encoder->subtitle_header != nullptr ? 0 : AVERROR(ENOMEM));
    std::copy_n(m_decoder->subtitle_header, size, m_encoder->subtitle_header);
    m_encoder->subtitle_header_size = size;
    output.check(ffmpeg::avcodec_open2(m_encoder.get(), codec, nullptr));
    output.check(ffmpeg::avcodec_parameters_from_context(to.codecpar, m_encoder.get()));
}

bool SubtitleConverter::convert(AVPacket& packet)
{
    AVSubtitle subtitle{};
    int found = 0;
    if (ffmpeg::avcodec_decode_subtitle2(m_decoder.get(), &subtitle, &found, &packet) < 0 || found == 0)
        return false;
    const int size = subtitle.num_rects == 0 ? 0
                                             : ffmpeg::avcodec_encode_subtitle(m_encoder.get(), m_converted.data(),
                                                                               int(m_converted.size()), &subtitle);
    ffmpeg::avsubtitle_free(&subtitle);
    if (size <= 0)
        return false;
    const std::int64_t start = packet.pts;
    const std::int64_t duration = packet.duration;
    ffmpeg::av_packet_unref(&packet);
    if (ffmpeg::av_new_packet(&packet, size) < 0)
        throw std::bad_alloc();
    std::copy_n(m_converted.begin(), size, packet.data);
    packet.pts = packet.dts = start;
    packet.duration = duration;
    packet.flags = AV_PKT_FLAG_KEY;
    return true;
}

} // namespace periphon::io::ffmpeg
