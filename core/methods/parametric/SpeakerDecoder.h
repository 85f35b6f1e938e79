#pragma once

#include "dsp/filter/Decorrelator.h"
#include "dsp/spectral/Stft.h"
#include "methods/parametric/Cues.h"

namespace periphon {

/// Makes 5.1 of a parametric stream.
class SpeakerDecoder {
public:
    /// With `restoreLoss`, a stream that has no residual is raised by 1/ρ.
    SpeakerDecoder(const Framing& framing, bool restoreLoss);

    /// Takes the frame of z1, z2 and perhaps the residual, and gives the hop that it completes.
    void process(const Spectra& stream, const std::vector<Cues>& cues, AudioBuffer& out);

private:
    Bands m_bands;
    bool m_restoreLoss;
    Spectra m_sums; // l, r and c
    Spectra m_channels;
    Spectra m_differences;
    StftSynthesizer m_channelSynthesizer;
    StftSynthesizer m_differenceSynthesizer;
    AudioBuffer m_unrelated;
    Decorrelator m_decorrelator;
};

/// l̂, r̂ and ĉ (20), with the residual if the stream has one (29).
void predictSums(const Spectra& stream, const std::vector<Cues>& cues, const Bands& bands, Spectra& sums);

} // namespace periphon
