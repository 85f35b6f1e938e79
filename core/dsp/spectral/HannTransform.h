#pragma once

#include "dsp/spectral/Fft.h"
#include "dsp/spectral/Framing.h"

namespace periphon::dsp {

/// The frames of a finer transform than StftAnalyzer's: a Hann window of four hops, taken at every hop. It suits
/// filters that must span a room's early reflections. It remembers nothing, so it serves any channels.
class HannTransform {
public:
    static constexpr int windowHops = 4;

    /// The framing whose size and bins this transform has. Its hop is twice the real one.
    static Framing binsOf(const Framing& framing) { return {framing.rate, framing.hop * windowHops / 2}; }

    explicit HannTransform(const Framing& framing);

    void forward(ConstSamples window, Spectrum out);
    /// Adds the frame to a window's length of samples. The frames of successive hops add up to the signal.
    void addInverse(ConstSpectrum in, Samples out);

private:
    Fft m_fft;
    Floats m_window;
};

} // namespace periphon::dsp
