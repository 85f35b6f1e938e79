#pragma once

#include "base/Random.h"
#include "dsp/buffer/AudioBuffer.h"

/// Small synthesisers. Each returns one note or event, at `rate`.
namespace periphon::demo {

inline constexpr int rate = 48000;

Floats pluck(double midiNote, double seconds);
Floats pad(double midiNote, double seconds, Random& random);
Floats flute(double midiNote, double seconds, Random& random);
Floats birdCall(double hz, Random& random);

/// Soft noise that swells and ebbs.
Floats breeze(double seconds, Random& random);

/// Adds a sound to a track, as far as the track goes.
void place(ConstSamples sound, double seconds, double gain, Samples track);

/// Only the reverberation of a signal.
Floats reverberation(ConstSamples signal, double reverbSeconds, unsigned seed);

} // namespace periphon::demo
