#include "dsp/spectral/HannTransform.h"

#include "dsp/simd/Kernels.h"

namespace periphon::dsp {

using namespace base;

HannTransform::HannTransform(const Framing& framing) : m_fft(binsOf(framing).size()), m_window(m_fft.time().size())
{
    constexpr double summedSquares = 1.5; // of four Hann windows, a hop apart
    const auto size = double(m_window.size());
    for (int n = 0; n < size; ++n)
        m_window[n] = static_cast<float>(square(std::sin(pi * n / size)) / std::sqrt(summedSquares * size));
}

void HannTransform::forward(ConstSamples window, Spectrum out)
{
    multiply(window, m_window, m_fft.time());
    m_fft.forward(out);
}

void HannTransform::addInverse(ConstSpectrum in, Samples out)
{
    m_fft.inverse(in);
    multiplyAdd(m_fft.time(), m_window, out, out);
}

} // namespace periphon::dsp
