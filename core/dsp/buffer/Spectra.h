#pragma once

#include "dsp/buffer/AudioBuffer.h"

#include <complex>

namespace periphon::dsp {

using Complex = std::complex<float>;

/// One channel's bins from 0 Hz to half the rate. Real and imaginary parts lie apart, so that loops vectorise.
struct ConstSpectrum {
    ConstSamples re;
    ConstSamples im;

    int bins() const { return static_cast<int>(re.size()); }
    Complex operator[](int bin) const { return {re[bin], im[bin]}; }
};

struct Spectrum {
    Samples re;
    Samples im;

    int bins() const { return static_cast<int>(re.size()); }
    Complex operator[](int bin) const { return {re[bin], im[bin]}; }
    void set(int bin, Complex value) const
    {
        re[bin] = value.real();
        im[bin] = value.imag();
    }
    operator ConstSpectrum() const { return {re, im}; }
};

/// One frame of several channels' spectra.
class Spectra {
public:
    Spectra() = default;
    Spectra(int channels, int bins) : m_parts(2 * channels, bins) {}

    int channels() const { return m_parts.channels() / 2; }
    int bins() const { return m_parts.frames(); }
    Spectrum operator[](int channel) { return {m_parts[2 * channel], m_parts[2 * channel + 1]}; }
    ConstSpectrum operator[](int channel) const { return {m_parts[2 * channel], m_parts[2 * channel + 1]}; }
    void clear() { m_parts.clear(); }

private:
    AudioBuffer m_parts;
};

} // namespace periphon::dsp
