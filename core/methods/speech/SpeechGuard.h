#pragma once

#include "dsp/spectral/Bands.h"
#include "methods/speech/PitchTracker.h"
#include "methods/speech/SpeechParameters.h"
#include "methods/speech/VoiceEstimator.h"

namespace periphon::methods {

/// Finds the gain for each bin that takes a voice out of the ambience (EP 2 206 113).
class SpeechGuard {
public:
    SpeechGuard(const dsp::Framing& framing, const space::Layout& layout);
    void reset();

    /// Returns the gains. `in` is the bed, `ambient` its ambience, and `presence` is SpeechPresence's amount. At a
    /// presence of 0, all gains are 1. Call it for those frames too, so that its averages are ready when speech starts.
    dsp::ConstSamples process(const dsp::Spectra& in, const dsp::Spectra& ambient, float presence,
                              const SpeechParameters& parameters);

private:
    /// What the spectral guard remembers of one band.
    struct BandHistory {
        float fastLevel = 0;
        float slowLevel = 0;
        float modulationPower = 0;
        float centrePower = 0;
        float voicePower = 0;
        float speechLikeness = 0;
    };

    void removePredictedTail(const dsp::Spectra& ambient, float floor);
    void highpass(double cutOffHz);
    void removeHarmonics(float floor);
    void removeSpeechLikeBands(float floor);

    dsp::Framing m_framing;
    VoiceEstimator m_voice;
    dsp::Floats m_gain;

    // The automatic guard uses these.
    dsp::Floats m_ambientPower;
    dsp::Floats m_voiceAverage;
    dsp::Floats m_ambientAverage;

    // The harmonic guard uses these.
    PitchTracker m_pitch;
    dsp::Floats m_comb; // It is 1 or more in a bin that gets the full depth, and 0 in one that is left alone.

    // The spectral guard uses these.
    dsp::Bands m_bands;
    std::vector<BandHistory> m_histories;
    dsp::Floats m_bandGains;
};

} // namespace periphon::methods
