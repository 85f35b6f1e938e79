#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Framing.h"
#include "space/speakers/Layout.h"

#include <functional>

namespace periphon::methods {

/// For each of some seconds of a bed's frames, from 0 to 1, whether anybody may be speaking. It is lenient, for methods
/// that lose more by missing speech than by acting on none: it opens a quarter of a second early, and closes
/// `holdSeconds` late. The frames must reach up to 7 kHz, or to half the rate. `pause` is called for each.
dsp::Floats speechGate(const dsp::Framing& framing, const space::Layout& layout, std::span<const dsp::Spectra> frames,
                       base::Seconds holdSeconds, const std::function<void()>& pause);

/// The same for a method that must leave music alone. It opens only near a second or so of sure speech, which music
/// hardly gives, and there at the least sign of more, as the detector is unsure of a voice in a hall.
dsp::Floats confirmedSpeechGate(const dsp::Framing& framing, const space::Layout& layout,
                                std::span<const dsp::Spectra> frames, base::Seconds holdSeconds,
                                const std::function<void()>& pause);

} // namespace periphon::methods
