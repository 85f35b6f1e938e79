#pragma once

#include "dsp/spectral/Bands.h"
#include "dsp/spectral/Covariance.h"

namespace periphon::methods {

/// Gives a beam the amplitude and phase response of a reference beam, as in [0059], where f2 is the identity. It
/// learns the difference in each band while the spot's sound prevails in both, and changes nothing until then.
class ResponseMatcher {
public:
    explicit ResponseMatcher(const dsp::Framing& framing);
    void reset();

    /// The two must be aligned in time to within about 0.5 ms.
    void process(dsp::ConstSpectrum reference, dsp::Spectrum beam);

private:
    /// The channels of m_pair and m_covariance.
    enum Input { Reference, Beam, Inputs };
    /// The channels of m_sums, m_bandValues and m_binValues.
    enum Value { Cosine, Sine, LogRatio, Weight, Values };

    dsp::Complex coherence(int bin) const;
    float prevalence() const;
    void learn(float weight);
    void design();

    dsp::Framing m_framing;
    dsp::Bands m_bands;
    dsp::Spectra m_pair;
    dsp::Covariance m_covariance;
    dsp::AudioBuffer m_sums; // These are weighted sums over time, for each band.
    dsp::AudioBuffer m_bandValues;
    dsp::AudioBuffer m_binValues;
    dsp::Spectra m_filter;
};

} // namespace periphon::methods
