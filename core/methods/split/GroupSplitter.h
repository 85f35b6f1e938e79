#pragma once

#include "methods/split/BetaControl.h"

namespace periphon::methods {

/// Estimates the direct sound of two or more channels with a multichannel Wiener filter.
///
/// The input y is taken as the sum of direct sound d and ambience a. The ambience has the same power pA in every
/// channel, and is unrelated between channels. Py and Pd are the covariances of y and d.
class GroupSplitter {
public:
    /// `movingAverage` sets memory aside for SplitParameters::Average::Moving.
    GroupSplitter(const dsp::Framing& framing, int channels, bool movingAverage);
    void reset();

    void process(const dsp::Spectra& in, const SplitParameters& parameters, dsp::Spectra& direct);

    const dsp::Covariance& covariance() const { return m_covariance; }
    dsp::ConstSamples ambientPower() const { return m_ambientPower; }

private:
    void estimateAmbience(const SplitParameters& parameters);
    void applyRankOne(const dsp::Spectra& in, dsp::ConstSamples beta, bool perChannel, dsp::Spectra& direct);
    void findChannelScale(int channel);
    void applyGeneral(const dsp::Spectra& in, dsp::ConstSamples beta, dsp::Spectra& direct);
    void forbidAmplification(const dsp::Spectra& in, dsp::Spectra& direct);

    dsp::Framing m_framing;
    bool m_movingAverage;
    dsp::Covariance m_covariance;
    BetaControl m_beta;

    // Each of these has one value for each bin.
    dsp::Floats m_trace;        // tr Py
    dsp::Floats m_ambientPower; // pA
    dsp::Floats m_commonScale;  // 1 / (β·pA + tr Pd)
    dsp::Floats m_channelScale; // This is m_commonScale with one channel's own β.
    dsp::Floats m_innerProduct; // Re(yᴴd)
    dsp::Floats m_directPower;  // ‖d‖²
    dsp::Floats m_limitGain;

    // The general filter solves one bin's equations in these, so that it does not allocate.
    std::vector<std::complex<double>> m_matrix;
    std::vector<std::complex<double>> m_vector;
};

} // namespace periphon::methods
