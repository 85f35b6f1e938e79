#include "methods/spot/AgreementMeter.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/spectral/Fft.h"

#include <algorithm>

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// The level that a peak is measured against. It reorders the samples.
///
/// The median is set by reverberation, and the RMS also by other talkers' peaks, whose skirts may reach the spot's
/// lags. The factors were chosen in simulated rooms of 0.3 to 0.6 s, so that no well-placed spot fails.
double chanceLevel(Samples correlation)
{
    constexpr double perMedian = 3;
    constexpr double perRms = 0.6;
    const auto middle = correlation.begin() + std::ssize(correlation) / 2;
    std::ranges::nth_element(correlation, middle, {}, [](float value) { return std::abs(value); });
    return std::max(perMedian * std::abs(*middle), perRms * std::sqrt(meanSquare(correlation) + tinyPower));
}

} // namespace

double Agreement::grade() const
{
    return reversed ? 0 : std::min(1.0, clarity / (4 * leastClarity));
}

AgreementMeter::AgreementMeter(const Framing& framing)
    : m_framing(framing), m_cross(1, framing.bins()), m_past(framing.bins())
{
}

/// Only onsets from near the aims count, as they hold the most of the spot's direct sound, and pauses then add nothing.
void AgreementMeter::add(const Beam& first, const Beam& second)
{
    constexpr double lowestHz = 200;    // Below this, sound from anywhere reaches both beams nearly in phase.
    constexpr Seconds decayTime = 0.04; // The power falls at this pace in a room of 0.55 s.
    const float retention = m_framing.retention(decayTime);
    for (int k = static_cast<int>(lowestHz / m_framing.binHz()); k < m_framing.bins(); ++k) {
        const Complex cross = first.spectrum[k] * std::conj(second.spectrum[k]);
        const float power = std::abs(cross) + tinyPower;
        const float weight = maxOf(0, 1 - m_past[k] / power) * square(first.shares[k] * second.shares[k]);
        m_cross[0].set(k, m_cross[0][k] + cross * (weight / power));
        m_past[k] = maxOf(power, retention * m_past[k]);
    }
}

Agreement AgreementMeter::agreement() const
{
    // Microphones that are 10 cm off, and a spot that is 20 cm off, change the difference of the ways by up to
    // 0.6 m, and heights that were not measured by a little more.
    constexpr double toleranceMetres = 0.7;
    constexpr int oversampling = 4;
    const int size = oversampling * m_framing.size();
    Spectra padded(1, size / 2 + 1);
    for (int k = 0; k < m_framing.bins(); ++k)
        padded[0].set(k, m_cross[0][k] / std::sqrt(std::abs(m_cross[0][k]) + tinyPower));
    Fft fft(size);
    fft.inverse(padded[0]);
    const Samples correlation = fft.time();
    const int reach = static_cast<int>(toleranceMetres / speedOfSound * m_framing.rate * oversampling);
    std::ranges::rotate(correlation, correlation.end() - reach);
    const auto [lowest, highest] = std::ranges::minmax(correlation.first(2 * reach + 1));
    constexpr int lobeSamples = 8 * oversampling; // A peak just outside the reach has its side lobes inside.
    const float nearby = std::max({highest, std::ranges::max(correlation.last(lobeSamples)),
                                   std::ranges::max(correlation.subspan(2 * reach + 1, lobeSamples))});
    const double rest = chanceLevel(correlation.subspan(2 * reach + 1));
    // A peak has side lobes of the other sign, so it counts as reversed only if that is clearly the larger.
    constexpr float reversedRatio = 1.3F;
    const bool reversed = -lowest > reversedRatio * nearby && -lowest > Agreement::leastClarity * rest;
    return {(reversed ? -lowest : maxOf(0, highest)) / rest, reversed};
}

} // namespace periphon::methods
