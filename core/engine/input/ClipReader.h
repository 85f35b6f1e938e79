#pragma once

#include "engine/input/RetimedCursor.h"

namespace periphon::engine {

/// Plays one clip, with its clock, its gain and polarity, its fades and the seams where it repeats.
class ClipReader {
public:
    /// It may read the recording, which has that many channels.
    ClipReader(const scene::Clip& clip, const ClipFrames& frames, RecordingCursor cursor, int channels, int rate);

    /// Adds what the clip plays from that frame of the scene on to `out`.
    void add(base::FrameCount sceneFrame, dsp::AudioView out);

private:
    void makeSeam(base::FrameCount recordingFrames, int channels);
    dsp::ConstSamples gainsFrom(base::FrameCount sceneFrame, int frames);

    ClipFrames m_frames;
    RetimedCursor m_cursor;
    int m_rate;
    float m_gain;
    std::array<dsp::Envelope<double>, 2> m_fades;    // the user's, which keep the power
    std::array<dsp::Envelope<double>, 2> m_declicks; // straight ones where the clip cuts into the recording
    dsp::Floats m_gains;
    dsp::AudioBuffer m_seam;      // the cross-fade, which is the same at every repetition
    bool m_seamEndsPeriod = true; // or else it starts the next one
};

} // namespace periphon::engine
