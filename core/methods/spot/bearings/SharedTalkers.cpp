#include "methods/spot/bearings/SharedTalkers.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/spectral/Fft.h"

#include <algorithm>

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

/// In a reverberant room, one talker's onsets scatter about this far.
constexpr double scatterDegrees = 10;

} // namespace

double SharedTalkers::Onset::nearness(const std::array<double, 2>& to, double width) const
{
    return std::exp(-(square(wrapDegrees(azimuths[0] - to[0])) + square(wrapDegrees(azimuths[1] - to[1]))) /
                    square(width));
}

void SharedTalkers::add(const BearingFinder& first, const BearingFinder& second)
{
    constexpr float leastWeight = 1e-4F; // Lighter tiles would only take up memory.
    for (int tile = 0; tile < std::ssize(first.bearings()); ++tile) {
        const BearingFinder::Bearing& a = first.bearings()[tile];
        const BearingFinder::Bearing& b = second.bearings()[tile];
        if (!(a.weight * b.weight > leastWeight))
            continue;
        Onset onset{{a.azimuth, b.azimuth}, std::sqrt(a.weight * b.weight), tile * BearingFinder::tileBins, {}};
        for (int k = onset.firstBin; Complex & phase : onset.phases) {
            const Complex cross = first.beam()[k] * std::conj(second.beam()[k]);
            phase = cross / (std::abs(cross) + tinyPower);
            ++k;
        }
        m_onsets.push_back(onset);
    }
}

std::array<double, 2> SharedTalkers::densestOf(const std::vector<Onset>& onsets)
{
    constexpr int cellDegrees = 4;
    constexpr int side = 360 / cellDegrees;
    std::vector<double> cells(side * side);
    for (const Onset& onset : onsets) {
        const long row = std::lround(onset.azimuths[0] / cellDegrees) + side;
        const long column = std::lround(onset.azimuths[1] / cellDegrees) + side;
        for (const int down : {-1, 0, 1})
            for (const int across : {-1, 0, 1})
                cells[(row + down) % side * side + (column + across) % side] +=
                    onset.weight / float(1 + std::abs(down) + std::abs(across));
    }
    const int best = static_cast<int>(std::ranges::max_element(cells) - cells.begin());
    const int row = best / side;
    return {wrapDegrees(row * cellDegrees), wrapDegrees(best % side * cellDegrees)};
}

/// How well an onset's phases fit that lag, from −1 to 1.
double SharedTalkers::agreement(const Onset& onset, Seconds lag) const
{
    double total = 0;
    for (int k = onset.firstBin; const Complex& phase : onset.phases)
        total += (phase * std::polar(1.0F, float(2 * pi * k++ * m_framing.binHz() * lag))).real();
    return total / BearingFinder::tileBins;
}

SharedTalker SharedTalkers::talkerAt(const std::vector<Onset>& onsets, const std::array<double, 2>& azimuths) const
{
    constexpr int oversampling = 4; // It places the peak to within a centimetre of the sound's way.
    const int size = oversampling * m_framing.size();
    Spectra cross(1, size / 2 + 1);
    for (const Onset& onset : onsets) {
        const auto weight = float(onset.weight * onset.nearness(azimuths, scatterDegrees));
        for (int k = onset.firstBin; const Complex& phase : onset.phases) {
            cross[0].set(k, cross[0][k] + phase * weight);
            ++k;
        }
    }
    // Without some whitening, the few bands in which a voice is strongest would make the peak ambiguous.
    for (int k = 0; k < m_framing.bins(); ++k)
        cross[0].set(k, cross[0][k] / std::sqrt(std::abs(cross[0][k]) + tinyPower));
    Fft fft(size);
    fft.inverse(cross[0]);
    const Samples correlation = fft.time();
    // A microphone may be wired in reverse, so the peak may be negative.
    const auto top = std::ranges::max_element(correlation, {}, [](float value) { return std::abs(value); });
    SharedTalker talker{azimuths,
                        std::remainder(double(top - correlation.begin()), size) / oversampling / m_framing.rate,
                        std::abs(*top) / std::sqrt(meanSquare(correlation) + tinyPower)};

    // Onsets that fit the lag are direct sound at both microphones, so they give the truest bearings.
    constexpr int shifts = 6;
    std::vector<double> weights;
    weights.reserve(onsets.size());
    for (const Onset& onset : onsets)
        weights.push_back(onset.weight *
                          square(std::max(0.0, std::copysign(1.0, *top) * agreement(onset, talker.lag))));
    for (int step = 0; step < shifts; ++step) {
        std::array<double, 2> shift{};
        double total = tinyPower;
        for (std::size_t index = 0; index < onsets.size(); ++index) {
            const double weight = weights[index] * onsets[index].nearness(talker.azimuths, scatterDegrees);
            for (const int side : {0, 1})
                shift[side] += weight * wrapDegrees(onsets[index].azimuths[side] - talker.azimuths[side]);
            total += weight;
        }
        for (const int side : {0, 1})
            talker.azimuths[side] = wrapDegrees(talker.azimuths[side] + shift[side] / total);
    }
    return talker;
}

std::vector<SharedTalker> SharedTalkers::talkers() const
{
    constexpr int mostTries = 16;
    constexpr std::size_t mostTalkers = 6;
    constexpr double leastClarity = 6;    // Unrelated onsets reach about 5.
    constexpr double takenNearness = 0.1; // Onsets within 15° belong to the place that has been tried.
    constexpr Seconds sameLag = 0.00035;  // This is about the width of a peak in the bass.
    constexpr double sameDegrees = 25;    // A talker's stray onsets lie this near in one of the bearings.
    std::vector<SharedTalker> found;
    std::vector<Onset> left = m_onsets;
    for (int tried = 0; tried < mostTries && !left.empty() && found.size() < mostTalkers; ++tried) {
        const std::array<double, 2> densest = densestOf(left);
        const SharedTalker talker = talkerAt(left, densest);
        std::erase_if(left,
                      [&](const Onset& onset) { return onset.nearness(densest, scatterDegrees) > takenNearness; });
        const auto isSame = [&](const SharedTalker& other) {
            const auto apart = [&](int side) {
                return std::abs(wrapDegrees(other.azimuths[side] - talker.azimuths[side]));
            };
            return std::abs(other.lag - talker.lag) < sameLag && std::min(apart(0), apart(1)) < sameDegrees;
        };
        if (talker.clarity > leastClarity && std::ranges::none_of(found, isSame))
            found.push_back(talker);
    }
    return found;
}

} // namespace periphon::methods
