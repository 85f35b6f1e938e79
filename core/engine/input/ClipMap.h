#pragma once

#include "base/Units.h"
#include "dsp/buffer/AudioBuffer.h"
#include "scene/model/Scene.h"

namespace periphon::engine {

/// A clip, in frames at one rate.
class ClipMap {
public:
    /// A stretch of the scene that is one stretch of the recording, or silence.
    struct Run {
        base::FrameCount from; ///< in the recording
        int frames;
        bool sounds;
    };

    ClipMap(const scene::Clip& clip, const scene::Recording& recording, int rate);

    /// Of `most` frames at most.
    Run runAt(base::FrameCount sceneFrame, int most) const;
    /// Fades the run that was read to `at`. Where the clip cuts into the recording, 2 ms of fade prevent a click.
    void fade(base::FrameCount sceneFrame, const Run& run, dsp::AudioBuffer& audio, int at) const;

private:
    scene::Clip m_clip;
    int m_rate;
    // of the recording
    base::FrameCount m_whole;
    base::FrameCount m_start;
    base::FrameCount m_offset;
    base::FrameCount m_length;
    base::FrameCount m_period;
};

} // namespace periphon::engine
