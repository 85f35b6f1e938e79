#include "io/audio/codecs/PacketIndex.h"

#include "io/audio/codecs/Comments.h"
#include "io/audio/codecs/Ending.h"
#include "scene/model/Limits.h"

#include <deque>
#include <mutex>
#include <sstream>
#include <utility>

namespace periphon::io {

using namespace base;
using namespace space;
using namespace scene;

namespace {

/// The packets of these codecs say how long they are.
bool hasParsedLengths(AVCodecID codec)
{
    return codec == AV_CODEC_ID_VORBIS || codec == AV_CODEC_ID_OPUS || codec == AV_CODEC_ID_FLAC;
}

/// Whether a packet's length is known without decoding it. A packet of another codec, such as WMA, may hold any
/// number of frames.
bool canBeMetered(AVCodecID codec)
{
    constexpr std::array fixedLength{AV_CODEC_ID_AAC,   AV_CODEC_ID_AAC_LATM, AV_CODEC_ID_AC3, AV_CODEC_ID_EAC3,
                                     AV_CODEC_ID_MP1,   AV_CODEC_ID_MP2,      AV_CODEC_ID_MP3, AV_CODEC_ID_ALAC,
                                     AV_CODEC_ID_DTS,   AV_CODEC_ID_TRUEHD,   AV_CODEC_ID_TTA, AV_CODEC_ID_AMR_NB,
                                     AV_CODEC_ID_AMR_WB};
    return hasParsedLengths(codec) || ffmpeg::av_get_bits_per_sample(codec) > 0 ||
           std::ranges::count(fixedLength, codec) > 0;
}

class PacketScan {
public:
    PacketScan(const FileView& file, ffmpeg::Input& input, AVStream& stream)
        : m_file(file), m_input(input), m_stream(stream), m_declaredTicks(stream.duration),
          m_ambisonic(stream.codecpar->ch_layout.order == AV_CHANNEL_ORDER_AMBISONIC),
          m_decoder(ffmpeg::decoderFor(stream))
    {
    }

    PacketIndex run(const ChunkList& chunks)
    {
        const std::vector<ffmpeg::Owned<AVPacket>> first = decodeFirst();
        m_header = {m_frame->ch_layout.nb_channels, m_frame->sample_rate};
        checkLimits(m_file.path(), m_header.channels, m_header.rate);
        m_header.order = channelOrder(chunks);
        m_header.hasOtherTracks =
            std::ranges::count(std::span(m_input->streams, m_input->nb_streams), AVMEDIA_TYPE_AUDIO,
                               [](const AVStream* one) { return one->codecpar->codec_type; }) > 1;
        m_index.usualFrames = m_frame->nb_samples;
        m_index.primingFrames = std::max(0, m_stream.codecpar->initial_padding);

        PacketMeter meter(m_stream, m_index.usualFrames);
        for (const ffmpeg::Owned<AVPacket>& packet : first) {
            count(*packet, meter);
            // The first packet of Vorbis only primes the decoder.
            if (m_stream.codecpar->codec_id == AV_CODEC_ID_VORBIS && packet == first.front())
                m_index.primingFrames = std::max(m_index.primingFrames, m_end);
        }
        const ffmpeg::Owned<AVPacket> packet(ffmpeg::av_packet_alloc());
        while (double(m_end) / m_header.rate <= limits::seconds) {
            if (!m_input.read(*packet))
                break;
            count(*packet, meter);
        }
        // Even where packets have one length, the last may be short or broken off.
        if (meter.hasFixedLength() && m_packets > std::ssize(first))
            m_end -=
                m_index.usualFrames - (decode(*m_lastPacket) ? std::min(m_frame->nb_samples, m_index.usualFrames) : 0);
        m_header.frames = m_end - m_index.primingFrames - m_tailFrames;
        compareWithContainer();
        if (chunks.kind() == ChunkList::Kind::Caf)
            followPacketTable(chunks);
        return m_index;
    }

private:
    bool decode(AVPacket& packet)
    {
        const int flags = std::exchange(packet.flags, 0);
        const bool sent = ffmpeg::avcodec_send_packet(m_decoder.get(), &packet) >= 0;
        packet.flags = flags;
        return sent && ffmpeg::avcodec_receive_frame(m_decoder.get(), m_frame.get()) >= 0;
    }

