#pragma once

#include "dsp/spectral/Fft.h"

namespace periphon::dsp {

/// Turns each bin's phase as a delay of that many samples would. The delay may be negative, and need not be whole.
void delaySpectrum(Spectrum spectrum, double samples);

/// Multiplies by half a Hann window that ends at zero.
void fadeOut(Samples samples);

/// The earliest response with these magnitudes, one for each bin of `fft`; it is half the transform long.
Floats minimumPhase(ConstSamples magnitudes, Fft& fft);

} // namespace periphon::dsp
