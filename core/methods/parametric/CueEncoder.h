#pragma once

#include "dsp/gain/Ramp.h"
#include "methods/parametric/Cues.h"

namespace periphon {

/// From 5.1 to z1 and z2.
GainMatrix parametricDownmix();

class CueEncoder {
public:
    explicit CueEncoder(const Framing& framing);

    /// From the frames of 5.1 that share one set.
    std::span<const std::uint8_t> encode(std::span<const Spectra> frames);

    /// c − ĉ in one of those frames, with the prediction as the decoder will make it.
    void residual(int frame, Spectrum out) const;

private:
    enum Signal { FirstDownmix, SecondDownmix, Centre, Signals };

    Cues measure(std::span<const Spectra> frames, int band) const;

    Bands m_bands;
    std::vector<Spectra> m_signals;
    std::vector<Cues> m_cues;
    std::vector<std::uint8_t> m_bytes;
};

} // namespace periphon
