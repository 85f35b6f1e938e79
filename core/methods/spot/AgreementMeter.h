#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Framing.h"

namespace periphon::methods {

/// How clearly two beams hold the same sound at the time that the geometry says.
struct Agreement {
    /// Unrelated beams stay below this clarity.
    static constexpr double leastClarity = 5;

    double clarity = 0;    ///< the peak of their correlation, against the level of the rest
    bool reversed = false; ///< The peak is negative.

    bool holds() const { return clarity >= leastClarity && !reversed; }
    /// From 0 to 1, which is reached where more clarity no longer says anything. It is 0.25 at the least clarity.
    double grade() const;
};

/// Measures that by GCC-PHAT, for beams that have been aligned from the geometry.
class AgreementMeter {
public:
    explicit AgreementMeter(const dsp::Framing& framing);

    /// One frame of a beam.
    struct Beam {
        dsp::ConstSpectrum spectrum;
        dsp::ConstSamples shares; ///< of the power at its microphone, in each bin; 1 for a sound at its aim
    };

    void add(const Beam& first, const Beam& second);
    Agreement agreement() const;

private:
    dsp::Framing m_framing;
    dsp::Spectra m_cross;
    dsp::Floats m_past;
};

} // namespace periphon::methods
