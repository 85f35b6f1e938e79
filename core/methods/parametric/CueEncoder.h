#pragma once

#include "dsp/gain/GainMatrix.h"
#include "methods/parametric/Cues.h"

namespace periphon::methods {

/// Returns the matrix that mixes 5.1 down to z1 and z2.
dsp::GainMatrix parametricDownmix();

/// Measures the cues of a parametric stream from 5.1.
class CueEncoder {
public:
    explicit CueEncoder(const dsp::Framing& framing);
    void reset();

    /// Takes the framesPerCueSet frames of 5.1 that share one set of cues, and returns that set, packed.
    std::span<const std::uint8_t> encode(std::span<const dsp::Spectra> frames);

    /// Gives the residual c − ĉ of one of those frames. It predicts ĉ from the quantised cues, as the decoder will.
    void residual(int frame, dsp::Spectrum out) const;

private:
    enum Signal { FirstDownmix, SecondDownmix, Centre, Signals };

    Cues measure(std::span<const dsp::Spectra> frames, int band) const;

    dsp::Bands m_bands;
    std::vector<dsp::Spectra> m_signals;
    std::vector<Cues> m_cues;
    std::vector<std::uint8_t> m_bytes;
};

} // namespace periphon::methods
