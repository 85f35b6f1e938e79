#pragma once

#include "io/audio/packets/PacketIndex.h"

/// Lays the counted sound of a track along the time of its recording.
namespace periphon::io {

/// Time stamps that go back by more than this, or on by more than that, are those of a clock that was set anew.
inline constexpr base::Seconds longestOverlap = 0.5;
inline constexpr base::Seconds longestGap = 600;

/// A stretch of counted sound, and its place in the recording. What lies between two is silent.
struct Splice {
    base::FrameCount start = 0; ///< in the recording, at the widest shape's rate
    base::FrameCount frames = 0;
    base::FrameCount firstCounted = 0;
    base::FrameCount countedFrames = 0;
    int rate = 0; ///< of the counted frames

    base::FrameCount end() const { return start + frames; }
};

/// What the sound is kept in step with.
struct TimeLine {
    /// The time stamp of the recording's frame 0. Without one, the recording starts with its first sound.
    std::optional<base::Seconds> origin = {};
    /// A picture runs on whatever the sound does, so sound that is late or overlaps is cut to keep up with it.
    bool hasPicture = false;
    /// By how much the picture's clock was set anew, each time that it was.
    std::vector<base::Seconds> pictureJumps = {};
    base::Seconds tick = 0; ///< to which time stamps are rounded
};

struct SplicedSound {
    std::vector<Splice> splices; ///< in order, and without overlap
    /// Where the first sound after the codec's padding belongs. If it is negative, so much has been left out.
    base::FrameCount lead = 0;
    bool followsClock = false; ///< something was moved for the sake of its time stamps
};

SplicedSound splice(const PacketIndex& index, const TimeLine& line);

} // namespace periphon::io
