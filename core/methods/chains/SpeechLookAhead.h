#pragma once

#include "dsp/spectral/Stft.h"
#include "methods/chains/SpeechListener.h"
#include "methods/speech/SpeechPresence.h"

namespace periphon::methods {

/// Finds the presence of speech in a bed by hearing it early. The frames that the detector has heard wait here until
/// they are due, so that the rest of the chain need not transform them again.
class SpeechLookAhead {
public:
    SpeechLookAhead(const dsp::Framing& framing, const space::Layout& layout, SpeechParameters::Signal signal,
                    const SplitParameters& split);

    static int hops(const dsp::Framing& framing)
    {
        return SpeechDetector::lookAhead(framing) + SpeechPresence::lead(framing);
    }

    /// `mark` overrules the detector for the frame that it judges now, which is SpeechDetector::lookAhead() hops back.
    void hear(const dsp::AudioBuffer& ahead, const SplitParameters& split, std::optional<bool> mark);
    /// The frame that was heard hops() before the latest. It is null if that has been forgotten.
    const dsp::Spectra* dueFrame() const;
    /// From 0 to 1, in the frame that is due.
    float presence() const { return m_amount; }

    /// Says that the signal has been replaced, so that the waiting frames no longer belong to it.
    void forgetFrames();
    void reset();

private:
    dsp::StftAnalyzer m_analyzer;
    SpeechListener m_listener;
    SpeechPresence m_presence;
    float m_amount = 0;
    std::vector<dsp::Spectra> m_frames; // a ring
    std::size_t m_oldest = 0;
    int m_hopsUntilValid = 0;
};

} // namespace periphon::methods
