#pragma once

#include "dsp/spectral/Covariance.h"
#include "dsp/spectral/Framing.h"
#include "methods/split/SplitParameters.h"

namespace periphon {

/// Gives each bin its own β: lower on transients, higher in steady noise, and tilted by panning.
class BetaControl {
public:
    explicit BetaControl(const Framing& framing);

    /// `trace` is the averaged power summed over the channels; the first two of them are left and right.
    ConstSamples process(const Spectra& frame, const Covariance& covariance, ConstSamples trace,
                         const SplitParameters& parameters);

private:
    void lowerOnTransients(const Spectra& frame, float amount);
    void raiseInNoise(ConstSamples trace, float amount);
    void tiltByPanning(ConstSamples left, ConstSamples right, float amount);

    Floats m_beta;
    Floats m_power;
    Floats m_smoothed;
    Floats m_previousTrace;
    Floats m_noiseFloor;
    float m_floorRise;
    int m_settlingFrames; // while the average still rises from zero, its minimum is no floor
};

} // namespace periphon
