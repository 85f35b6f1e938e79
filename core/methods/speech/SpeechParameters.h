#pragma once

#include "base/Units.h"

#include <vector>

namespace periphon::methods {

struct SpeechParameters {
    enum class Guard { Auto, Off, Duck, Highpass, Harmonic, Spectral, Separate };
    enum class Signal { Input, Direct, Ambient };
    enum class Stage { Ambience, Input };

    Guard guard = Guard::Auto;
    Signal detectIn = Signal::Input;
    Stage suppressIn = Stage::Ambience;
    double autoDepthDb = 30;
    double duckDepthDb = 6;
    double highpassHz = 1500;
    double harmonicDepthDb = 18;
    double spectralDepthDb = 15;

    bool operator==(const SpeechParameters&) const = default;
};

/// A stretch of time in which the user overrules the detector.
struct SpeechRegion {
    base::Seconds start = 0;
    base::Seconds end = 0;
    bool speech = true;

    bool operator==(const SpeechRegion&) const = default;
};

/// Returns the probability of speech after the user's corrections. A later region overrules an earlier one.
inline float correctedSpeech(float probability, base::Seconds seconds, const std::vector<SpeechRegion>& regions)
{
    for (const SpeechRegion& region : regions)
        if (seconds >= region.start && seconds < region.end)
            probability = region.speech ? 1.0F : 0.0F;
    return probability;
}

} // namespace periphon::methods
