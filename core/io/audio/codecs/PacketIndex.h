#pragma once

#include "io/audio/codecs/CodecReader.h"
#include "io/audio/codecs/Ffmpeg.h"

#include <map>

namespace periphon::io {

/// Tells how many frames each packet of a track decodes to, without decoding it.
class PacketMeter {
public:
    /// `usualFrames` is the length of a packet, for the codecs whose packets all have one length.
    PacketMeter(AVStream& stream, int usualFrames);

    /// Packets must be given in the order of the file.
    int framesOf(const AVPacket& packet);
    bool hasFixedLength() const;

private:
    AVCodecParameters* m_codec;
    int m_usualFrames;
    ffmpeg::Owned<AVCodecContext> m_context;
    ffmpeg::Owned<AVCodecParserContext> m_parser;
};

/// What one pass over a track's packets finds. Containers give lengths that are estimates, and times in whole
/// milliseconds, so frames are counted instead. Those counts start at the first packet, padding included.
struct PacketIndex {
    /// A packet that a seek can find again.
    struct SeekPoint {
        std::int64_t byte;
        int size;
        std::int64_t time;    ///< the container's time stamp
        base::FrameCount end; ///< the count of frames up to the end of this packet
    };

    /// Recent indexes are cached, as a file is opened several times. It gives null, or throws, as ffmpegReader() does.
    static std::shared_ptr<const PacketIndex> of(const FileView& file, const ChunkList& chunks);

    CodecReader::Header header;
    int usualFrames = 0;
    base::FrameCount primingFrames = 0; ///< the padding that the codec puts before the sound
    std::vector<SeekPoint> seekPoints;
    std::map<std::int64_t, base::FrameCount> gaps; ///< the frames that are missing before the packet of that time
};

/// Whether an edit list leaves the packet out, other than as padding at the start.
inline bool isEditedOut(const AVPacket& packet)
{
    return (packet.flags & AV_PKT_FLAG_DISCARD) != 0 && packet.pts >= 0;
}

} // namespace periphon::io
