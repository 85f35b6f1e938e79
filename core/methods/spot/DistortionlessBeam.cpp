#include "methods/spot/DistortionlessBeam.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

DistortionlessBeam::DistortionlessBeam(int channels, int bins)
    : m_factor(channels * (channels - 1) / 2, bins), m_diagonal(channels, bins), m_steering(channels, bins),
      m_whiteSteering(channels, bins), m_white(channels, bins), m_sum(1, bins), m_scale(bins)
{
    reset();
}

void DistortionlessBeam::reset()
{
    m_factor.clear();
    for (int i = 0; i < m_diagonal.channels(); ++i)
        std::ranges::fill(m_diagonal[i], 1.0F);
    m_steering.clear();
    m_stale = true;
}

void DistortionlessBeam::minimize(const Covariance& covariance, float loading)
{
    const int channels = covariance.channels();
    clear(m_scale);
    for (int i = 0; i < channels; ++i)
        addScaled(covariance.power(i), 1.0F / float(channels), m_scale);
    for (float& value : m_scale)
        value = 1 / (value + tinyPower);
    for (int i = 0; i < channels; ++i) {
        multiply(covariance.power(i), m_scale, m_diagonal[i]);
        for (float& value : m_diagonal[i])
            value += loading;
        for (int j = 0; j < i; ++j) {
            multiply(covariance.cross(j, i), m_scale, element(i, j));
            scale(element(i, j).im, -1, element(i, j).im);
        }
    }
    factorize();
}

/// All bins at once, so that the loops vectorise.
void DistortionlessBeam::factorize()
{
    for (int i = 0; i < m_steering.channels(); ++i) {
        for (int j = 0; j < i; ++j) {
            m_sum.clear();
            for (int k = 0; k < j; ++k)
                addConjugateProduct(element(i, k), element(j, k), m_sum[0]);
            addScaled(m_sum[0], -1, element(i, j));
            multiply(element(i, j), m_diagonal[j], element(i, j));
            addPower(element(i, j), -1, m_diagonal[i]);
        }
        for (float& value : m_diagonal[i])
            value = 1 / std::sqrt(maxOf(value, 1e-5F));
    }
    m_stale = true;
}

/// out = L⁻¹·in
void DistortionlessBeam::whiten(const Spectra& in, Spectra& out)
{
    for (int i = 0; i < in.channels(); ++i) {
        scale(in[i], -1, out[i]);
        for (int j = 0; j < i; ++j)
            addProduct(element(i, j), out[j], out[i]);
        multiply(out[i], m_diagonal[i], out[i]);
        scale(out[i], -1, out[i]);
    }
}

void DistortionlessBeam::process(const Spectra& in, Spectrum out)
{
    if (m_stale) {
        whiten(m_steering, m_whiteSteering);
        clear(m_scale);
        for (int i = 0; i < in.channels(); ++i)
            addPower(m_whiteSteering[i], 1, m_scale);
        for (float& value : m_scale)
            value = 1 / value;
        m_stale = false;
    }
    whiten(in, m_white);
    clear(out);
    for (int i = 0; i < in.channels(); ++i)
        addConjugateProduct(m_white[i], m_whiteSteering[i], out);
    multiply(out, m_scale, out);
}

} // namespace periphon::methods
