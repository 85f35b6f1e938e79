#include "methods/dialogue/ResidueGuard.h"

#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// About a syllable. Three times as long costs the bed 0.5 dB more in the surrounds, and hardly lessens the voice
/// there.
constexpr Seconds residueAverageSeconds = 0.1;
/// How much of the dialogue's power is taken to be left. From a third of this to three times as much, each dB of voice
/// that leaves the surrounds costs the bed a dB.
constexpr float residueShare = 0.5F;

} // namespace

ResidueGuard::ResidueGuard(const Framing& framing)
    : m_retention(framing.retention(residueAverageSeconds)), m_power(framing.bins()), m_backgroundAverage(m_power),
      m_dialogueAverage(m_power), m_gains(m_power)
{
}

void ResidueGuard::reset()
{
    clear(m_backgroundAverage);
    clear(m_dialogueAverage);
}

ConstSamples ResidueGuard::process(const Spectra& background, ConstSamples dialoguePower)
{
    clear(m_power);
    for (int channel = 0; channel < background.channels(); ++channel)
        addPower(background[channel], 1, m_power);
    smooth(m_power, m_retention, m_backgroundAverage);
    smooth(dialoguePower, m_retention, m_dialogueAverage);
    forEachIndex(m_gains.size(), [this](int k) {
        const float kept = m_backgroundAverage[k] + tinyPower;
        m_gains[k] = kept / (kept + residueShare * m_dialogueAverage[k]);
    });
    return m_gains;
}

} // namespace periphon::methods
