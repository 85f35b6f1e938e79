#pragma once

#include "dsp/buffer/Spectra.h"

namespace periphon::dsp {

/// A real signal of 2m samples can be transformed as m complex ones, z[n] = x[2n] + i·x[2n + 1]. This converts between
/// Z, as pairs of floats, and the m + 1 bins of X:
///
///     X[k] = (Z[k] + Z*[m − k])/2 − i·exp(−πi·k/m)·(Z[k] − Z*[m − k])/2
class RealSpectrum {
public:
    explicit RealSpectrum(int size);

    void fromHalfSize(ConstSamples pairs, Spectrum out) const;

    /// Gives 2·Z. The imaginary parts of the first and last bins are ignored.
    void toHalfSize(ConstSpectrum in, Samples pairs) const;

private:
    Spectra m_turns; // exp(−πi·k/m) for k up to m/2
};

} // namespace periphon::dsp
