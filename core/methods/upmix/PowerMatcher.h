#pragma once

#include "dsp/spectral/Bands.h"

namespace periphon::methods {

/// Finds the smooth gains that bring a signal's actual power to a wanted power, band by band.
class PowerMatcher {
public:
    PowerMatcher(const dsp::Framing& framing, base::Seconds averageTime);
    void reset();

    /// Takes this frame's powers, with one value for each bin.
    void process(dsp::ConstSamples wanted, dsp::ConstSamples actual);

    /// There is one gain for each bin. All are 1 before the first frame.
    dsp::ConstSamples gains() const { return m_binGains; }

private:
    void follow(dsp::ConstSamples binPower, dsp::Samples average);

    dsp::Bands m_bands;
    float m_retention;
    dsp::Floats m_bandPower;
    dsp::Floats m_wantedAverage;
    dsp::Floats m_actualAverage;
    dsp::Floats m_bandGains;
    dsp::Floats m_binGains;
};

} // namespace periphon::methods
