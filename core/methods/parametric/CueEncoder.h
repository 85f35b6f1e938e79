#pragma once

#include "dsp/gain/GainMatrix.h"
#include "methods/parametric/Cues.h"

namespace periphon::methods {

/// From 5.1 to z1 and z2.
dsp::GainMatrix parametricDownmix();

class CueEncoder {
public:
    explicit CueEncoder(const dsp::Framing& framing);
    void reset();

    /// From the frames of 5.1 that share one set.
    std::span<const std::uint8_t> encode(std::span<const dsp::Spectra> frames);

    /// c − ĉ in one of those frames, with the prediction as the decoder will make it.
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
