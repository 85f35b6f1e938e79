#pragma once

#include "dsp/spectral/Fft.h"
#include "dsp/spectral/Framing.h"

namespace periphon {

/// Follows a voice's fundamental, from 60 to 330 Hz, by the autocorrelation of its compressed spectrum.
class PitchTracker {
public:
    struct Pitch {
        float hz = 0;
        float voicing = 0; ///< 0 for noise, 1 for a clear tone
    };

    explicit PitchTracker(const Framing& framing);
    Pitch process(ConstSamples power);

private:
    Framing m_framing;
    Fft m_fft;
    Spectra m_compressed;
    float m_lastLag = 0;
};

} // namespace periphon
