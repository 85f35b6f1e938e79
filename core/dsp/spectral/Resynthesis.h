#pragma once

#include "dsp/spectral/Stft.h"

namespace periphon::dsp {

/// Turns frames back into audio, and holds the hop that the latest frame completed.
class Resynthesis {
public:
    Resynthesis(const Framing& framing, int channels) : m_synthesizer(framing, channels), m_block(channels, framing.hop)
    {
    }

    void take(const Spectra& frame) { m_synthesizer.process(frame, m_block); }
    AudioBuffer& block() { return m_block; }
    const AudioBuffer& block() const { return m_block; }

    void reset()
    {
        m_synthesizer.reset();
        m_block.clear();
    }

private:
    StftSynthesizer m_synthesizer;
    AudioBuffer m_block;
};

} // namespace periphon::dsp
