#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Framing.h"

namespace periphon::methods {

/// Decodes Lt/Rt to five channels, one frame at a time. It undoes this coding, with or without a phase shift of 90° in
/// the surrounds:
///
///     Lt = L + 0.707·C − 0.872·Ls − 0.490·Rs
///     Rt = R + 0.707·C + 0.490·Ls + 0.872·Rs
///
/// A single surround that was coded at equal levels comes out in both. The five channels always code back to the input.
class MatrixDecoder {
public:
    enum Channel { Left, Right, Centre, LeftSurround, RightSurround, ChannelCount };

    explicit MatrixDecoder(const dsp::Framing& framing);
    void reset();

    /// `centreAmount` goes from 0, which leaves centred sound in left and right, to 1, which moves all of it.
    void process(dsp::ConstSpectrum lt, dsp::ConstSpectrum rt, float centreAmount);

    dsp::Spectra& decoded() { return m_decoded; }

private:
    void followCovariance(dsp::ConstSpectrum lt, dsp::ConstSpectrum rt);
    void estimateShares(float centreAmount);

    float m_retention;
    dsp::Spectra m_decoded;
    dsp::AudioBuffer m_shares; // of each bin's power, for each channel
    dsp::Floats m_product;
    dsp::Floats m_leftPower, m_rightPower, m_crossPower; // averaged over time and over neighbouring bins
};

} // namespace periphon::methods
