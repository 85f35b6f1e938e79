#pragma once

#include "dsp/spectral/Framing.h"

namespace periphon::methods {

/// Turns probabilities into the smooth amount, from 0 to 1, by which a guard acts. It is fed lead() frames ahead, so
/// it is fully on when the first syllable comes, and it holds while the voice's reverberation dies away.
class SpeechPresence {
public:
    explicit SpeechPresence(const dsp::Framing& framing);
    void reset();
    static int lead(const dsp::Framing& framing) { return framing.hopsIn(0.13); }

    float process(float probability);

private:
    float m_attackStep;
    float m_releaseStep;
    int m_holdFrames;
    int m_heldFrames = 0;
    float m_amount = 0;
};

} // namespace periphon::methods
