#pragma once

#include "dsp/spectral/Bands.h"
#include "methods/speech/PitchTracker.h"
#include "methods/speech/SpeechParameters.h"

namespace periphon {

/// Finds the gain for each bin that takes a voice out of the ambience (EP 2 206 113).
class SpeechGuard {
public:
    explicit SpeechGuard(const Framing& framing);

    /// `direct` and `ambient` are the split's parts, and `presence` is SpeechPresence's amount. With none, all gains
    /// are 1; call it for every frame all the same, so that its averages are ready.
    ConstSamples process(const Spectra& direct, const Spectra& ambient, float presence,
                         const SpeechParameters& parameters);

private:
    void removePredictedTail(const Spectra& ambient, float floor);
    void highpass(double cutOffHz);
    void removeHarmonics(float floor);
    void removeSpeechLikeBands(float floor);

    Framing m_framing;
    Spectra m_sum;
    Floats m_voice; // the direct sound's power in this frame
    Floats m_gain;
    Floats m_perBin;

    Floats m_recentVoice;
    Floats m_ambientPower;

    PitchTracker m_pitch;
    Floats m_comb;

    Bands m_bands;
    AudioBuffer m_envelopes;
    Floats m_perBand;
};

} // namespace periphon
