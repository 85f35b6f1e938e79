#pragma once

#include "dsp/filter/Decorrelator.h"
#include "dsp/spectral/Stft.h"
#include "methods/parametric/Cues.h"

namespace periphon::methods {

/// Makes 5.1 of a parametric stream.
class SpeakerDecoder {
public:
    /// With `restoreLoss`, a stream that has no residual is raised by 1/ρ.
    SpeakerDecoder(const dsp::Framing& framing, bool restoreLoss);

    /// Takes the frame of z1, z2 and perhaps the residual, and gives the hop that it completes.
    void process(const dsp::Spectra& stream, const std::vector<Cues>& cues, dsp::AudioBuffer& out);

private:
    dsp::Bands m_bands;
    bool m_restoreLoss;
    dsp::Spectra m_sums; // l, r and c
    dsp::Spectra m_channels;
    dsp::Spectra m_differences;
    dsp::StftSynthesizer m_channelSynthesizer;
    dsp::StftSynthesizer m_differenceSynthesizer;
    dsp::AudioBuffer m_unrelated;
    dsp::Decorrelator m_decorrelator;
};

/// l̂, r̂ and ĉ (20), with the residual if the stream has one (29).
void predictSums(const dsp::Spectra& stream, const std::vector<Cues>& cues, const dsp::Bands& bands,
                 dsp::Spectra& sums);

} // namespace periphon::methods
