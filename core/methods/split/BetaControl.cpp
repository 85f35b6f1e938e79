#include "methods/split/BetaControl.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

BetaControl::BetaControl(const Framing& framing)
    : m_beta(framing.bins()), m_power(framing.bins()), m_smoothed(framing.bins()), m_previousTrace(framing.bins()),
      m_noiseFloor(framing.bins()), m_floorRise(1 / framing.retention(1.5)), m_settlingFrames(framing.hopsIn(0.3))
{
}

void BetaControl::reset()
{
    clear(m_previousTrace);
    clear(m_noiseFloor);
    m_framesHeard = 0;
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
    m_framesHeard = std::min(m_framesHeard + 1, m_settlingFrames);
    return m_beta;
}

/// β goes with the average over this frame's power: it falls on an onset, and rises in the decay after it.
void BetaControl::lowerOnTransients(const Spectra& frame, float amount)
{
    takePower(frame[0], 1, m_power);
    for (int channel = 1; channel < frame.channels(); ++channel)
        addPower(frame[channel], 1, m_power);
    smoothWithNeighbours(m_power, 0, m_smoothed);
    forEachIndex(m_beta.size(), [&](int k) {
        m_beta[k] *= 1 - amount + amount * clampTo(m_previousTrace[k] / (m_smoothed[k] + tinyPower), 0.05F, 20);
    });
}

/// The floor follows the power's minima. A bin that lies near it holds little but noise.
void BetaControl::raiseInNoise(ConstSamples trace, float amount)
{
    if (m_framesHeard < m_settlingFrames)
        clear(m_noiseFloor);
    const float rise = m_floorRise;
    forEachIndex(m_beta.size(), [&](int k) {
        const float risen = m_noiseFloor[k] > tinyPower ? m_noiseFloor[k] * rise : trace[k];
        m_noiseFloor[k] = minOf(maxOf(risen, 0.01F * trace[k]), trace[k]);
        m_beta[k] *= 1 + 4 * amount * minOf(1, 1.5F * m_noiseFloor[k] / (trace[k] + tinyPower));
    });
}

/// A positive amount sends more of what is panned aside to the ambience, by up to 16 times the β.
void BetaControl::tiltByPanning(ConstSamples left, ConstSamples right, float amount)
{
    forEachIndex(m_beta.size(), [&](int k) {
        const float aside = std::abs(left[k] - right[k]) / (left[k] + right[k] + tinyPower);
        const float factor = 1 + 15 * std::abs(amount) * aside;
        m_beta[k] *= amount > 0 ? factor : 1 / factor;
    });
}

} // namespace periphon::methods
