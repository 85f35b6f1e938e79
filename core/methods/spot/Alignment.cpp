#include "methods/spot/Alignment.h"

#include "base/Units.h"
#include "dsp/filter/FilterDesign.h"
#include "dsp/simd/Kernels.h"

#include <optional>

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// The lag and the level change slowly, so they are measured only once in this many hops.
constexpr int hopsPerAlignment = 4;

/// A voice has little above this frequency, so higher bins would add only noise to the measurements.
constexpr double highestAlignedHz = 8000;

/// Finds the highest peak of a circular correlation within ±most samples, and places it between samples. Returns
/// nothing unless the peak exceeds `times` the RMS of the whole correlation.
std::optional<double> clearPeak(ConstSamples correlation, int most, float times)
{
    const int size = static_cast<int>(correlation.size());
    const auto at = [&](int lag) { return correlation[(lag + size) % size]; };
    int best = 0;
    for (int lag = -most; lag <= most; ++lag)
        best = at(lag) > at(best) ? lag : best;
    const float curve = at(best - 1) - 2 * at(best) + at(best + 1);
    if (at(best) <= times * std::sqrt(dot(correlation, correlation) / float(size)) || at(best) < at(best - 1) ||
        at(best) < at(best + 1) || curve >= 0)
        return std::nullopt;
    return best + 0.5 * (at(best - 1) - at(best + 1)) / curve;
}

} // namespace

BeamAligner::BeamAligner(const Framing& framing)
    : m_framing(framing), m_pair(Inputs, framing.bins()), m_covariance(Inputs, framing.bins()),
      m_coherenceSum(1, framing.bins()), m_alignedCross(1, framing.bins()), m_fft(framing.size())
{
}

void BeamAligner::reset()
{
    m_covariance.reset();
    m_coherenceSum.clear();
    m_frames = 0;
    m_lag = 0;
    m_gain = 1;
    m_logRatioSum = 0;
    m_weightSum = 0;
}

void BeamAligner::process(ConstSpectrum reference, Spectrum beam)
{
    constexpr Seconds averageTime = 0.1; // For this long, one talker tends to prevail in a bin.
    copy(beam, m_pair[Beam]);
    copy(reference, m_pair[Reference]);
    m_covariance.updateRecursive(m_pair, m_framing.retention(averageTime));
    if (++m_frames % hopsPerAlignment == 0) {
        followLag();
        followLevel();
    }
    delaySpectrum(beam, -m_lag);
    scale(beam, m_gain, beam);
}

void BeamAligner::followLag()
{
    constexpr Seconds memoryTime = 1.5; // It bridges the pauses between phrases.
    constexpr float peakOverRms = 7;    // Only a few lags are searched, so a high peak is seldom chance.
    constexpr double stepTowardPeak = 0.5;
    constexpr double stepTowardZero = 0.05; // Without a clear peak, the lag drifts slowly back to the geometry's.
    const float retention = m_framing.retention(memoryTime / hopsPerAlignment);
    const ConstSpectrum cross = m_covariance.cross(Beam, Reference);
    const int top = std::min(m_framing.bins(), static_cast<int>(highestAlignedHz / m_framing.binHz()));
    for (int k = 1; k < top; ++k) {
        const float both = std::sqrt(m_covariance.power(Beam)[k]) * std::sqrt(m_covariance.power(Reference)[k]);
        m_coherenceSum[0].set(k, m_coherenceSum[0][k] * retention + cross[k] / (both + tinyPower));
    }
    m_fft.inverse(m_coherenceSum[0]);
    const std::optional<double> lag =
        clearPeak(m_fft.time(), static_cast<int>(mostSeconds * m_framing.rate) + 1, peakOverRms);
    m_lag = std::lerp(m_lag, lag.value_or(0), lag ? stepTowardPeak : stepTowardZero);
}

/// Compares the levels only in bins where the aligned beams are almost fully correlated, as those hold the spot alone.
void BeamAligner::followLevel()
{
    constexpr Seconds memoryTime = 3; // Such bins are few, so they are gathered for longer than the lag's.
    constexpr double lowestHz = 200;  // Below this, sound from anywhere reaches both beams nearly in phase.
    constexpr float leastCorrelation = 0.95F;
    constexpr float weightSlope = 20; // A bin's weight rises from 0 at the least correlation to 1 at full correlation.
    constexpr float geometryWeight = 2; // A gain of 1 counts as this many bins, and prevails when none is found.
    constexpr float lowestGain = 0.05F; // The correction is limited to 26 dB either way.
    constexpr float highestGain = 20;
    constexpr float stepTowardMeasured = 0.5F;
    const float retention = m_framing.retention(memoryTime / hopsPerAlignment);
    m_logRatioSum *= retention;
    m_weightSum *= retention;
    const Spectrum cross = m_alignedCross[0];
    copy(m_covariance.cross(Beam, Reference), cross);
    delaySpectrum(cross, -m_lag);
    const int top = std::min(m_framing.bins(), static_cast<int>(highestAlignedHz / m_framing.binHz()));
    for (int k = static_cast<int>(lowestHz / m_framing.binHz()); k < top; ++k) {
        const float own = std::sqrt(m_covariance.power(Beam)[k] + tinyPower);
        const float other = std::sqrt(m_covariance.power(Reference)[k] + tinyPower);
        if (const float weight = weightSlope * (cross.re[k] / (own * other) - leastCorrelation); weight > 0) {
            m_logRatioSum += weight * std::log(other / own);
            m_weightSum += weight;
        }
    }
    const float measured = std::exp(m_logRatioSum / (m_weightSum + geometryWeight));
    m_gain = std::lerp(m_gain, clampTo(measured, lowestGain, highestGain), stepTowardMeasured);
}

} // namespace periphon::methods
