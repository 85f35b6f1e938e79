#pragma once

#include "dsp/spectral/Covariance.h"
#include "dsp/spectral/Framing.h"
#include "methods/split/SplitParameters.h"

namespace periphon::methods {

/// Gives each bin its own β: lower on transients, higher in steady noise, and tilted by panning.
class BetaControl {
public:
    explicit BetaControl(const dsp::Framing& framing);
    void reset();

    /// `trace` is the averaged power summed over the channels; the first two of them are left and right.
    dsp::ConstSamples process(const dsp::Spectra& frame, const dsp::Covariance& covariance, dsp::ConstSamples trace,
                              const SplitParameters& parameters);

private:
    void lowerOnTransients(const dsp::Spectra& frame, float amount);
    void raiseInNoise(dsp::ConstSamples trace, float amount);
    void tiltByPanning(dsp::ConstSamples left, dsp::ConstSamples right, float amount);

    dsp::Floats m_beta;
    dsp::Floats m_power;
    dsp::Floats m_smoothed;
    dsp::Floats m_previousTrace;
    dsp::Floats m_noiseFloor;
    float m_floorRise;
    int m_settlingFrames; // while the average still rises from zero, its minimum is no floor
    int m_framesHeard = 0;
};

} // namespace periphon::methods
