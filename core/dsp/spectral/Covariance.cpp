#include "dsp/spectral/Covariance.h"

#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::dsp {

Covariance::Covariance(int channels, int bins, int longestWindow)
    : m_power(channels, bins), m_cross(pair(0, channels), bins), m_product(1, bins),
      m_history(longestWindow, Spectra(channels, bins))
{
}

void Covariance::updateRecursive(const Spectra& frame, float retention)
{
    blend({&frame, 1}, retention);
}

void Covariance::updateMoving(const Spectra& frame, int window)
{
    std::rotate(m_history.begin(), m_history.end() - 1, m_history.end());
    for (int channel = 0; channel < channels(); ++channel)
        copy(frame[channel], m_history.front()[channel]);
    blend(std::span(m_history).first(std::clamp<std::size_t>(window, 1, m_history.size())), 0);
}

void Covariance::reset()
{
    m_power.clear();
    m_cross.clear();
    for (Spectra& frame : m_history)
        frame.clear();
}

Complex Covariance::at(int i, int j, int bin) const
{
    if (i == j)
        return m_power[i][bin];
    return i < j ? cross(i, j)[bin] : std::conj(cross(j, i)[bin]);
}

void Covariance::blend(std::span<const Spectra> frames, float retention)
{
    const float share = 1.0F / float(frames.size());
    const Spectrum product = m_product[0];
    for (int j = 0; j < channels(); ++j) {
        takePower(frames[0][j], share, product.re);
        for (const Spectra& frame : frames.subspan(1))
            addPower(frame[j], share, product.re);
        smoothWithNeighbours(product.re, retention, m_power[j]);
        for (int i = 0; i < j; ++i) {
            forEachIndex(product.bins(), [product, a = frames[0][i], b = frames[0][j]](int k) {
                product.set(k, a[k] * std::conj(b[k]));
            });
            for (const Spectra& frame : frames.subspan(1))
                addConjugateProduct(frame[i], frame[j], product);
            scale(product, share, product);
            smoothWithNeighbours(product.re, retention, m_cross[pair(i, j)].re);
            smoothWithNeighbours(product.im, retention, m_cross[pair(i, j)].im);
        }
    }
}

} // namespace periphon::dsp
