#include "io/audio/film/ContainerReader.h"

#include "io/audio/codecs/Comments.h"
#include "io/audio/codecs/Ending.h"
#include "io/audio/codecs/Recent.h"
#include "io/audio/film/ContainerTrack.h"
#include "io/audio/packets/SplicedReader.h"

#include <algorithm>
#include <sstream>

namespace periphon::io {

using namespace base;
using namespace space;

namespace {

/// That of Matroska's time stamps.
constexpr Seconds usualRounding = 0.001;

/// Adds what a container says of a track to what its packets do.
class TrackSurvey {
public:
    TrackSurvey(const FileView& file, const ChunkList& chunks, ContainerTrack& track)
        : m_file(file), m_chunks(chunks), m_track(track), m_input(track.input()), m_stream(track.stream()),
          m_declaredTicks(m_stream.duration)
    {
    }

    SplicedTrack run()
    {
        m_track.watchPicture();
        PacketIndex index = PacketIndex::of(m_track, m_file.path());
        m_rate = index.shape.rate;
        takePadding(index);
        // GXF rounds its time stamps to whole fields. AVI's ticks are as long, but count whole packets exactly.
        if (const Seconds tick = av_q2d(m_stream.time_base); tick > usualRounding && !m_input.is("avi"))
            index.clockJitter += tick;
        const TimeLine line = timeLine(index);
        const bool cutShort = isCutShort(index);
        SplicedTrack track(std::move(index), line, m_file.path());
        CodecReader::Header& header = track.header;
        header.order = channelOrder(track.index);
        header.hasPicture = line.hasPicture;
        header.isLossless = ffmpeg::isLossless(m_stream.codecpar->codec_id);
        header.cutShort = cutShort;
        if (const std::optional<FrameCount> length = statedLength(track.index))
            header.frames = std::min(header.frames, track.sound.lead + *length);
        // No codec puts more than three of its packets before the sound.
        const std::vector<Splice>& splices = track.sound.splices;
        const FrameCount early = splices.empty() ? 0 : splices.front().firstCounted - track.index.primingFrames;
        if (early > (header.isLossless ? 0 : 3 * track.index.usualFrames) + m_rate / 500)
            header.notices.push_back(Text::tr("\"%1\" has %2 s of sound before its first picture, which is left out")
                                         .arg(m_file.path())
                                         .arg(double(early) / m_rate));
        if (line.hasPicture && !line.origin)
            header.notices.push_back(
                Text::tr("the clocks of sound and picture in \"%1\" do not agree, so both are taken to start together")
                    .arg(m_file.path()));
        return track;
    }

private:
    void takePadding(PacketIndex& index) const
    {
        // MP4 gives its padding in the units of its clock, which for HE-AAC may run at half the rate.
        index.primingFrames =
            std::max(index.primingFrames, m_input.is("mov") ? framesInTicks(index.skippedFrames) : index.skippedFrames);
        // A CAF file gives its padding and its length in its packet table, and FFmpeg ignores them.
        if (const FrameCount priming = m_chunks.number(packetTable(), 16, 4); priming < index.frames())
            index.primingFrames = std::max(index.primingFrames, priming);
    }

    std::string packetTable() const
    {
        return m_chunks.kind() == ChunkList::Kind::Caf ? m_chunks.content("pakt", 20) : std::string();
    }

    TimeLine timeLine(const PacketIndex& index) const
    {
        TimeLine line{m_input.pictureStart(&m_stream), false, m_track.pictureJumps(), av_q2d(m_stream.time_base)};
        line.hasPicture = line.origin.has_value();
        line.tick = std::min(line.tick, usualRounding);
        if (!line.origin || index.clock.empty())
            return line;
        const Seconds lead = index.clock.front().ahead - *line.origin;
        if (lead + double(index.frames()) / m_rate <= 0 || (m_input.hasBroadcastClock() && lead > longestGap))
            line.origin.reset();
        return line;
    }