    /// Only a decoded frame tells the channels and the rate: HE-AAC may have twice what its container says of both.
    std::vector<ffmpeg::Owned<AVPacket>> decodeFirst()
    {
        const char* codec = ffmpeg::avcodec_get_name(m_stream.codecpar->codec_id);
        if (!m_decoder && ffmpeg::avcodec_find_decoder(m_stream.codecpar->codec_id) != nullptr)
            throw cannotRead(m_file.path(), Text::tr("its header is cut short or damaged"));
        if (!m_decoder || !canBeMetered(m_stream.codecpar->codec_id))
            throw cannotRead(m_file.path(), Text::tr("its sound is in a coding that cannot be read (%1)").arg(codec));
        std::vector<ffmpeg::Owned<AVPacket>> packets;
        constexpr std::size_t mostTried = 100; // if none of so many decodes, the track counts as damaged
        while (packets.size() < mostTried) {
            AVPacket& packet = *packets.emplace_back(ffmpeg::av_packet_alloc());
            if (!m_input.read(packet))
                break;
            if (decode(packet))
                return packets;
        }
        throw cannotRead(m_file.path(), packets.size() == 1 ? Text::tr("it holds no samples")
                                                            : Text::tr("its sound is damaged (%1)").arg(codec));
    }

    ChannelOrder channelOrder(const ChunkList& chunks) const
    {
        const AVChannelLayout& layout = m_frame->ch_layout;
        const AVCodecID codec = m_stream.codecpar->codec_id;
        if (m_input.is("mov"))
            if (const auto field = ChannelOrder::ofSpatialMovie(m_file, m_stream.index, m_header.channels))
                return *field;
        if (m_ambisonic || layout.order == AV_CHANNEL_ORDER_AMBISONIC)
            return {{}, Convention::Ambix};
        if (ffmpeg::av_get_bits_per_sample(codec) > 0 && chunks.kind() != ChunkList::Kind::None)
            return ChannelOrder::ofChunks(chunks, m_header.channels);
        if (ffmpeg::av_get_bits_per_sample(codec) > 0 && m_input.is("mov"))
            return ChannelOrder::ofMovie(m_file, m_stream.index, m_header.channels);
        const std::uint64_t mask = layout.order == AV_CHANNEL_ORDER_NATIVE ? layout.u.mask : 0;
        return ChannelOrder::ofMask(m_input.is("flac") ? readComments(m_file).mask.value_or(mask) : mask,
                                    m_header.channels);
    }

    void count(AVPacket& packet, PacketMeter& meter)
    {
        if (isEditedOut(packet))
            return;
        const int frames = meter.framesOf(packet);
        leaveRoomForLostPackets(packet);
        m_end += frames;
        // This side data has two counts of four bytes: the frames to drop at the start of the packet, and at its end.
        std::size_t size = 0;
        const std::uint8_t* skip = ffmpeg::av_packet_get_side_data(&packet, AV_PKT_DATA_SKIP_SAMPLES, &size);
        const std::string_view padding(reinterpret_cast<const char*>(skip), size);
        if (size >= 8 && m_packets == 0)
            m_index.primingFrames =
                std::max(m_index.primingFrames, framesOfPadding(std::int64_t(fromLittleEndian(padding.substr(0, 4)))));
        const auto discarded = size >= 8 ? std::min<FrameCount>(frames, fromLittleEndian(padding.substr(4, 4))) : 0;
        m_tailFrames = discarded > 0 ? m_tailFrames + discarded : 0;

        // Seek points lie at least a quarter of a second apart, which keeps the index of a long file small.
        std::vector<PacketIndex::SeekPoint>& seekPoints = m_index.seekPoints;
        if (packet.pos > m_lastByte && packet.pts != AV_NOPTS_VALUE &&
            m_end - (seekPoints.empty() ? 0 : seekPoints.back().end) >= m_header.rate / 4)
            seekPoints.push_back({packet.pos, packet.size, packet.pts, m_end});
        m_lastByte = std::max(m_lastByte, packet.pos);
        ++m_packets;
        ffmpeg::av_packet_unref(m_lastPacket.get());
        ffmpeg::av_packet_move_ref(m_lastPacket.get(), &packet);
    }

