#include "io/audio/packets/PacketIndex.h"

#include "base/Cancel.h"
#include "io/audio/codecs/CodecReader.h"
#include "io/audio/packets/PacketMeter.h"
#include "scene/model/Limits.h"

#include <algorithm>

namespace periphon::io {

using namespace base;
using namespace scene;

namespace {

class PacketScan {
public:
    PacketScan(PacketSource& source, const Path& file) : m_source(source), m_codec(source.codec()), m_file(file) {}

    PacketIndex run()
    {
        const std::vector<ffmpeg::Owned<AVPacket>> first = decodeFirst();
        checkLimits(m_file, m_firstSound.shape.channels, m_firstSound.shape.rate);
        PacketMeter meter(m_codec, *first.back(), m_firstSound);
        takeTraits(meter);
        for (const ffmpeg::Owned<AVPacket>& packet : first) {
            count(*packet, meter);
            // The first packet of Vorbis only primes the decoder.
            if (m_codec.codec_id == AV_CODEC_ID_VORBIS && packet == first.front())
                m_index.primingFrames = std::max(m_index.primingFrames, m_index.frames());
        }
        const ffmpeg::Owned<AVPacket> packet(ffmpeg::av_packet_alloc());
        while (counted() <= limits::seconds && m_source.read(*packet))
            count(*packet, meter);
        if (const int longer = meter.finish(); longer > 0 || m_packets > std::ssize(first))
            m_index.passages.back().frames += longer;
        if (!meter.settles())
            m_index.seekPoints.clear();
        m_index.shape = widestShape(m_index.passages);
        checkLimits(m_file, m_index.shape.channels, m_index.shape.rate);
        return std::move(m_index);
    }

private:
    /// Only a decoded frame tells the channels and the rate: HE-AAC may have twice what its container says of both.
    std::vector<ffmpeg::Owned<AVPacket>> decodeFirst()
    {
        const char* name = ffmpeg::avcodec_get_name(m_codec.codec_id);
        if (ffmpeg::avcodec_find_decoder(m_codec.codec_id) == nullptr)
            throw cannotRead(m_file, Text::tr("its sound is in a coding that cannot be read (%1)").arg(name));
        const ffmpeg::Owned<AVCodecContext> decoder = ffmpeg::decoderFor(m_codec);
        if (!decoder)
            throw cannotRead(m_file, Text::tr("its header is cut short or damaged"));
        std::vector<ffmpeg::Owned<AVPacket>> packets;
        // If none of so many decodes, the track counts as damaged. TrueHD that was cut needs up to 128.
        constexpr std::size_t mostTried = 200;
        while (packets.size() < mostTried) {
            AVPacket& packet = *packets.emplace_back(ffmpeg::av_packet_alloc());
            if (!m_source.read(packet))
                break;
            m_firstSound = decodeToMeasure(*decoder, &packet);
            if (m_firstSound.frames > 0)
                return packets;
        }
        throw cannotRead(m_file, packets.size() == 1 ? Text::tr("it holds no samples")
                                                     : Text::tr("its sound is damaged (%1)").arg(name));
    }

    void takeTraits(const PacketMeter& meter)
    {
        m_index.isAmbisonic = m_firstSound.isAmbisonic || m_codec.ch_layout.order == AV_CHANNEL_ORDER_AMBISONIC;
        m_index.usualFrames = m_firstSound.frames;
        m_index.primingFrames = std::max(0, m_codec.initial_padding);
        m_index.passages = {{0, 0, m_firstSound.shape}};
        // The time stamps of Vorbis can be off by half of its longest block.
        if (m_codec.codec_id == AV_CODEC_ID_VORBIS)
            m_index.clockJitter = 4096.0 / m_firstSound.shape.rate;
        if (meter.hasLoosePackets()) {
            m_index.primingFrames = std::max<FrameCount>(m_index.primingFrames, m_firstSound.paddingFrames);
            m_index.settlingPackets = 3; // one for a frame that spans packets, and two for the transform's overlap
            m_index.clockJitter = 3.0 * m_firstSound.frames / m_firstSound.shape.rate;
        }
    }

