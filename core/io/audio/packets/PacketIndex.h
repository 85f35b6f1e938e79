#pragma once

#include "io/audio/packets/PacketSource.h"
#include "io/audio/packets/Passage.h"

namespace periphon::io {

/// What one pass over a track's packets finds. Containers give lengths that are estimates, and times in whole
/// milliseconds, so frames are counted instead. Those counts start at the first packet, padding included, and know of
/// no gaps.
struct PacketIndex {
    /// Packets of one length that follow each other.
    struct Run {
        std::int64_t firstPacket = 0;
        base::FrameCount firstFrame = 0;
        int framesOfEach = 0;
    };

    struct SeekPoint {
        PacketMark mark;
        std::int64_t packet = 0;
    };

    /// From this packet on, the time stamps are ahead of the counted sound by another amount than before.
    struct ClockReading {
        base::FrameCount frame = 0;
        base::Seconds counted = 0; ///< the sound before that frame
        base::Seconds ahead = 0;
        base::Seconds packetSeconds = 0;
    };

    /// Reads the source to its end. Throws, naming the file, if it has no sound that can be decoded.
    static PacketIndex of(PacketSource& source, const Path& file);

    base::FrameCount firstFrameOf(std::int64_t packet) const;
    base::FrameCount frames() const { return passages.back().end(); }
    const Passage& passageAt(base::FrameCount frame) const;

    SoundShape shape; ///< the widest
    bool isAmbisonic = false;
    int usualFrames = 0;                ///< of the first packet that decodes
    base::FrameCount primingFrames = 0; ///< the padding that the codec puts before the sound
    base::FrameCount skippedFrames = 0; ///< what the container asks to have dropped there, which may be the same
    base::FrameCount tailFrames = 0;    ///< the padding after the sound
    int settlingPackets = 0;            ///< that a decoder needs after a seek, however long they are
    base::Seconds clockJitter = 0;      ///< by which the codec alone can put a time stamp off
    std::vector<Run> runs;
    std::vector<Passage> passages;
    std::vector<SeekPoint> seekPoints; ///< none if the codec must be decoded from its start
    std::vector<ClockReading> clock;   ///< empty if there are no time stamps
};

} // namespace periphon::io
