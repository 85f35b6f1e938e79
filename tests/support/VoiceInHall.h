#pragma once

#include "dsp/simd/Kernels.h"
#include "support/Measures.h"
#include "support/SceneText.h"

#include <random>

namespace periphon::test {

/// Some eight seconds of speech, which is enough to learn a room from.
inline Floats spokenPassage(const Scratch& files)
{
    return spokenPhrase(files, "Nobody remembered the yellow ferry. It left at six, packed with goats and cabbages. "
                               "Did the captain speak of it? Perhaps, but just once.");
}

/// A voice in a room, with its two parts known. Each channel has its own level and delay, and its own tail.
struct VoiceInHall {
    VoiceInHall(ConstSamples voice, int channels, double reverbDb = 0, Seconds reverbSeconds = 1, int rate = spokenRate)
        : direct(channels, int(voice.size())), reverberation(direct)
    {
        // The tail starts after 20 ms. A thousand echoes are as good as noise, and quick to add up.
        constexpr int echoes = 1000;
        std::mt19937 random(7);
        for (int channel = 0; channel < channels; ++channel) {
            addScaled(delayed(voice, 3 * channel), channel % 2 == 0 ? 1 : 0.7F, direct[channel]);
            for (int echo = 0; echo < echoes; ++echo) {
                const double share = double(random() % 100'000) / 100'000;
                const auto delay = std::min(voice.size(), std::size_t((0.02 + share * reverbSeconds) * rate));
                addScaled(voice, (random() % 2 == 0 ? 1.0F : -1.0F) * gainFromDb(-60 * share),
                          reverberation[channel].subspan(delay));
            }
            scale(reverberation[channel], gainFromDb(reverbDb - ratioDb(reverberation[channel], direct[channel])),
                  reverberation[channel]);
        }
    }

    AudioBuffer mix() const { return added(direct, reverberation); }

    AudioBuffer direct;
    AudioBuffer reverberation;
};

} // namespace periphon::test
