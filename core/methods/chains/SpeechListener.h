#pragma once

#include "methods/speech/SpeechDetector.h"
#include "methods/speech/SpeechParameters.h"
#include "methods/split/Splitter.h"

namespace periphon::methods {

/// Runs the detector on a bed's input, or on the direct sound or ambience of a split of its own.
class SpeechListener {
public:
    SpeechListener(const dsp::Framing& framing, const space::Layout& layout, SpeechParameters::Signal signal,
                   const SplitParameters& split);

    /// The probability of speech SpeechDetector::lookAhead() frames before this one.
    float process(const dsp::Spectra& frame, const SplitParameters& split);

private:
    SpeechParameters::Signal m_signal;
    std::vector<int> m_channels;
    std::optional<Splitter> m_splitter;
    SpeechDetector m_detector;
    dsp::Spectra m_sum;
    dsp::Floats m_power;
};

/// Turns probabilities into the smooth amount, from 0 to 1, by which a guard acts. It is fed lead() frames ahead, so
/// it is fully on when the first syllable comes, and it holds while the voice's reverberation dies away.
class SpeechPresence {
public:
    explicit SpeechPresence(const dsp::Framing& framing);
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
