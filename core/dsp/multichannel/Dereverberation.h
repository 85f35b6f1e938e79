#pragma once

#include "dsp/multichannel/Spectrogram.h"

namespace periphon::dsp {

/// Weighted prediction error (WPE) for one bin: takes from each frame what the frames at those lags predict of it, in
/// all channels. Quiet frames weigh most in the fit, as reverberation is all that they hold. The lags rise, and the
/// first must leave out the frames whose windows overlap much.
Spectra dereverberated(const Spectra& bin, std::span<const int> lags, int rounds);

} // namespace periphon::dsp
