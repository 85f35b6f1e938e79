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
    void reset();

    /// The probability of speech SpeechDetector::lookAhead() frames before this one.
    float process(const dsp::Spectra& frame, const SplitParameters& split);

private:
    void hearCentre(const dsp::Spectra& heard);
    void hearAmbienceAndDirect(const Splitter& splitter);

    std::vector<int> m_channels;
    std::optional<Splitter> m_splitter;
    SpeechDetector m_detector;
    dsp::Spectra m_sum;
    dsp::Floats m_power;

    // These serve only to listen to the ambience.
    std::optional<SpeechDetector> m_ambienceDetector; // It hears the ambience alone, which direct sound cannot mask.
    float m_retention;
    dsp::Floats m_directPower;
    dsp::Floats m_directAverage;
    dsp::Floats m_ambientAverage;
};

} // namespace periphon::methods
