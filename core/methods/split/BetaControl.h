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

    /// Returns β for each bin. `trace` is the averaged power, summed over the channels. The first two channels must be
    /// left and right.
    dsp::ConstSamples process(const dsp::Spectra& frame, const dsp::Covariance& covariance, dsp::ConstSamples trace,
                              const SplitParameters& parameters);

private:
    void lowerOnTransients(const dsp::Spectra& frame, float amount);
    void raiseInNoise(dsp::ConstSamples trace, float amount);
    void tiltByPanning(dsp::ConstSamples left, dsp::ConstSamples right, float amount);

    dsp::Floats m_beta;
    dsp::Floats m_framePower;    // This is summed over the channels.
    dsp::Floats m_smoothedPower; // This is m_framePower, averaged over neighbouring bins but not over time.
    dsp::Floats m_previousTrace;
    dsp::Floats m_noiseFloor;
    float m_floorRisePerFrame;
    int m_settlingHops;
    int m_hopsHeard = 0; // It stops counting at m_settlingHops.
};

} // namespace periphon::methods