    /// A jump in the container's time stamps comes from damage or from a recorder's pause. It is filled with silence,
    /// so that what follows stays at its time.
    void leaveRoomForLostPackets(const AVPacket& packet)
    {
        if (!m_hasTimes || packet.pts == AV_NOPTS_VALUE || packet.pts < 0)
            return;
        const FrameCount stamp = framesInTicks(packet.pts);
        const FrameCount step = m_clockAhead ? stamp - m_end - *m_clockAhead : 0;
        const AVCodecID codec = m_stream.codecpar->codec_id;
        // Time stamps are rounded, and those of Vorbis can also be off by half of its longest block.
        const FrameCount jitter = m_header.rate / 30 + (codec == AV_CODEC_ID_VORBIS ? 4096 : 0);
        constexpr int longestSeconds = 600; // a longer jump means that the time stamp itself is damaged
        if (step > jitter && step < FrameCount(longestSeconds) * m_header.rate &&
            m_index.gaps.emplace(packet.pts, step).second)
            m_end += step;
        m_clockAhead = stamp - m_end;
    }

    /// MP4 gives its padding in the units of its clock, which for HE-AAC may run at half the rate.
    FrameCount framesOfPadding(std::int64_t padding) const
    {
        return m_input.is("mov") ? framesInTicks(padding) : padding;
    }

    FrameCount framesInTicks(std::int64_t ticks) const
    {
        constexpr double mostFrames = 1e15; // keeps a damaged time stamp within the range of the result
        return std::llround(std::clamp(double(ticks) * av_q2d(m_stream.time_base) * m_header.rate, 0.0, mostFrames));
    }

    void compareWithContainer()
    {
        const FrameCount declared = framesInTicks(m_declaredTicks);
        // The length that a lossy track declares may include padding, so two packets are allowed for that.
        if (m_input.is("matroska"))
            m_header.cutShort = matroskaIsCutShort(m_file);
        else if (m_input.is("ogg"))
            m_header.cutShort = oggIsCutShort(m_file);
        else if (m_input.is("mov") || m_input.is("mp3") || m_input.is("flac"))
            m_header.cutShort = m_end + (m_input.is("flac") ? 0 : 2 * m_index.usualFrames) < declared;
        // The length at the head of a movie in fragments is only that of the first fragment.
        if (m_input.is("mov") && declared > 0 && m_stream.nb_frames > 0 && m_stream.duration == m_declaredTicks)
            m_header.frames = std::min(m_header.frames, exactLength(declared));
    }

    /// A CAF file gives its length and its padding in its packet table, and FFmpeg ignores them.
    void followPacketTable(const ChunkList& chunks)
    {
        const std::string table = chunks.content("pakt", 20);
        if (const FrameCount priming = chunks.number(table, 16, 4); priming < m_end)
            m_index.primingFrames = std::max(m_index.primingFrames, priming);
        m_header.frames = m_end - m_index.primingFrames - m_tailFrames;
        if (const FrameCount valid = chunks.number(table, 8, 8); valid > 0)
            m_header.frames = std::min(m_header.frames, valid);
    }

