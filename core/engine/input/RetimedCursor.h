#pragma once

#include "engine/input/ClipMap.h"
#include "engine/input/RecordingCursor.h"

namespace periphon::engine {

/// Reads a recording on the scene's clock. Each frame is interpolated at its exact position, so the samples are the
/// same wherever reading starts. Where the two clocks agree, the recording is passed on untouched.
class RetimedCursor {
public:
    RetimedCursor(RecordingCursor cursor, const RecorderClock& clock);

    /// As RecordingCursor::add(), with frames counted on the scene's clock.
    void add(base::FrameCount from, base::FrameCount end, float gain, dsp::ConstSamples gains, dsp::AudioView out);

private:
    base::FrameCount firstTapOf(base::FrameCount frame) const;
    void hold(base::FrameCount first, int frames, base::FrameCount lastNeeded, int channels);

    RecordingCursor m_cursor;
    RecorderClock m_clock;
    dsp::AudioBuffer m_held; // the recording's frames from m_firstHeld up to m_endHeld
    base::FrameCount m_firstHeld = 0;
    base::FrameCount m_endHeld = 0;
};

} // namespace periphon::engine
