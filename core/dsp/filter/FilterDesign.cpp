#include "dsp/filter/FilterDesign.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

#include <array>

namespace periphon::dsp {

using namespace base;

void delaySpectrum(Spectrum spectrum, double samples)
{
    // Each bin's turn is that of its group's first bin times that of its place in the group.
    constexpr int group = 32;
    const std::complex<double> step = std::polar(1.0, -pi * samples / (spectrum.bins() - 1));
    std::array<float, group> re{};
    std::array<float, group> im{};
    std::complex<double> groupStep = 1;
    for (int i = 0; i < group; ++i, groupStep *= step) {
        re[i] = float(groupStep.real());
        im[i] = float(groupStep.imag());
    }
    vectorized([=] {
        std::complex<double> start = 1;
        for (int first = 0; first < spectrum.bins(); first += group, start *= groupStep) {
            const float startRe = float(start.real());
            const float startIm = float(start.imag());
            const int count = std::min(group, spectrum.bins() - first);
#pragma omp simd
            for (int i = 0; i < count; ++i) {
                const float turnRe = startRe * re[i] - startIm * im[i];
                const float turnIm = startRe * im[i] + startIm * re[i];
                const float oldRe = spectrum.re[first + i];
                spectrum.re[first + i] = oldRe * turnRe - spectrum.im[first + i] * turnIm;
                spectrum.im[first + i] = oldRe * turnIm + spectrum.im[first + i] * turnRe;
            }
        }
    });
}

void fadeOut(Samples samples)
{
    for (std::size_t i = 0; i < samples.size(); ++i)
        samples[i] *= float(0.5 + 0.5 * std::cos(pi * double(i + 1) / double(samples.size())));
}

/// Folds the cepstrum onto positive time.
Floats minimumPhase(ConstSamples magnitudes, Fft& fft)
{
    const Samples time = fft.time();
    const int half = static_cast<int>(time.size()) / 2;
    const float normal = 1.0F / float(time.size());
    Spectra work(1, half + 1);
    const Spectrum spectrum = work[0];
    for (int bin = 0; bin <= half; ++bin)
        spectrum.re[bin] = normal * std::log(maxOf(magnitudes[bin], 1e-6F));
    fft.inverse(spectrum);
    scale(time.subspan(1, half - 1), 2, time.subspan(1, half - 1));
    clear(time.last(half - 1));
    fft.forward(spectrum);
    for (int bin = 0; bin <= half; ++bin)
        spectrum.set(bin, normal * std::exp(spectrum[bin]));
    fft.inverse(spectrum);
    Floats response(time.begin(), time.begin() + half);
    fadeOut(Samples(response).last(half / 4));
    return response;
}

} // namespace periphon::dsp
