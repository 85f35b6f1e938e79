#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Bands.h"
#include "methods/split/SplitParameters.h"

namespace periphon::methods {

/// Estimates the direct sound of one channel, which has no correlation to go by.
class MonoSplitter {
public:
    explicit MonoSplitter(const dsp::Framing& framing);
    void reset();
    void process(dsp::ConstSpectrum in, const SplitParameters& parameters, dsp::Spectrum direct);

private:
    void predictFromDecay();
    void leaveUnexplained();

    dsp::Framing m_framing;
    dsp::Floats m_power;
    dsp::Floats m_smoothed;
    dsp::Floats m_ambientPower;
    dsp::Floats m_gain;

    dsp::AudioBuffer m_past; // the smoothed power of the last few frames
    int m_oldest = 0;
    dsp::Floats m_tail;
    dsp::Floats m_floor;

    dsp::Bands m_bands;
    dsp::AudioBuffer m_bases; // one spectrum of band magnitudes for each component
    dsp::AudioBuffer m_numerators;
    dsp::Floats m_weights;
    bool m_hasLearnt = false;
    dsp::Floats m_magnitudes;
    dsp::Floats m_model;
    dsp::Floats m_ratio;
};

} // namespace periphon::methods
