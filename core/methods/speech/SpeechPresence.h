#pragma once

#include "dsp/spectral/Framing.h"

namespace periphon::methods {

/// Turns the detector's probabilities into a smooth amount, from 0 to 1, by which a guard acts. The amount holds while
/// the voice's reverberation dies away, and then falls.
class SpeechPresence {
public:
    explicit SpeechPresence(const dsp::Framing& framing);
    void reset();

    /// The number of hops that the amount takes to rise. The caller feeds it this far ahead, so that the guard is fully
    /// on at the first syllable.
    static int lead(const dsp::Framing& framing);

    float process(float probability);

private:
    float m_attackStep;
    float m_releaseStep;
    int m_holdHops;
    int m_heldHops = 0;
    float m_amount = 0;
};

} // namespace periphon::methods
