#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Bands.h"
#include "methods/split/SplitParameters.h"

namespace periphon::methods {

/// Estimates the direct sound of one channel, where there is no correlation between channels to find it from.
class MonoSplitter {
public:
    explicit MonoSplitter(const dsp::Framing& framing);
    void reset();
    void process(dsp::ConstSpectrum in, const SplitParameters& parameters, dsp::Spectrum direct);

private:
    void predictFromDecay();
    void predictFromFactorization();
    void fitWeights(float totalMagnitude);
    void rebuildModel(float totalMagnitude);
    void learnBases(float totalMagnitude);

    dsp::Framing m_framing;

    // Both methods use these, which have one value for each bin.
    dsp::Floats m_framePower;
    dsp::Floats m_smoothedPower;
    dsp::Floats m_ambientPower;
    dsp::Floats m_directGain;

    // The decay method keeps these powers for each bin.
    dsp::AudioBuffer m_pastPowers; // This is a ring of the last few values of m_smoothedPower.
    int m_oldest = 0;
    dsp::Floats m_tailPower;
    dsp::Floats m_floorPower;
    dsp::Floats m_predictedPower;

    // The factorisation models the bands' magnitudes as a weighted sum of a few basis spectra.
    dsp::Bands m_bands;
    dsp::AudioBuffer m_bases;      // Each channel is one basis, and sums to 1.
    dsp::AudioBuffer m_numerators; // These are the running sums that the bases are normalised from.
    dsp::Floats m_weights;
    bool m_hasLearnt = false;
    dsp::Floats m_bandPower;
    dsp::Floats m_magnitudes;
    dsp::Floats m_model;
    dsp::Floats m_magnitudeOverModel;
    dsp::Floats m_unexplainedPerBand; // This is a share of the power, from 0 to 1.
    dsp::Floats m_unexplainedPerBin;
};

} // namespace periphon::methods