    Seconds counted() const { return m_earlierSeconds + m_index.passages.back().seconds(); }

    void count(AVPacket& packet, PacketMeter& meter)
    {
        const FrameCount discarded = readPadding(packet);
        addSeekPoint(packet, meter);
        const std::optional<double> stamp = m_source.secondsOf(packet, m_index.passages.back().shape.rate);
        const PacketSound sound = meter.measure(packet);

        const FrameCount start = m_index.frames();
        if (sound.shape != m_index.passages.back().shape) {
            m_earlierSeconds = counted();
            m_index.passages.push_back({start, 0, sound.shape});
        }
        if (m_index.runs.empty() || m_index.runs.back().framesOfEach != sound.frames)
            m_index.runs.push_back({m_packets, start, sound.frames});
        constexpr Seconds rounding = 0.002; // twice that of Matroska's time stamps, which are the coarsest
        if (stamp && (m_index.clock.empty() || std::abs(*stamp - counted() - m_index.clock.back().ahead) > rounding))
            m_index.clock.push_back({start, counted(), *stamp - counted(), double(sound.frames) / sound.shape.rate});
        m_index.tailFrames = discarded > 0 ? m_index.tailFrames + std::min<FrameCount>(discarded, sound.frames) : 0;
        m_index.passages.back().frames += sound.frames;
        if (++m_packets % 64 == 0)
            throwIfCancelled();
    }

    /// This side data has two counts of four bytes: the frames to drop at the start of the packet, and at its end.
    /// The second is returned.
    FrameCount readPadding(const AVPacket& packet)
    {
        std::size_t size = 0;
        const std::uint8_t* skip = ffmpeg::av_packet_get_side_data(&packet, AV_PKT_DATA_SKIP_SAMPLES, &size);
        if (size < 8)
            return 0;
        const std::string_view padding(reinterpret_cast<const char*>(skip), size);
        if (m_packets == 0)
            m_index.skippedFrames = FrameCount(fromLittleEndian(padding.substr(0, 4)));
        return FrameCount(fromLittleEndian(padding.substr(4, 4)));
    }

    /// Seek points lie at least a quarter of a second apart, which keeps the index of a long file small. Packets that
    /// share a block all have its position, so only the first of them can be one.
    void addSeekPoint(const AVPacket& packet, const PacketMeter& meter)
    {
        if (packet.pos > m_lastByte && counted() >= m_lastPointSeconds + 0.25 && meter.isBetweenSamples()) {
            if (const PacketMark mark = m_source.markOf(packet); mark.time != AV_NOPTS_VALUE) {
                m_index.seekPoints.push_back({mark, m_packets});
                m_lastPointSeconds = counted();
            }
        }
        m_lastByte = std::max(m_lastByte, packet.pos);
    }

    PacketSource& m_source;
    const AVCodecParameters& m_codec;
    const Path& m_file;
    PacketSound m_firstSound;
    PacketIndex m_index;
    Seconds m_earlierSeconds = 0; // of the passages before the last
    Seconds m_lastPointSeconds = 0;
    std::int64_t m_packets = 0;
    std::int64_t m_lastByte = -1;
};

} // namespace

PacketIndex PacketIndex::of(PacketSource& source, const Path& file)
{
    return PacketScan(source, file).run();
}

FrameCount PacketIndex::firstFrameOf(std::int64_t packet) const
{
    const Run& run = *std::prev(std::ranges::upper_bound(runs, packet, {}, &Run::firstPacket));
    return run.firstFrame + (packet - run.firstPacket) * run.framesOfEach;
}

const Passage& PacketIndex::passageAt(FrameCount frame) const
{
    return *std::prev(std::ranges::upper_bound(passages, frame, {}, &Passage::first));
}

} // namespace periphon::io
