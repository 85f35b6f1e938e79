#pragma once

#include "dsp/spectral/Covariance.h"

namespace periphon::methods {

/// Computes y = dᴴ·R⁻¹·x / (dᴴ·R⁻¹·d) in every bin. Sound that arrives as the steering vector d passes unchanged, and
/// sound with the covariance R is made as weak as it can be. Until it is set, R is the identity, which gives
/// delay-and-sum.
class DistortionlessBeam {
public:
    DistortionlessBeam(int channels, int bins);

    /// Returns to R = I and a steering vector of zeros.
    void reset();

    /// Sets R from a measured covariance. That is scaled to a mean diagonal of 1, and `loading` is added to that
    /// diagonal.
    void minimize(const dsp::Covariance& covariance, float loading);

    /// Sets a real R with a diagonal of 1 + `loading`. For each i > j, `coherence(i, j, out)` writes the bins of that
    /// element, which are zero beforehand.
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

    /// The caller writes d here, with one spectrum for each channel.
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

    // R is kept as its Cholesky factor L. The triangle is large, so R is written into it and factorised in place.
    dsp::Spectra m_factor;              // These are the elements of L below the diagonal.
    dsp::AudioBuffer m_inverseDiagonal; // These are 1/L(i,i).
    dsp::AudioBuffer m_diagonal;        // These are R(i,i), from which factorize() subtracts the rest of each row.
    dsp::Spectra m_steering;
    dsp::Spectra m_whiteSteering; // L⁻¹·d
    dsp::Spectra m_whiteInput;    // L⁻¹·x
    dsp::Spectra m_sum;
    dsp::Floats m_inverseMeanPower;
    dsp::Floats m_outputScale; // 1 / (dᴴ·R⁻¹·d)
    bool m_stale = true;       // If so, m_whiteSteering and m_outputScale must be computed again.
};

} // namespace periphon::methods
