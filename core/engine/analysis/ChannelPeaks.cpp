#include "engine/analysis/ChannelPeaks.h"

#include "dsp/simd/Kernels.h"
#include "io/audio/AudioReader.h"

#include <algorithm>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace scene;
using namespace io;

AudioBuffer channelPeaks(const Recording& recording, int parts, const Progress& progress)
{
    AudioReader reader(recording, recording.rate);
    AudioBuffer excerpt(recording.channels,
                        static_cast<int>(std::clamp<FrameCount>(recording.frames / parts, 1, recording.rate / 4)));
    AudioBuffer peaks(recording.channels, parts);
    for (int part = 0; part < parts; ++part) {
        progress(double(part) / parts);
        reader.read(recording.frames * part / parts, excerpt.frames(), excerpt);
        for (int channel = 0; channel < recording.channels; ++channel)
            peaks[channel][part] = peak(excerpt[channel]);
    }
    return peaks;
}

} // namespace periphon::engine
