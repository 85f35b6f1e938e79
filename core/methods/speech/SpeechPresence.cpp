#include "methods/speech/SpeechPresence.h"

#include "base/Units.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

constexpr Seconds presenceAttackTime = 0.13; // The ambience fades down, rather than being switched.
constexpr Seconds presenceHoldTime = 0.3;    // It stays down while the last word's reverberation is strong.
constexpr Seconds presenceReleaseTime = 0.4; // It comes back slowly, as a fast return is heard as pumping.

} // namespace

int SpeechPresence::lead(const Framing& framing)
{
    return framing.hopsIn(presenceAttackTime);
}

SpeechPresence::SpeechPresence(const Framing& framing)
    : m_attackStep(1.0F / float(lead(framing))), m_releaseStep(1.0F / float(framing.hopsIn(presenceReleaseTime))),
      m_holdHops(lead(framing) + framing.hopsIn(presenceHoldTime))
{
}

void SpeechPresence::reset()
{
    m_heldHops = 0;
    m_amount = 0;
}

float SpeechPresence::process(float probability)
{
    // The guard starts to act before speech is the likelier answer, and is fully on just after.
    constexpr float lowestProbability = 0.3F;
    constexpr float probabilityRange = 0.25F;
    const float target = clampTo((probability - lowestProbability) / probabilityRange, 0, 1);
    if (target >= m_amount) {
        m_amount = minOf(target, m_amount + m_attackStep);
        m_heldHops = 0;
    } else if (++m_heldHops > m_holdHops) {
        m_amount = maxOf(target, m_amount - m_releaseStep);
    }
    return m_amount;
}

} // namespace periphon::methods
