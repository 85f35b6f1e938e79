#pragma once

#include "dsp/spectral/Covariance.h"
#include "dsp/spectral/Framing.h"
#include "methods/spot/SpotParameters.h"

namespace periphon::methods {

/// One bin of two aligned beams, with P1 = <|S1|²>, P2 = <|S2|²> and C = <S1·S2*>.
struct BeamPair {
    dsp::Complex s1;
    dsp::Complex s2;
    float p1 = 0;
    float p2 = 0;
    dsp::Complex c;
};

/// Every method is some signal of the beams times a gain of at most 1, on which strength and floor then act.
struct SpotBin {
    dsp::Complex carrier;
    float gain = 1;
};

/// For all methods but the adaptive one, which has a memory.
SpotBin combineBin(const BeamPair& pair, SpotParameters::Method method);

/// Keeps what two aligned beams have in common.
class BeamCombiner {
public:
    explicit BeamCombiner(const dsp::Framing& framing);
    void reset();

    /// `out` may be one of the inputs.
    void process(dsp::ConstSpectrum first, dsp::ConstSpectrum second, const SpotParameters& parameters,
                 dsp::Spectrum out);

private:
    SpotBin predict(const BeamPair& pair, int bin, float step);

    dsp::Framing m_framing;
    dsp::Spectra m_pair;
    dsp::Covariance m_covariance;
    dsp::Spectra m_filter;
};

} // namespace periphon::methods
