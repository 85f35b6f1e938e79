#include "methods/parametric/Cues.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

constexpr std::array coherences{-0.9F, -0.5F, 0.0F, 0.37F, 0.6F, 0.84F, 0.94F, 1.0F};
constexpr float predictionSteps = 24;
constexpr int predictionZero = 20;
constexpr float lossStep = 0.04F;

std::uint32_t stepOf(float value, int highest)
{
    return static_cast<std::uint32_t>(std::clamp<long>(std::lround(value), 0, highest));
}

} // namespace

PowerRatio PowerRatio::of(float firstPower, float secondPower)
{
    return {static_cast<int>(
        std::lround(std::atan2(std::sqrt(secondPower), std::sqrt(firstPower)) / (pi / 2) * (steps - 1)))};
}

float PowerRatio::first() const
{
    static const std::array cosines = [] {
        std::array<float, steps> table{};
        for (int i = 0; i < steps - 1; ++i)
            table[i] = float(std::cos(pi / 2 * i / (steps - 1)));
        return table;
    }();
    return cosines[step];
}

float Cues::sumPower(int side) const
{
    return maxOf(0.25F, 1 + 2 * sides[side].first() * sides[side].second() * coherence[side]);
}

void packCues(const std::vector<Cues>& cues, std::span<std::uint8_t> bytes)
{
    auto byte = bytes.begin();
    for (const Cues& band : cues) {
        std::uint32_t word = 0;
        for (const int side : {0, 1}) {
            const auto nearest = std::ranges::min_element(
                coherences, {}, [&](float value) { return std::abs(value - band.coherence[side]); });
            word |= (band.sides[side].step | static_cast<std::uint32_t>(nearest - coherences.begin()) << 5) << 8 * side;
        }
        word |= stepOf(band.alpha * predictionSteps + predictionZero, 63) << 16 |
                stepOf(band.beta * predictionSteps + predictionZero, 63) << 22 |
                stepOf((1 - band.kept) / lossStep, 15) << 28;
        for (int i = 0; i < 4; ++i)
            *byte++ = static_cast<std::uint8_t>(word >> 8 * i);
    }
    for (int band = 0; band < lfeBands; ++band)
        *byte++ = static_cast<std::uint8_t>(cues[band].centre.step);
}

void unpackCues(std::span<const std::uint8_t> bytes, std::vector<Cues>& cues)
{
    if (bytes.empty())
        return void(std::ranges::fill(cues, Cues{}));
    const std::size_t stored = (bytes.size() - lfeBands) / 4;
    for (std::size_t band = 0; band < cues.size(); ++band) {
        const auto four = bytes.subspan(4 * std::min(band, stored - 1));
        const int rest = four[2] | four[3] << 8;
        cues[band] = {{PowerRatio{four[0] & 31}, PowerRatio{four[1] & 31}},
                      {coherences[four[0] >> 5], coherences[four[1] >> 5]},
                      float((rest & 63) - predictionZero) / predictionSteps,
                      float((rest >> 6 & 63) - predictionZero) / predictionSteps,
                      1 - lossStep * float(rest >> 12),
                      PowerRatio{band < lfeBands ? bytes[4 * stored + band] & 31 : 0}};
    }
}

ConstSpectrum bandOf(ConstSpectrum spectrum, const Bands& bands, int band)
{
    return {spectrum.re.subspan(bands.firstBin(band), bands.width(band)),
            spectrum.im.subspan(bands.firstBin(band), bands.width(band))};
}

Spectrum bandOf(Spectrum spectrum, const Bands& bands, int band)
{
    return {spectrum.re.subspan(bands.firstBin(band), bands.width(band)),
            spectrum.im.subspan(bands.firstBin(band), bands.width(band))};
}

float realProduct(ConstSpectrum a, ConstSpectrum b)
{
    return dot(a.re, b.re) + dot(a.im, b.im);
}

} // namespace periphon::methods
