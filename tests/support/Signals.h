#pragma once

#include "dsp/buffer/AudioBuffer.h"
#include "support/Namespaces.h"

/// Test signals, and measures of them.
namespace periphon::test {

/// White Gaussian noise. Different seeds are unrelated.
Floats noise(int frames, unsigned seed, float rms = 0.1F);

/// A sine that starts at zero and rises.
Floats tone(int frames, double hz, int rate = 48000, float amplitude = 0.2F);

/// The mean square; 0 for no samples.
double power(ConstSamples signal);

/// The power of `a` over that of `b`, each over its own length. Silence counts as −300 dB.
double ratioDb(ConstSamples a, ConstSamples b);

/// The power of the difference over that of `wanted`. NaN if the lengths differ, so that any check of it fails.
double errorDb(ConstSamples found, ConstSamples wanted);

/// From −1 to 1, at no lag and with the means left in; 0 if either is silent. The shorter one sets the length.
double correlation(ConstSamples a, ConstSamples b);

} // namespace periphon::test
