#pragma once

#include "base/Units.h"

#include <algorithm>

namespace periphon::engine {

/// From the renderer's frames to the scene's. The renderer's only ever go up, also when playback loops.
struct TimeMap {
    base::FrameCount offset = 0;  ///< the renderer's frame at which the scene's first would play
    base::FrameCount loopEnd = 0; ///< With 0 the scene plays once.
    base::FrameCount loopStart = 0;

    base::FrameCount sceneFrame(base::FrameCount frame) const
    {
        frame -= offset;
        return loopEnd > 0 && frame >= loopEnd ? loopStart + (frame - loopStart) % (loopEnd - loopStart) : frame;
    }

    /// Cuts `count` frames from `first` on where the loop jumps back, and calls `visit(offset, frames, sceneFrame)` for
    /// each run.
    template <typename Visit>
    void forEachRun(base::FrameCount first, int count, Visit&& visit) const
    {
        for (int done = 0; done < count;) {
            const base::FrameCount start = sceneFrame(first + done);
            const int frames =
                static_cast<int>(std::min<base::FrameCount>(count - done, loopEnd > 0 ? loopEnd - start : count));
            visit(done, frames, start);
            done += frames;
        }
    }

    bool operator==(const TimeMap&) const = default;
};

} // namespace periphon::engine
