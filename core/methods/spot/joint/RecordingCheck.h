#pragma once

#include "dsp/buffer/AudioView.h"
#include "methods/spot/joint/JointFilters.h"

#include <functional>

namespace periphon::methods {

/// The sound of a stretch. It is read piece by piece and more than once, so that a large array is never held whole.
struct StretchAudio {
    base::FrameCount frames = 0;
    /// Fills the view with a microphone's channels, from that frame of the stretch on. It may reach beyond the ends.
    std::function<void(int microphone, base::FrameCount first, dsp::AudioView)> read = {};
};

/// Which channels of a stretch can be used, and what is wrong with the recordings.
struct RecordingCheck {
    RecordingCheck(const JointSetup& setup, const StretchAudio& audio);

    struct Microphone {
        std::vector<int> alive = {}; ///< It is empty if the microphone is of no use.
        double meanSquare = 0;
    };

    std::vector<Microphone> microphones;
    std::vector<RecordingFault> faults;
};

} // namespace periphon::methods
