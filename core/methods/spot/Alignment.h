#pragma once

#include "dsp/spectral/Covariance.h"
#include "dsp/spectral/Fft.h"
#include "dsp/spectral/Framing.h"

#include <optional>

namespace periphon::methods {

/// How many samples later the second signal is, by GCC-PHAT. Nothing if no lag stands out from the rest.
std::optional<double> findLag(dsp::ConstSamples first, dsp::ConstSamples second, int mostSamples);

/// Follows what the geometry has left of the differences in time and level between two beams, and undoes it.
class BeamAligner {
public:
    /// Further away, it could lock onto another talker.
    static constexpr double mostSeconds = 0.0005;

    explicit BeamAligner(const dsp::Framing& framing);
    void reset();
    void process(dsp::ConstSpectrum reference, dsp::Spectrum beam);

    double lagSamples() const { return m_lag; }
    float gain() const { return m_gain; }

private:
    void followLag();
    void followLevel();

    dsp::Framing m_framing;
    dsp::Spectra m_pair;
    dsp::Covariance m_covariance;
    dsp::Spectra m_phases;
    dsp::Fft m_fft;
    int m_frames = 0;
    double m_lag = 0;
    float m_gain = 1;
    float m_logRatios = 0;
    float m_evidence = 0;
};

} // namespace periphon::methods
