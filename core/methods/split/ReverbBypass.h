#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Bands.h"

namespace periphon::methods {

/// Takes a voice's predicted reverberation around the split, and into the ambience. It can then lower that voice's
/// room.
class ReverbBypass {
public:
    ReverbBypass(const dsp::Framing& framing, int channels);
    void reset();

    /// The frame without the prediction, which is what is split.
    const dsp::Spectra& subtract(const dsp::Spectra& in, const dsp::Spectra& predicted);
    /// Adds what subtract() took to the ambience of that split, and lowers the room in it by that gain. The room is the
    /// prediction, and the rest of the ambience in those bands in which the prediction is strong.
    void addTo(dsp::Spectra& ambient, float roomGain);
    /// What a gain below 1 has taken away.
    const dsp::Spectra& removed() const { return m_removed; }

private:
    void smoothBandPowers(const dsp::Spectra& frame, dsp::Samples average);
    void findRoomShares(const dsp::Spectra& ambient);

    float m_retention;
    dsp::Bands m_bands;
    dsp::Spectra m_reverberation;
    dsp::Spectra m_dry;
    dsp::Spectra m_removed;
    dsp::Floats m_predictedPowers; // These two are averages over time, in bands.
    dsp::Floats m_ambientPowers;
    dsp::Floats m_perBand;
    dsp::Floats m_perBin;
    dsp::Floats m_binGains;
};

} // namespace periphon::methods
