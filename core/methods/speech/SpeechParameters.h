#pragma once

#include <vector>

namespace periphon::methods {

struct SpeechParameters {
    enum class Guard { Auto, Off, Duck, Highpass, Harmonic, Spectral };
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

/// A stretch of time, in seconds, where the user overrules the detector.
struct SpeechRegion {
    double start = 0;
    double end = 0;
    bool speech = true;

    bool operator==(const SpeechRegion&) const = default;
};

/// The probability after the user's corrections. A later region overrules an earlier one.
inline float correctedSpeech(float probability, double seconds, const std::vector<SpeechRegion>& regions)
{
    for (const SpeechRegion& region : regions)
        if (seconds >= region.start && seconds < region.end)
            probability = region.speech ? 1.0F : 0.0F;
    return probability;
}

} // namespace periphon::methods
