#pragma once

#include "scene/model/Clip.h"

#include <span>

namespace periphon::engine {

/// A clip's times in frames, at the scene's rate.
struct ClipFrames {
    ClipFrames(const scene::Clip& clip, std::size_t indexInTrack, int rate);

    /// The frame of the recording that plays at a frame of the scene, as if the clip had no ends.
    base::FrameCount recordingFrame(base::FrameCount sceneFrame) const;

    std::size_t index;
    base::FrameCount start; ///< in the scene, as is the end
    base::FrameCount end;
    base::FrameCount offset; ///< in the recording
    base::FrameCount
        period; ///< How much is played before it repeats. A clip that does not repeat has its whole length here.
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
        auto count = std::ranges::lower_bound(m_clips, to, {}, &ClipFrames::start) - m_clips.begin();
        while (count > 0 && m_latestEnds[count - 1] > from)
            if (const ClipFrames& clip = m_clips[--count]; clip.end > from)
                visit(clip);
    }

private:
    std::vector<ClipFrames> m_clips;            // in the order of their starts
    std::vector<base::FrameCount> m_latestEnds; // among each clip and those before it
};

} // namespace periphon::engine
