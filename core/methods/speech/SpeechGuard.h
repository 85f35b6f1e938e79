#pragma once

#include "dsp/spectral/Bands.h"
#include "methods/speech/PitchTracker.h"
#include "methods/speech/SpeechParameters.h"

namespace periphon::methods {

/// Finds the gain for each bin that takes a voice out of the ambience (EP 2 206 113).
class SpeechGuard {
public:
    explicit SpeechGuard(const dsp::Framing& framing);
    void reset();

    /// `direct` and `ambient` are the split's parts, and `presence` is SpeechPresence's amount. With none, all gains
    /// are 1; call it for every frame all the same, so that its averages are ready.
    dsp::ConstSamples process(const dsp::Spectra& direct, const dsp::Spectra& ambient, float presence,
                              const SpeechParameters& parameters);

private:
    void removePredictedTail(const dsp::Spectra& ambient, float floor);
    void highpass(double cutOffHz);
    void removeHarmonics(float floor);
    void removeSpeechLikeBands(float floor);

    dsp::Framing m_framing;
    dsp::Spectra m_sum;
    dsp::Floats m_voice; // the direct sound's power in this frame
    dsp::Floats m_gain;
    dsp::Floats m_perBin;

    dsp::Floats m_recentVoice;
    dsp::Floats m_ambientPower;

    PitchTracker m_pitch;
    dsp::Floats m_comb;

    dsp::Bands m_bands;
    dsp::AudioBuffer m_envelopes;
    dsp::Floats m_perBand;
};

} // namespace periphon::methods
