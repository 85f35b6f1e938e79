#pragma once

#include "methods/speech/SpeechFeatures.h"
#include "methods/speech/SpeechNetwork.h"

namespace periphon::methods {

/// Finds dialogue, whatever its level. Singing and the murmur of a crowd do not count; the short pauses inside a
/// phrase do. See docs/speech-detector.md.
class SpeechDetector {
public:
    /// The network takes this many frames at each step. Its output n is for the step n steps back.
    static constexpr int framesPerStep = 2;
    static constexpr int delayCount = 18;

    /// The framing may be any that Framing::forRate() gives for 8 to 384 kHz.
    explicit SpeechDetector(const dsp::Framing& framing);

    /// Uses these weights in place of the built-in ones. They must outlive the detector.
    SpeechDetector(const dsp::Framing& framing, const SpeechWeights& weights);
    void reset();

    /// The number of hops by which the result lags the input. They last 0.75 s at most.
    static int lookAhead(const dsp::Framing& framing);

    /// The number of bins that it reads, counted from 0 Hz.
    int bins() const { return m_features.bins(); }

    /// `power` is |X|² per bin of the newest StftAnalyzer frame (mono). Returns the probability of speech in the frame
    /// lookAhead() frames earlier, which is zero while that lies before the first frame.
    float process(dsp::ConstSamples power);

private:
    SpeechFeatures m_features;
    SpeechNetwork m_network;
    int m_delaySteps;
    std::int64_t m_frames = 0;
    dsp::Floats m_input;
    float m_probability = 0;
};

} // namespace periphon::methods
