#include "methods/split/BetaControl.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// The noise floor rises with this time constant, which is slow enough that a syllable or a note hardly lifts it.
constexpr Seconds noiseFloorRiseTime = 1.5;

/// The averaged power starts from zero. For this long, its minimum is only that start, and not a noise floor.
constexpr Seconds noiseFloorSettlingTime = 0.3;

} // namespace

BetaControl::BetaControl(const Framing& framing)
    : m_beta(framing.bins()), m_framePower(framing.bins()), m_smoothedPower(framing.bins()),
      m_previousTrace(framing.bins()), m_noiseFloor(framing.bins()),
      m_floorRisePerFrame(1 / framing.retention(noiseFloorRiseTime)),
      m_settlingHops(framing.hopsIn(noiseFloorSettlingTime))
{
}

void BetaControl::reset()
{
    clear(m_previousTrace);
    clear(m_noiseFloor);
    m_hopsHeard = 0;
}

ConstSamples BetaControl::process(const Spectra& frame, const Covariance& covariance, ConstSamples trace,
                                  const SplitParameters& parameters)
{
    forEachIndex(m_beta.size(), [this, beta = parameters.directBeta()](int k) { m_beta[k] = beta; });
    if (parameters.betaOnTransients > 0)
        lowerOnTransients(frame, float(parameters.betaOnTransients));
    if (parameters.betaInNoise > 0)
        raiseInNoise(trace, float(parameters.betaInNoise));
    if (parameters.betaByPanning != 0)
        tiltByPanning(covariance.power(0), covariance.power(1), float(parameters.betaByPanning));
    copy(trace, m_previousTrace);
    m_hopsHeard = std::min(m_hopsHeard + 1, m_settlingHops);
    return m_beta;
}

/// Scales β by the ratio of the averaged power to this frame's. So β falls on an onset, which keeps the onset in the
/// direct sound, and rises in the decay after it.
void BetaControl::lowerOnTransients(const Spectra& frame, float amount)
{
    // The ratio is limited to 13 dB either way, as it has no bound where a sound starts from silence or stops.
    constexpr float lowestRatio = 0.05F;
    constexpr float highestRatio = 20;
    takePower(frame[0], 1, m_framePower);
    for (int channel = 1; channel < frame.channels(); ++channel)
        addPower(frame[channel], 1, m_framePower);
    smoothWithNeighbours(m_framePower, 0, m_smoothedPower);
    forEachIndex(m_beta.size(), [&](int k) {
        const float ratio = m_previousTrace[k] / (m_smoothedPower[k] + tinyPower);
        m_beta[k] *= 1 - amount + amount * clampTo(ratio, lowestRatio, highestRatio);
    });
}

/// Tracks a noise floor from the minima of the power, and raises β in bins whose power is near that floor.
void BetaControl::raiseInNoise(ConstSamples trace, float amount)
{
    constexpr float lowestFloorShare = 0.01F; // The floor stays within 20 dB of the power, to recover after silence.
    constexpr float noiseOverMinimum = 1.5F;  // The mean of a noise lies above the minima that the floor follows.
    constexpr float mostExtraBeta = 4;        // A bin of nothing but noise gets up to five times the β.
    if (m_hopsHeard < m_settlingHops)
        clear(m_noiseFloor);
    const float rise = m_floorRisePerFrame;
    forEachIndex(m_beta.size(), [&](int k) {
        const float risen = m_noiseFloor[k] > tinyPower ? m_noiseFloor[k] * rise : trace[k];
        m_noiseFloor[k] = minOf(maxOf(risen, lowestFloorShare * trace[k]), trace[k]);
        m_beta[k] *= 1 + mostExtraBeta * amount * minOf(1, noiseOverMinimum * m_noiseFloor[k] / (trace[k] + tinyPower));
    });
}

/// A positive amount raises β for sound that is panned to one side, which sends more of it to the ambience. A negative
/// amount lowers β there.
void BetaControl::tiltByPanning(ConstSamples left, ConstSamples right, float amount)
{
    constexpr float mostExtraBeta = 15; // A sound in one channel alone gets up to 16 times the β, or a sixteenth.
    forEachIndex(m_beta.size(), [&](int k) {
        const float aside = std::abs(left[k] - right[k]) / (left[k] + right[k] + tinyPower);
        const float factor = 1 + mostExtraBeta * std::abs(amount) * aside;
        m_beta[k] *= amount > 0 ? factor : 1 / factor;
    });
}

} // namespace periphon::methods
