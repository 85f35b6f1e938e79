#include "methods/parametric/Cues.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

// These are the quantisers of the stream format. The coherences lie closer toward 1, where the ear is most sensitive.
constexpr std::array coherences{-0.9F, -0.5F, 0.0F, 0.37F, 0.6F, 0.84F, 0.94F, 1.0F};
constexpr float predictionSteps = 24; // α and β have this many steps from 0 to 1.
constexpr int predictionZero = 20;    // This step stands for 0.
constexpr float lossStep = 0.04F;

/// The place of one cue in a band's little-endian word of 32 bits.
struct CueField {
    int firstBit;
    int bits;

    int highestStep() const { return (1 << bits) - 1; }
    int stepIn(std::uint32_t word) const { return static_cast<int>(word >> firstBit) & highestStep(); }
    std::uint32_t packed(float step) const
    {
        return static_cast<std::uint32_t>(std::clamp<long>(std::lround(step), 0, highestStep())) << firstBit;
    }
};

constexpr std::array ratioFields{CueField{0, 5}, CueField{8, 5}};
constexpr std::array coherenceFields{CueField{5, 3}, CueField{13, 3}};
constexpr CueField alphaField{16, 6};
constexpr CueField betaField{22, 6};
constexpr CueField lossField{28, 4};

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
    constexpr float lowest = 0.25F; // Decoders divide by this, and must raise a side that cancelled by 6 dB at most.
    return maxOf(lowest, 1 + 2 * sides[side].first() * sides[side].second() * coherence[side]);
}

void packCues(const std::vector<Cues>& cues, std::span<std::uint8_t> bytes)
{
    auto byte = bytes.begin();
    for (const Cues& band : cues) {
        std::uint32_t word = alphaField.packed(band.alpha * predictionSteps + predictionZero) |
                             betaField.packed(band.beta * predictionSteps + predictionZero) |
                             lossField.packed((1 - band.kept) / lossStep);
        for (const int side : {0, 1}) {
            const auto nearest = std::ranges::min_element(
                coherences, {}, [&](float value) { return std::abs(value - band.coherence[side]); });
            word |= ratioFields[side].packed(float(band.sides[side].step)) |
                    coherenceFields[side].packed(float(nearest - coherences.begin()));
        }
        for (int i = 0; i < cueBytesPerBand; ++i)
            *byte++ = static_cast<std::uint8_t>(word >> 8 * i);
    }
    for (int band = 0; band < lfeBands; ++band)
        *byte++ = static_cast<std::uint8_t>(cues[band].centre.step);
}

void unpackCues(std::span<const std::uint8_t> bytes, std::vector<Cues>& cues)
{
    if (bytes.empty()) {
        std::ranges::fill(cues, Cues{});
        return;
    }
    const std::size_t stored = (bytes.size() - lfeBands) / cueBytesPerBand;
    for (std::size_t band = 0; band < cues.size(); ++band) {
        std::uint32_t word = 0;
        for (int i = 0; i < cueBytesPerBand; ++i)
            word |= std::uint32_t(bytes[cueBytesPerBand * std::min(band, stored - 1) + i]) << 8 * i;
        Cues& read = cues[band];
        for (const int side : {0, 1}) {
            read.sides[side].step = ratioFields[side].stepIn(word);
            read.coherence[side] = coherences[coherenceFields[side].stepIn(word)];
        }
        read.alpha = float(alphaField.stepIn(word) - predictionZero) / predictionSteps;
        read.beta = float(betaField.stepIn(word) - predictionZero) / predictionSteps;
        read.kept = 1 - lossStep * float(lossField.stepIn(word));
        read.centre.step = band < lfeBands ? bytes[cueBytesPerBand * stored + band] % PowerRatio::steps : 0;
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
