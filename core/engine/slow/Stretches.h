#pragma once

#include "base/Units.h"

namespace periphon::engine {

/// Frames of a scene, from `start` up to `end`.
struct FrameRange {
    base::FrameCount start = 0;
    base::FrameCount end = 0;

    base::FrameCount length() const { return end - start; }
    bool operator==(const FrameRange&) const = default;
};

/// Cuts a recording's time in the scene into stretches of equal length. They depend on nothing else, such as where
/// playing began.
class Stretches {
public:
    /// Two stretches that are cross-faded, or one with all of the share.
    struct Blend {
        int stretch = 0;
        float nextShare = 0;
    };

    /// No stretch is longer than `longestFrames`. Neighbours are cross-faded over `fadeFrames` around their border.
    Stretches(const FrameRange& whole, base::FrameCount longestFrames, base::FrameCount fadeFrames);

    int count() const { return m_count; }
    FrameRange operator[](int stretch) const { return {borderOf(stretch), borderOf(stretch + 1)}; }
    /// What its analysis listens to: as much as the longest stretch with its fades, if the recording has that much.
    FrameRange heardBy(int stretch) const;

    /// The first and the last stretch also serve the frames before and after.
    int stretchAt(base::FrameCount frame) const;
    Blend blendAt(base::FrameCount frame) const;

    bool operator==(const Stretches&) const = default;

private:
    base::FrameCount borderOf(int stretch) const { return m_whole.start + m_whole.length() * stretch / m_count; }

    FrameRange m_whole;
    base::FrameCount m_longestFrames;
    base::FrameCount m_fadeFrames;
    int m_count;
};

} // namespace periphon::engine
