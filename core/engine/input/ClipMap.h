#pragma once

#include "base/Units.h"
#include "dsp/buffer/AudioBuffer.h"
#include "scene/model/Scene.h"

namespace periphon {

/// A clip, in frames at one rate.
class ClipMap {
public:
    /// A stretch of the scene that is one stretch of the recording, or silence.
    struct Run {
        FrameCount from; ///< in the recording
        int frames;
        bool sounds;
    };

    ClipMap(const Clip& clip, const Recording& recording, int rate);

    /// Of `most` frames at most.
    Run runAt(FrameCount sceneFrame, int most) const;
    /// Fades the run that was read to `at`. Where the clip cuts into the recording, 2 ms of fade prevent a click.
    void fade(FrameCount sceneFrame, const Run& run, AudioBuffer& audio, int at) const;

private:
    Clip m_clip;
    int m_rate;
    double m_seconds; // of the recording
    FrameCount m_whole;
    FrameCount m_start;
    FrameCount m_offset;
    FrameCount m_length;
    FrameCount m_period;
};

} // namespace periphon
