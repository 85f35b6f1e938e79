#pragma once

#include "base/Random.h"
#include "dsp/buffer/AudioBuffer.h"

/// Small synthesisers. Each returns one note or event, at `rate`.
namespace periphon::demo {

inline constexpr int rate = 48000;

dsp::Floats pluck(double midiNote, double seconds);
dsp::Floats pad(double midiNote, double seconds, base::Random& random);
dsp::Floats flute(double midiNote, double seconds, base::Random& random);
dsp::Floats birdCall(double hz, base::Random& random);

/// Soft noise that swells and ebbs.
dsp::Floats breeze(double seconds, base::Random& random);

/// Adds a sound to a track, as far as the track goes.
void place(dsp::ConstSamples sound, double seconds, double gain, dsp::Samples track);

/// Only the reverberation of a signal.
dsp::Floats reverberation(dsp::ConstSamples signal, double reverbSeconds, unsigned seed);

} // namespace periphon::demo
