#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Framing.h"

namespace periphon::methods {

/// Designs the one spectrum that undoes a beam's known amplitude and phase response, as [0057] asks. The impulse
/// response must not be silent. The time of its peak and its level around 1 kHz are left alone, as the geometry and
/// the fader set those.
dsp::Spectra beamEqualizer(dsp::ConstSamples impulseResponse, const dsp::Framing& framing);

} // namespace periphon::methods