    ChannelOrder channelOrder(const PacketIndex& index) const
    {
        const int channels = index.shape.channels;
        const AVCodecID codec = m_stream.codecpar->codec_id;
        if (m_input.is("mov"))
            if (const auto field = ChannelOrder::ofSpatialMovie(m_file, m_stream.index, channels))
                return *field;
        if (index.isAmbisonic)
            return {{}, Convention::Ambix};
        if (ffmpeg::isPcm(codec) && m_chunks.kind() != ChunkList::Kind::None)
            return ChannelOrder::ofChunks(m_chunks, channels);
        if (ffmpeg::isPcm(codec) && m_input.is("mov"))
            return ChannelOrder::ofMovie(m_file, m_stream.index, channels);
        const std::uint64_t mask = index.shape.mask;
        return ChannelOrder::ofMask(m_input.is("flac") ? readComments(m_file).mask.value_or(mask) : mask, channels);
    }

    FrameCount framesInTicks(std::int64_t ticks) const
    {
        constexpr double mostFrames = 1e15; // keeps a damaged time stamp within the range of the result
        return std::llround(std::clamp(double(ticks) * av_q2d(m_stream.time_base) * m_rate, 0.0, mostFrames));
    }

    bool isCutShort(const PacketIndex& index) const
    {
        if (m_input.is("matroska"))
            return matroskaIsCutShort(m_file);
        if (m_input.is("ogg"))
            return oggIsCutShort(m_file);
        FrameCount end = 0;
        for (const Passage& passage : index.passages)
            end += std::llround(passage.seconds() * m_rate);
        if (!index.clock.empty()) // gaps count towards the length
            end += std::llround(std::clamp(index.clock.back().ahead - index.clock.front().ahead, 0.0, 1e7) * m_rate);
        if (m_input.isOneOf({"flac", "wv", "ape", "tta"}))
            return end < framesInTicks(m_declaredTicks);
        // The length that a lossy track declares may include padding, so two packets are allowed for that.
        return m_input.isOneOf({"mov", "mp3"}) &&
               end + FrameCount(2) * index.usualFrames < framesInTicks(m_declaredTicks);
    }

    /// Counted from the end of the padding.
    std::optional<FrameCount> statedLength(const PacketIndex& index) const
    {
        if (const FrameCount valid = m_chunks.number(packetTable(), 8, 8); valid > 0)
            return std::min(valid, index.frames());
        // The length at the head of a movie in fragments is only that of the first fragment.
        const FrameCount edited = framesInTicks(m_declaredTicks);
        if (!m_input.is("mov") || edited <= 0 || m_stream.nb_frames <= 0 || m_stream.duration != m_declaredTicks)
            return std::nullopt;
        // iTunes gives the padding and the length in a tag: the second to fourth of its hexadecimal numbers.
        if (const char* tag = ffmpeg::tagIn(m_input->metadata, "iTunSMPB")) {
            std::istringstream words(tag);
            std::int64_t ticks = 0;
            if (words >> std::hex >> ticks >> ticks >> ticks >> ticks && ticks > 0)
                return framesInTicks(ticks);
        }
        // An edit list is often in milliseconds. If it ends within 2 ms of the track's own end, it means that end.
        const ffmpeg::Input whole(m_file, ffmpeg::Input::EditList::Ignored);
        if (!whole || int(whole->nb_streams) <= m_stream.index)
            return edited;
        const FrameCount rest = framesInTicks(whole->streams[m_stream.index]->duration) - index.primingFrames;
        return std::abs(rest - edited) <= m_rate / 500 ? rest : edited;
    }

    const FileView& m_file;
    const ChunkList& m_chunks;
    ContainerTrack& m_track;
    const ffmpeg::Input& m_input;
    const AVStream& m_stream;
    std::int64_t m_declaredTicks; // the track's length, as its header gives it
    int m_rate = 0;
};

} // namespace

std::unique_ptr<CodecReader> containerReader(const FileView& file, const ChunkList& chunks, int track)
{
    static Recent<std::shared_ptr<const SplicedTrack>> recent;
    const auto survey = [&] {
        const std::unique_ptr<ContainerTrack> packets = ContainerTrack::open(file, track);
        if (!packets)
            throw cannotRead(file.path(), Text::tr("its header is cut short or damaged"));
        return std::make_shared<const SplicedTrack>(TrackSurvey(file, chunks, *packets).run());
    };
    return splicedReader(recent.get(file.identity() + std::to_string(track), survey),
                         [file, track] { return ContainerTrack::open(file, track); });
}

} // namespace periphon::io
