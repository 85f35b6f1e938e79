#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Bands.h"
#include "methods/split/SplitParameters.h"

namespace periphon {

/// Estimates the direct sound of one channel, which has no correlation to go by.
class MonoSplitter {
public:
    explicit MonoSplitter(const Framing& framing);
    void process(ConstSpectrum in, const SplitParameters& parameters, Spectrum direct);

private:
    void predictFromDecay();
    void leaveUnexplained();

    Framing m_framing;
    Floats m_power;
    Floats m_smoothed;
    Floats m_ambientPower;
    Floats m_gain;

    AudioBuffer m_past; // the smoothed power of the last few frames
    int m_oldest = 0;
    Floats m_tail;
    Floats m_floor;

    Bands m_bands;
    AudioBuffer m_bases; // one spectrum of band magnitudes for each component
    AudioBuffer m_numerators;
    Floats m_weights;
    bool m_hasLearnt = false;
    Floats m_magnitudes;
    Floats m_model;
    Floats m_ratio;
};

} // namespace periphon
