#pragma once

#include "methods/split/BetaControl.h"

namespace periphon::methods {

/// Estimates the direct sound of two or more channels with a multichannel Wiener filter.
///
/// The model is y = d + a, with ambience of equal power pA in every channel and unrelated between them.
class GroupSplitter {
public:
    /// Short averages make unrelated channels look a little related; the spread estimate of pA is raised to match.
    static float estimatorBias(int channels) { return channels == 2 ? 1.15F : 1.3F; }

    /// `movingAverage` sets memory aside for SplitParameters::Average::Moving.
    GroupSplitter(const dsp::Framing& framing, int channels, bool movingAverage);
    void reset();

    void process(const dsp::Spectra& in, const SplitParameters& parameters, dsp::Spectra& direct);

    const dsp::Covariance& covariance() const { return m_covariance; }
    dsp::ConstSamples ambientPower() const { return m_ambientPower; }

private:
    void estimateAmbience(const SplitParameters& parameters);
    void applyRankOne(const dsp::Spectra& in, dsp::ConstSamples beta, bool perChannel, dsp::Spectra& direct);
    void equalizeLeftover(int channel);
    void applyGeneral(const dsp::Spectra& in, dsp::ConstSamples beta, dsp::Spectra& direct);
    void forbidAmplification(const dsp::Spectra& in, dsp::Spectra& direct);

    dsp::Framing m_framing;
    bool m_movingAverage;
    dsp::Covariance m_covariance;
    BetaControl m_beta;
    dsp::Floats m_trace;
    dsp::Floats m_ambientPower;
    dsp::Floats m_gain;
    dsp::Floats m_first; // scratch, one value for each bin
    dsp::Floats m_second;
    std::vector<std::complex<double>> m_matrix;
    std::vector<std::complex<double>> m_vector;
};

} // namespace periphon::methods
