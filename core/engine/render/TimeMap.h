#pragma once

#include "base/Units.h"

#include <limits>

namespace periphon::engine {

/// Counts the blocks that a renderer has stepped through. It only ever goes up, also when playback loops.
using BlockIndex = std::int64_t;

/// From the renderer's frames to the scene's.
struct TimeMap {
    base::FrameCount offset = 0;
    base::FrameCount loopEnd = 0; ///< 0 plays once
    base::FrameCount loopStart = 0;

    base::FrameCount sceneFrame(base::FrameCount frame) const
    {
        frame -= offset;
        return loopEnd > 0 && frame >= loopEnd ? loopStart + (frame - loopStart) % (loopEnd - loopStart) : frame;
    }

    /// How many frames follow on from this one before the loop jumps back.
    base::FrameCount run(base::FrameCount frame) const
    {
        return loopEnd > 0 ? loopEnd - sceneFrame(frame) : std::numeric_limits<base::FrameCount>::max();
    }

    bool operator==(const TimeMap&) const = default;
};

} // namespace periphon::engine
