#include "methods/spot/BeamEqualizer.h"

#include "base/Units.h"
#include "dsp/filter/FilterDesign.h"
#include "dsp/simd/Kernels.h"

#include <algorithm>

namespace periphon::methods {

using namespace base;
using namespace dsp;

Spectra beamEqualizer(ConstSamples impulseResponse, const Framing& framing)
{
    // About 1 ms before the peak and 5 ms after it are the microphone's own. Later sound is the room's, and a longer
    // filter would wrap around in the window.
    const int before = framing.hop / 16;
    const int after = framing.hop / 4;
    const int top =
        static_cast<int>(std::ranges::max_element(impulseResponse, {}, [](float sample) { return std::abs(sample); }) -
                         impulseResponse.begin());
    Fft fft(framing.size());
    clear(fft.time());
    for (int n = std::max(0, top - before); n < std::min(int(impulseResponse.size()), top + after); ++n)
        fft.time()[(n - top + framing.size()) % framing.size()] = impulseResponse[n] / std::abs(impulseResponse[top]);
    fadeOut(fft.time().subspan(after / 2, after / 2));
    Spectra equalizer(1, framing.bins());
    const Spectrum bins = equalizer[0];
    fft.forward(bins);

    constexpr double octaveFromHz = 707; // This is the octave around 1 kHz.
    const int first = static_cast<int>(octaveFromHz / framing.binHz());
    float level = tinyPower;
    for (int k = first; k < 2 * first; ++k)
        level += std::norm(bins[k]) / float(first);
    constexpr float leastPower = 0.01F; // No band is raised by more than 20 dB, as it would hold mostly noise.
    for (int k = 0; k < bins.bins(); ++k) {
        const Complex response = bins[k] / std::sqrt(level);
        bins.set(k, std::conj(response) / maxOf(std::norm(response), leastPower));
    }
    return equalizer;
}

} // namespace periphon::methods
