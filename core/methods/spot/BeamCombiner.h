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

/// One bin of a method's output, as a signal taken from the beams and a gain of at most 1. The two are kept apart
/// because the spot's strength and floor act on the gain alone.
struct SpotBin {
    dsp::Complex carrier;
    float gain = 1;
};

/// Computes any method but the adaptive one, which needs the state that BeamCombiner keeps. For the joint
/// method it gives the Wiener filter, which plays until the analysis is ready.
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
    /// The channels of m_pair and m_covariance.
    enum Input { FirstBeam, SecondBeam, Inputs };

    SpotBin predict(const BeamPair& pair, int bin, float step);

    dsp::Framing m_framing;
    dsp::Spectra m_pair;
    dsp::Covariance m_covariance;
    dsp::Spectra m_filter;
};

} // namespace periphon::methods
