#pragma once

#include "support/Scratch.h"

namespace periphon::test {

/// Noise in bursts at the pace of syllables, so that talkers take turns as real ones do.
inline Floats babble(int frames, unsigned seed)
{
    Floats signal = noise(frames, seed);
    for (int n = 0; n < frames; ++n)
        signal[n] *= float(square(std::max(0.0, std::sin(2 * pi * (2.3 + 0.9 * seed) * n / 48000 + seed))));
    return signal;
}

/// What an AmbiX microphone records of talkers in a free field, to the nearest sample.
inline AudioBuffer recordedAt(const Vector3& microphone, const std::vector<Vector3>& talkers, int frames, int late = 0,
                              double yaw = 0)
{
    AudioBuffer field(4, frames);
    for (unsigned talker = 0; talker < talkers.size(); ++talker) {
        const Vector3 path = talkers[talker] - microphone;
        Floats heard(frames);
        scale(babble(frames, talker + 1), float(1 / path.length()),
              Samples(heard).subspan(late + std::lround(path.length() / 343 * 48000)));
        field = added(field, planeWave(heard, path.azimuth() - yaw, path.elevation()));
    }
    return field;
}

} // namespace periphon::test