    FrameCount exactLength(FrameCount edited) const
    {
        // iTunes gives the padding and the length in a tag: the second to fourth of its hexadecimal numbers.
        if (const AVDictionaryEntry* tag = ffmpeg::av_dict_get(m_input->metadata, "iTunSMPB", nullptr, 0)) {
            std::istringstream words(tag->value);
            std::int64_t ticks = 0;
            if (words >> std::hex >> ticks >> ticks >> ticks >> ticks && ticks > 0)
                return framesInTicks(ticks);
        }
        // An edit list is often in milliseconds. If it ends within 2 ms of the track's own end, it means that end.
        const ffmpeg::Input whole(m_file, ffmpeg::Input::EditList::Ignored);
        if (!whole || int(whole->nb_streams) <= m_stream.index)
            return edited;
        const FrameCount rest = framesInTicks(whole->streams[m_stream.index]->duration) - m_index.primingFrames;
        return std::abs(rest - edited) <= m_header.rate / 500 ? rest : edited;
    }

    const FileView& m_file;
    ffmpeg::Input& m_input;
    AVStream& m_stream;
    std::int64_t m_declaredTicks; // the track's length, as its header gives it
    bool m_ambisonic;
    bool m_hasTimes = m_input.is("matroska") || m_input.is("ogg") || m_input.is("flac");
    std::optional<FrameCount> m_clockAhead; // how far the last time stamp was ahead of the counted frames
    ffmpeg::Owned<AVCodecContext> m_decoder;
    ffmpeg::Owned<AVFrame> m_frame{ffmpeg::av_frame_alloc()};
    ffmpeg::Owned<AVPacket> m_lastPacket{ffmpeg::av_packet_alloc()};
    PacketIndex m_index;
    CodecReader::Header& m_header = m_index.header;
    FrameCount m_end = 0;        // the frames counted so far
    FrameCount m_tailFrames = 0; // the padding after the sound
    std::int64_t m_packets = 0;
    std::int64_t m_lastByte = -1;
};

} // namespace

PacketMeter::PacketMeter(AVStream& stream, int usualFrames) : m_codec(stream.codecpar), m_usualFrames(usualFrames)
{
    const AVCodecID id = m_codec->codec_id;
    if (!hasParsedLengths(id))
        return;
    m_context.reset(ffmpeg::avcodec_alloc_context3(nullptr));
    m_parser.reset(ffmpeg::av_parser_init(id));
    if (!m_context || !m_parser || ffmpeg::avcodec_parameters_to_context(m_context.get(), m_codec) < 0)
        throw std::bad_alloc();
    m_parser->flags |= PARSER_FLAG_COMPLETE_FRAMES;
}

bool PacketMeter::hasFixedLength() const
{
    return !m_parser && ffmpeg::av_get_bits_per_sample(m_codec->codec_id) == 0;
}

int PacketMeter::framesOf(const AVPacket& packet)
{
    if (hasFixedLength())
        return m_usualFrames;
    if (!m_parser)
        return ffmpeg::av_get_audio_frame_duration2(m_codec, packet.size);
    std::uint8_t* parsed = nullptr;
    int size = 0;
    m_parser->duration = 0;
    ffmpeg::av_parser_parse2(m_parser.get(), m_context.get(), &parsed, &size, packet.data, packet.size, AV_NOPTS_VALUE,
                             AV_NOPTS_VALUE, -1);
    return std::max(0, m_parser->duration);
}

std::shared_ptr<const PacketIndex> PacketIndex::of(const FileView& file, const ChunkList& chunks)
{
    constexpr std::size_t mostKept = 256;
    static std::mutex guard;
    static std::deque<std::pair<std::string, std::shared_ptr<const PacketIndex>>> kept;
    {
        const std::scoped_lock lock(guard);
        for (const auto& [identity, index] : kept)
            if (identity == file.identity())
                return index;
    }
    ffmpeg::Input input(file);
    if (!input)
        return nullptr;
    AVStream* stream = input.chooseSound();
    if (stream == nullptr)
        throw cannotRead(file.path(), Text::tr("it has no track of sound"));
    auto index = std::make_shared<const PacketIndex>(PacketScan(file, input, *stream).run(chunks));
    const std::scoped_lock lock(guard);
    kept.emplace_front(file.identity(), index);
    kept.resize(std::min(kept.size(), mostKept));
    return index;
}

} // namespace periphon::io
