#pragma once

#include "methods/split/BetaControl.h"

namespace periphon {

/// Estimates the direct sound of two or more channels with a multichannel Wiener filter.
///
/// The model is y = d + a, with ambience of equal power pA in every channel and unrelated between them.
class GroupSplitter {
public:
    /// Short averages make unrelated channels look a little related; the spread estimate of pA is raised to match.
    static float estimatorBias(int channels) { return channels == 2 ? 1.15F : 1.3F; }

    /// `movingAverage` sets memory aside for SplitParameters::Average::Moving.
    GroupSplitter(const Framing& framing, int channels, bool movingAverage);

    void process(const Spectra& in, const SplitParameters& parameters, Spectra& direct);

    const Covariance& covariance() const { return m_covariance; }
    ConstSamples ambientPower() const { return m_ambientPower; }

private:
    void estimateAmbience(const SplitParameters& parameters);
    void applyRankOne(const Spectra& in, ConstSamples beta, bool perChannel, Spectra& direct);
    void equalizeLeftover(int channel);
    void applyGeneral(const Spectra& in, ConstSamples beta, Spectra& direct);
    void forbidAmplification(const Spectra& in, Spectra& direct);

    Framing m_framing;
    bool m_movingAverage;
    Covariance m_covariance;
    BetaControl m_beta;
    Floats m_trace;
    Floats m_ambientPower;
    Floats m_gain;
    Floats m_first; // scratch, one value for each bin
    Floats m_second;
    std::vector<std::complex<double>> m_matrix;
    std::vector<std::complex<double>> m_vector;
};

} // namespace periphon
