#pragma once

#include "dsp/spectral/Covariance.h"

namespace periphon::methods {

/// y = dᴴ·R⁻¹·x / (dᴴ·R⁻¹·d) in every bin: what arrives as the steering vector d passes unchanged, and what has the
/// covariance R is as weak as it can be. R = I, until it is set, gives delay-and-sum.
class DistortionlessBeam {
public:
    DistortionlessBeam(int channels, int bins);

    /// Returns to R = I and a steering vector of zeros.
    void reset();

    /// R is scaled to a mean diagonal of 1, and `loading` is added to that diagonal.
    void minimize(const dsp::Covariance& covariance, float loading);

    /// The same for a real R with a diagonal of 1: `coherence(i, j, out)` gives the bins of one element, for i > j.
    template <typename Coherence>
    void minimizeCoherent(Coherence&& coherence, float loading)
    {
        m_factor.clear();
        for (int i = 0; i < m_steering.channels(); ++i) {
            std::ranges::fill(m_diagonal[i], 1 + loading);
            for (int j = 0; j < i; ++j)
                coherence(i, j, element(i, j).re);
        }
        factorize();
    }

    /// To be filled.
    dsp::Spectra& steering()
    {
        m_stale = true;
        return m_steering;
    }

    void process(const dsp::Spectra& in, dsp::Spectrum out);

private:
    dsp::Spectrum element(int i, int j) { return m_factor[i * (i - 1) / 2 + j]; }
    void factorize();
    void whiten(const dsp::Spectra& in, dsp::Spectra& out);

    dsp::Spectra m_factor;       // below the diagonal: R, and then its Cholesky factor L
    dsp::AudioBuffer m_diagonal; // of R, and then 1/L
    dsp::Spectra m_steering;
    dsp::Spectra m_whiteSteering;
    dsp::Spectra m_white;
    dsp::Spectra m_sum;
    dsp::Floats m_scale;
    bool m_stale = true;
};

} // namespace periphon::methods
