#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Framing.h"

namespace periphon::methods {

/// A voice reaches spaced microphones at different times. This finds that delay between left and right, by the phase
/// transform of their cross spectrum, and takes it out. A panned voice has none, and then nothing changes.
class PairAligner {
public:
    /// It aligns that many bins, counted from 0 Hz.
    PairAligner(const dsp::Framing& framing, int bins);
    void reset();

    /// Returns the right channel in step with the left one. `weight`, from 0 to 1, is how much this frame is to count.
    dsp::ConstSpectrum process(dsp::ConstSpectrum left, dsp::ConstSpectrum right, float weight);

private:
    void chooseDelay();

    float m_retention;
    dsp::Spectra m_turns; // Each delay has the phase that undoes it. The first is no delay.
    dsp::Spectra m_cross;
    dsp::Spectra m_phase;
    dsp::Spectra m_aligned;
    int m_delay = 0;
    bool m_choosesNext = false;
};

} // namespace periphon::methods
