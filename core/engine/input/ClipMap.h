#pragma once

#include "scene/model/Clip.h"

#include <span>

namespace periphon::engine {

/// Finds a frame that is counted on the scene's clock among those that the recorder wrote.
struct RecorderClock {
    double speed = 1;
    double phase = 0; ///< Makes up for the rounding of a clip's start and offset, where the speed is not 1.

    double at(base::FrameCount frame) const { return double(frame) * speed + phase; }
};

/// A clip's times in frames, at the scene's rate. Frames of its recording are counted on the scene's clock too.
struct ClipFrames {
    ClipFrames(const scene::Clip& clip, std::size_t indexInTrack, int rate);

    /// The frame of the recording that plays at a frame of the scene, as if the clip had no ends.
    base::FrameCount recordingFrame(base::FrameCount sceneFrame) const;
    /// The same place on the recorder's own clock, where it may lie between two frames.
    double recordedPosition(base::FrameCount sceneFrame) const { return clock.at(recordingFrame(sceneFrame)); }

    std::size_t index;
    base::FrameCount start; ///< in the scene, as is the end
    base::FrameCount end;
    base::FrameCount offset; ///< in the recording
    base::FrameCount
        period; ///< How much is played before it repeats. A clip that does not repeat has its whole length here.
    RecorderClock clock;
    /// Where one clip goes on with just what another was playing, the sound is not cut.
    bool joinsEarlier = false;
    bool joinsLater = false;
};

/// Finds the clips of a track that sound at a time. Those whose recordings are missing are left out.
class ClipMap {
public:
    ClipMap(std::span<const scene::Clip> clips, int rate);

    /// Calls `visit` with each ClipFrames that overlaps the frames from `from` up to `to`, the latest start first. It
    /// does not allocate.
    template <typename Visit>
    void forEachIn(base::FrameCount from, base::FrameCount to, Visit&& visit) const
    {
        search(0, m_clips.size(), from, to, visit);
    }

private:
    /// The sorted clips are a tree, in which the middle one of a range stands for that range.
    template <typename Visit>
    void search(std::size_t first, std::size_t end, base::FrameCount from, base::FrameCount to, Visit& visit) const
    {
        const std::size_t middle = (first + end) / 2;
        if (first == end || m_latestEnds[middle] <= from || m_clips[first].start >= to)
            return;
        search(middle + 1, end, from, to, visit);
        if (m_clips[middle].start < to && m_clips[middle].end > from)
            visit(m_clips[middle]);
        search(first, middle, from, to, visit);
    }

    base::FrameCount findLatestEnd(std::size_t first, std::size_t end);
    void findJoins(std::span<const scene::Clip> clips);

    std::vector<ClipFrames> m_clips;            // in the order of their starts
    std::vector<base::FrameCount> m_latestEnds; // in the range that each clip stands for
};

} // namespace periphon::engine
