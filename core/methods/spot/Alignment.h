#pragma once

#include "dsp/spectral/Covariance.h"
#include "dsp/spectral/Fft.h"
#include "dsp/spectral/Framing.h"

namespace periphon::methods {

/// Measures the small differences in time and level that remain between two beams after they have been aligned from the
/// geometry, and takes them out of one beam.
class BeamAligner {
public:
    /// The longest lag that it corrects. In a wider search it could lock onto another talker.
    static constexpr base::Seconds mostSeconds = 0.0005;

    explicit BeamAligner(const dsp::Framing& framing);
    void reset();
    void process(dsp::ConstSpectrum reference, dsp::Spectrum beam);

    double lagSamples() const { return m_lag; }
    float gain() const { return m_gain; }

private:
    /// The channels of m_pair and m_covariance.
    enum Input { Beam, Reference, Inputs };

    void followLag();
    void followLevel();

    dsp::Framing m_framing;
    dsp::Spectra m_pair;
    dsp::Covariance m_covariance;
    dsp::Spectra m_coherenceSum; // The inverse transform of this leaky sum peaks at the lag.
    dsp::Spectra m_alignedCross; // This is the cross-spectrum with the lag taken out.
    dsp::Fft m_fft;
    int m_frames = 0;
    double m_lag = 0;
    float m_gain = 1;
    float m_logRatioSum = 0; // This sums the logarithms of the level ratios, each times its weight.
    float m_weightSum = 0;
};

} // namespace periphon::methods
