#include "dsp/spectral/Bands.h"

#include "dsp/simd/Kernels.h"

namespace periphon::dsp {

Bands::Bands(const Framing& framing, int count, int fewestBins) : m_binHz(framing.binHz()), m_edges{0}
{
    // Glasberg and Moore's ERB number is proportional to log(1 + f / 228.8 Hz).
    constexpr double kneeHz = 228.8;
    const double step = std::log1p(24000 / kneeHz) / count;
    for (int band = 1; band < count; ++band) {
        const int nearest = static_cast<int>(std::lround(kneeHz * std::expm1(step * band) / m_binHz));
        const int edge = std::max(nearest, m_edges.back() + fewestBins);
        if (edge + fewestBins >= framing.bins())
            break;
        m_edges.push_back(edge);
    }
    m_edges.push_back(framing.bins());
}

void Bands::sum(ConstSamples perBin, Samples perBand) const
{
    for (int band = 0; band < count(); ++band)
        perBand[band] = dsp::sum(perBin.subspan(firstBin(band), width(band)));
}

void Bands::fill(ConstSamples perBand, Samples perBin) const
{
    for (int band = 0; band < count(); ++band)
        std::fill_n(perBin.begin() + firstBin(band), width(band), perBand[band]);
}

void Bands::interpolate(ConstSamples perBand, Samples perBin) const
{
    int bin = static_cast<int>(centre(0)) + 1;
    std::fill_n(perBin.begin(), bin, perBand[0]);
    for (int band = 0; band + 1 < count(); ++band) {
        const float from = centre(band);
        const float start = perBand[band];
        const float slope = (perBand[band + 1] - start) / (centre(band + 1) - from);
        const int end = static_cast<int>(centre(band + 1)) + 1;
#pragma omp simd
        for (int k = bin; k < end; ++k)
            perBin[k] = start + slope * (float(k) - from);
        bin = end;
    }
    std::fill(perBin.begin() + bin, perBin.end(), perBand[count() - 1]);
}

} // namespace periphon::dsp
