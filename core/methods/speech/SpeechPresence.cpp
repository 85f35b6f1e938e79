#include "methods/speech/SpeechPresence.h"

#include "base/Units.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

SpeechPresence::SpeechPresence(const Framing& framing)
    : m_attackStep(1.0F / float(lead(framing))), m_releaseStep(1.0F / float(framing.hopsIn(0.4))),
      m_holdFrames(lead(framing) + framing.hopsIn(0.3))
{
}

void SpeechPresence::reset()
{
    m_heldFrames = 0;
    m_amount = 0;
}

float SpeechPresence::process(float probability)
{
    const float target = clampTo((probability - 0.3F) / 0.25F, 0, 1);
    if (target >= m_amount) {
        m_amount = minOf(target, m_amount + m_attackStep);
        m_heldFrames = 0;
    } else if (++m_heldFrames > m_holdFrames) {
        m_amount = maxOf(target, m_amount - m_releaseStep);
    }
    return m_amount;
}

} // namespace periphon::methods
