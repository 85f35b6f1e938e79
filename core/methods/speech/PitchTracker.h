#pragma once

#include "dsp/spectral/Fft.h"
#include "dsp/spectral/Framing.h"

namespace periphon::methods {

/// Follows a voice's fundamental, from 60 to 330 Hz, by the autocorrelation of its compressed spectrum.
class PitchTracker {
public:
    struct Pitch {
        float hz = 0;
        float voicing = 0; ///< It is 0 for noise and 1 for a clear tone.
    };

    explicit PitchTracker(const dsp::Framing& framing);
    void reset();

    /// `power` is |X|² for each bin of one frame. Both results are 0 if no fundamental is found.
    Pitch process(dsp::ConstSamples power);

private:
    dsp::Framing m_framing;
    dsp::Fft m_fft;
    dsp::Spectra m_compressed;
    float m_lastLag = 0; // This is the period that was found last, in samples.
};

} // namespace periphon::methods
