#pragma once

#include "dsp/spectral/Stft.h"
#include "engine/delivery/Loudness.h"
#include "methods/chains/SpeechListener.h"

namespace periphon::engine {

/// Finds where a programme has dialogue, so that those parts can be measured alone.
class DialogueGate {
public:
    DialogueGate(const scene::Format& format, const dsp::Framing& framing);

    /// Takes whole frames.
    void add(dsp::ConstSamples interleaved);
    /// Ends the programme, and gives the meter's reading with the dialogue's. The meter has had the same samples.
    Loudness finish(const LoudnessMeter& meter);

private:
    void listen();

    dsp::Framing m_framing;
    int m_channels;
    space::Layout m_layout;
    dsp::AudioBuffer m_hop;
    int m_filledFrames = 0;
    dsp::StftAnalyzer m_transform;
    dsp::Spectra m_spectra;
    methods::SpeechListener m_listener;
    std::vector<bool> m_speech; // for each hop, and late by the detector's look-ahead
};

} // namespace periphon::engine
