#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Framing.h"

namespace periphon::methods {

/// A separated background still holds a little of the voice, most of all where that was far the stronger. This finds
/// the gain for each bin that keeps such a residue out of the surrounds.
class ResidueGuard {
public:
    explicit ResidueGuard(const dsp::Framing& framing);
    void reset();

    /// Takes a frame of the background, and the power in each bin of the dialogue that was taken out of it.
    dsp::ConstSamples process(const dsp::Spectra& background, dsp::ConstSamples dialoguePower);

private:
    float m_retention;
    dsp::Floats m_power;
    dsp::Floats m_backgroundAverage;
    dsp::Floats m_dialogueAverage;
    dsp::Floats m_gains;
};

} // namespace periphon::methods
