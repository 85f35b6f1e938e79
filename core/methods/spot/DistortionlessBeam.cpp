#include "methods/spot/DistortionlessBeam.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

DistortionlessBeam::DistortionlessBeam(int channels, int bins)
    : m_factor(channels * (channels - 1) / 2, bins), m_inverseDiagonal(channels, bins), m_diagonal(channels, bins),
      m_steering(channels, bins), m_whiteSteering(channels, bins), m_whiteInput(channels, bins), m_sum(1, bins),
      m_inverseMeanPower(bins), m_outputScale(bins)
{
    reset();
}

void DistortionlessBeam::reset()
{
    m_factor.clear();
    for (int i = 0; i < m_inverseDiagonal.channels(); ++i)
        std::ranges::fill(m_inverseDiagonal[i], 1.0F);
    m_steering.clear();
    m_stale = true;
}

void DistortionlessBeam::minimize(const Covariance& covariance, float loading)
{
    const int channels = covariance.channels();
    clear(m_inverseMeanPower);
    for (int i = 0; i < channels; ++i)
        addScaled(covariance.power(i), 1.0F / float(channels), m_inverseMeanPower);
    for (float& value : m_inverseMeanPower)
        value = 1 / (value + tinyPower);
    for (int i = 0; i < channels; ++i) {
        multiply(covariance.power(i), m_inverseMeanPower, m_diagonal[i]);
        for (float& value : m_diagonal[i])
            value += loading;
        for (int j = 0; j < i; ++j) {
            multiply(covariance.cross(j, i), m_inverseMeanPower, element(i, j));
            scale(element(i, j).im, -1, element(i, j).im);
        }
    }
    factorize();
}

/// Finds the Cholesky factor of all bins at once, so that the innermost loops run over bins and vectorise.
void DistortionlessBeam::factorize()
{
    constexpr float leastPivot = 1e-5F; // Rounding can take a pivot of a nearly singular R to zero or below.
    for (int i = 0; i < m_steering.channels(); ++i) {
        for (int j = 0; j < i; ++j) {
            m_sum.clear();
            for (int k = 0; k < j; ++k)
                addConjugateProduct(element(i, k), element(j, k), m_sum[0]);
            addScaled(m_sum[0], -1, element(i, j));
            multiply(element(i, j), m_inverseDiagonal[j], element(i, j));
            addPower(element(i, j), -1, m_diagonal[i]);
        }
        std::ranges::transform(m_diagonal[i], m_inverseDiagonal[i].begin(),
                               [](float pivot) { return 1 / std::sqrt(maxOf(pivot, leastPivot)); });
    }
    m_stale = true;
}

/// Computes out = L⁻¹·in by forward substitution. Each row is summed with its sign reversed, as the kernel only adds.
void DistortionlessBeam::whiten(const Spectra& in, Spectra& out)
{
    for (int i = 0; i < in.channels(); ++i) {
        scale(in[i], -1, out[i]);
        for (int j = 0; j < i; ++j)
            addProduct(element(i, j), out[j], out[i]);
        multiply(out[i], m_inverseDiagonal[i], out[i]);
        scale(out[i], -1, out[i]);
    }
}

void DistortionlessBeam::process(const Spectra& in, Spectrum out)
{
    if (m_stale) {
        whiten(m_steering, m_whiteSteering);
        clear(m_outputScale);
        for (int i = 0; i < in.channels(); ++i)
            addPower(m_whiteSteering[i], 1, m_outputScale);
        for (float& value : m_outputScale)
            value = 1 / value;
        m_stale = false;
    }
    whiten(in, m_whiteInput);
    clear(out);
    for (int i = 0; i < in.channels(); ++i)
        addConjugateProduct(m_whiteInput[i], m_whiteSteering[i], out);
    multiply(out, m_outputScale, out);
}

} // namespace periphon::methods
