#include "io/audio/packets/PacketMeter.h"

#include <algorithm>
#include <utility>

namespace periphon::io {
namespace {

/// Far more than any codec puts into a packet. It keeps a damaged count within the range of an int.
constexpr int mostPacketFrames = 1 << 24;

bool isOneOf(AVCodecID codec, std::initializer_list<AVCodecID> codecs)
{
    return std::ranges::count(codecs, codec) > 0;
}

bool isMeridian(AVCodecID codec)
{
    return isOneOf(codec, {AV_CODEC_ID_TRUEHD, AV_CODEC_ID_MLP});
}

bool isPlainSamples(AVCodecID codec)
{
    return codec >= AV_CODEC_ID_FIRST_AUDIO && codec < AV_CODEC_ID_ADPCM_IMA_QT;
}

std::string_view bytesOfPacket(const AVPacket& packet)
{
    return {reinterpret_cast<const char*>(packet.data), std::size_t(packet.size)};
}

/// The bytes from `first` on, each with only the bits of its mask.
std::string maskedBytes(std::string_view bytes, std::size_t first, std::initializer_list<int> masks)
{
    std::string kept(bytes.substr(std::min(first, bytes.size()), masks.size()));
    for (std::size_t at = 0; at < kept.size(); ++at)
        kept[at] = char(kept[at] & masks.begin()[at]);
    return kept;
}

/// The bits of a packet's header that settle its length, rate and layout, or nothing if the packet goes on as the one
/// before. Bits that have no bearing only cost a decoded packet for each of their values.
std::optional<std::string> tellingBits(AVCodecID codec, std::string_view bytes)
{
    switch (codec) {
    case AV_CODEC_ID_AC3:
    case AV_CODEC_ID_EAC3: // the size tells of further frames and of dependent streams
        return maskedBytes(bytes, 4, {0xFF, 0xF8, 0xFF, 0x80}) + std::to_string(bytes.size());
    case AV_CODEC_ID_MP1:
    case AV_CODEC_ID_MP2:
    case AV_CODEC_ID_MP3: // version and layer, rate, and mode
        return maskedBytes(bytes, 1, {0xFE, 0x0C, 0xC0});
    case AV_CODEC_ID_AAC: // the fixed header of ADTS and its count of blocks, or else the kind of the first element
        return maskedBytes(bytes, 0, {0xFF, 0xF0}) == "\xFF\xF0" ? maskedBytes(bytes, 2, {0xFD, 0xC0, 0, 0, 0x03})
                                                                 : maskedBytes(bytes, 0, {0xE0});
    case AV_CODEC_ID_AAC_LATM: // a configuration follows the three bytes of LOAS unless the next bit is set
        return maskedBytes(bytes, 3, {0x80}) == "\x80" ? std::nullopt
                                                       : std::optional(maskedBytes(bytes, 3, {0xFF, 0xFF, 0xFF, 0xFF}));
    case AV_CODEC_ID_DTS: // the core's header, in words of 14 or 16 bits; a stream with no core has only its sync word
        return bytes.starts_with("dX %") ? std::string() : std::string(bytes.substr(0, 14));
    case AV_CODEC_ID_TRUEHD:
    case AV_CODEC_ID_MLP: // the format that follows a major sync
        return maskedBytes(bytes, 4, {0xFF, 0xFF, 0xFF}) == "\xF8\x72\x6F"
                   ? std::optional(std::string(bytes.substr(7, 5)))
                   : std::nullopt;
    case AV_CODEC_ID_AMR_NB:
    case AV_CODEC_ID_AMR_WB:
        return std::to_string(bytes.size());
    default:
        return std::nullopt;
    }
}

} // namespace

PacketSound decodeToMeasure(AVCodecContext& decoder, AVPacket* packet)
{
    const int flags = packet != nullptr ? std::exchange(packet->flags, 0) : 0;
    ffmpeg::avcodec_send_packet(&decoder, packet);
    if (packet != nullptr)
        packet->flags = flags;
    PacketSound sound;
    const ffmpeg::Owned<AVFrame> frame(ffmpeg::av_frame_alloc());
    while (sound.frames < mostPacketFrames && ffmpeg::avcodec_receive_frame(&decoder, frame.get()) >= 0) {
        const AVFrameSideData* skip = ffmpeg::av_frame_get_side_data(frame.get(), AV_FRAME_DATA_SKIP_SAMPLES);
        if (skip != nullptr && skip->size >= 4 && sound.frames == 0)
            sound.paddingFrames = int(std::min<std::uint64_t>(
                fromLittleEndian({reinterpret_cast<const char*>(skip->data), 4}), mostPacketFrames));
        sound.frames += std::min(frame->nb_samples, mostPacketFrames);
        sound.shape = SoundShape::of(*frame, decoder);
        sound.isAmbisonic = frame->ch_layout.order == AV_CHANNEL_ORDER_AMBISONIC;
    }
    return sound.shape.rate > 0 && sound.shape.channels > 0 ? sound : PacketSound();
}

PacketMeter::PacketMeter(const AVCodecParameters& codec, const AVPacket& example, const PacketSound& sound)
    : m_codec(codec), m_sound(sound), m_decoder(ffmpeg::decoderFor(codec))
{
    if (!m_decoder)
        throw std::bad_alloc();
    const AVCodecID id = codec.codec_id;
    if (isMeridian(id) || isOneOf(id, {AV_CODEC_ID_AAC, AV_CODEC_ID_AAC_LATM, AV_CODEC_ID_AC3, AV_CODEC_ID_EAC3,
                                       AV_CODEC_ID_MP1, AV_CODEC_ID_MP2, AV_CODEC_ID_MP3, AV_CODEC_ID_ALAC,
                                       AV_CODEC_ID_DTS, AV_CODEC_ID_TTA, AV_CODEC_ID_AMR_NB, AV_CODEC_ID_AMR_WB})) {
        m_method = Method::ByHeader;
    } else if (isOneOf(id, {AV_CODEC_ID_VORBIS, AV_CODEC_ID_OPUS, AV_CODEC_ID_FLAC})) {
        m_method = Method::ByParser;
        m_parserContext.reset(ffmpeg::avcodec_alloc_context3(nullptr));
        m_parser.reset(ffmpeg::av_parser_init(id));
        if (!m_parserContext || !m_parser || ffmpeg::avcodec_parameters_to_context(m_parserContext.get(), &codec) < 0)
            throw std::bad_alloc();
        m_parser->flags |= PARSER_FLAG_COMPLETE_FRAMES;
    } else if (ffmpeg::isPcm(id) || isOneOf(id, {AV_CODEC_ID_WAVPACK, AV_CODEC_ID_APE})) {
        m_method = ffmpeg::isPcm(id) ? Method::BySize : Method::ByCount;
        if (statedFrames(example) != sound.frames)
            m_method = Method::ByDecoding;
    }
}

PacketSound PacketMeter::measure(AVPacket& packet)
{
    if (m_method == Method::ByHeader) {
        followHeader(packet);
        keepForEnd(packet);
    } else if (m_method != Method::ByDecoding) {
        m_sound.frames = statedFrames(packet);
    } else if (const PacketSound decoded = decodeToMeasure(*m_decoder, &packet); decoded.frames > 0) {
        m_sound = decoded;
    } else {
        m_sound.frames = 0;
    }
    if (constexpr int headerBytes = 3; m_codec.codec_id == AV_CODEC_ID_PCM_DVD)
        m_carriedBits += std::int64_t(8) * (packet.size - headerBytes) -
                         std::int64_t(m_sound.frames) * m_sound.shape.channels * m_decoder->bits_per_coded_sample;
    return m_sound;
}

/// Even where packets have one length, the last may be short or broken off.
int PacketMeter::finish()
{
    if (m_method == Method::ByDecoding)
        return decodeToMeasure(*m_decoder, nullptr).frames;
    int last = m_sound.frames;
    for (const ffmpeg::Owned<AVPacket>& packet : m_lastPackets)
        last = decodeToMeasure(*m_decoder, packet.get()).frames;
    return std::min(0, last - m_sound.frames);
}

bool PacketMeter::hasLoosePackets() const
{
    return m_method == Method::ByDecoding && !isPlainSamples(m_codec.codec_id);
}

bool PacketMeter::settles() const
{
    const AVCodecID id = m_codec.codec_id;
    return (m_method != Method::BySize && m_method != Method::ByDecoding) || isPlainSamples(id) ||
           isOneOf(id, {AV_CODEC_ID_ADPCM_IMA_QT, AV_CODEC_ID_ADPCM_IMA_WAV, AV_CODEC_ID_ADPCM_MS, AV_CODEC_ID_WMAV1,
                        AV_CODEC_ID_WMAV2, AV_CODEC_ID_WMAPRO, AV_CODEC_ID_COOK, AV_CODEC_ID_ATRAC3,
                        AV_CODEC_ID_ATRAC3P, AV_CODEC_ID_TAK, AV_CODEC_ID_APE, AV_CODEC_ID_WAVPACK,
                        AV_CODEC_ID_DSD_LSBF_PLANAR, AV_CODEC_ID_DSD_MSBF, AV_CODEC_ID_DST});
}

int PacketMeter::statedFrames(const AVPacket& packet)
{
    if (m_method == Method::BySize)
        return std::max(0, ffmpeg::av_get_audio_frame_duration2(const_cast<AVCodecParameters*>(&m_codec), packet.size));
    if (m_method == Method::ByCount) {
        // WavPack has the count in the header of its block, and FFmpeg puts it before each frame of Monkey's Audio.
        const int offset = std::min(packet.size, m_codec.codec_id == AV_CODEC_ID_WAVPACK ? 20 : 0);
        const std::uint64_t count = fromLittleEndian(bytesOfPacket(packet).substr(offset, 4));
        return count <= mostPacketFrames ? int(count) : 0;
    }
    std::uint8_t* parsed = nullptr;
    int size = 0;
    m_parser->duration = 0;
    ffmpeg::av_parser_parse2(m_parser.get(), m_parserContext.get(), &parsed, &size, packet.data, packet.size,
                             AV_NOPTS_VALUE, AV_NOPTS_VALUE, -1);
    return std::max(0, m_parser->duration);
}

/// A packet that does not decode is taken to be like the one before.
void PacketMeter::followHeader(AVPacket& packet)
{
    constexpr std::size_t mostHeaders = 4096; // bounds the memory that a damaged file can take
    if (m_soundOfHeader.size() >= mostHeaders ||
        ffmpeg::av_packet_get_side_data(&packet, AV_PKT_DATA_NEW_EXTRADATA, nullptr) != nullptr)
        m_soundOfHeader.clear();
    const std::optional<std::string> bits = tellingBits(m_codec.codec_id, bytesOfPacket(packet));
    if (!bits)
        return;
    if (const auto known = m_soundOfHeader.find(*bits); known != m_soundOfHeader.end())
        m_sound = known->second;
    else if (const PacketSound decoded = decodeToMeasure(*m_decoder, &packet); decoded.frames > 0)
        m_sound = m_soundOfHeader[*bits] = decoded;
}

void PacketMeter::keepForEnd(AVPacket& packet)
{
    // TrueHD decodes only from a major sync on, and has one in every 128 packets.
    const std::size_t kept = isMeridian(m_codec.codec_id) ? 129 : 1;
    if (m_lastPackets.size() < kept) {
        m_lastPackets.emplace_back(ffmpeg::av_packet_alloc());
    } else {
        m_lastPackets.push_back(std::move(m_lastPackets.front()));
        m_lastPackets.pop_front();
        ffmpeg::av_packet_unref(m_lastPackets.back().get());
    }
    ffmpeg::av_packet_move_ref(m_lastPackets.back().get(), &packet);
}

} // namespace periphon::io
