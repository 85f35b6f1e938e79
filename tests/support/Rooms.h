#pragma once

#include "base/Random.h"
#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "space/geometry/Geometry.h"
#include "support/Signals.h"

#include <functional>
#include <numeric>

/// Talkers in a reverberant box, worked out from image sources, so that what each microphone hears of whom is known.
namespace periphon::test {

/// Syllables of harmonics on a gliding pitch with some breath, and pauses between them. Each seed has its own pitch.
inline Floats syllables(int frames, int rate, unsigned seed)
{
    Random random(seed);
    const Floats breath = noise(frames, 40 + seed, 0.03F);
    Floats voice(frames);
    for (int start = random.below(rate / 5); start < frames;) {
        const int length = static_cast<int>(random.uniform(0.1, 0.28) * rate);
        const double pitch = (95 + 35 * (seed % 4)) * random.uniform(0.85, 1.2);
        const double glide = random.uniform(-0.3, 0.3);
        const double level = random.uniform(0.4, 1);
        const int harmonics = static_cast<int>(std::min(5000.0, 0.45 * rate) / pitch / 1.3);
        double phase = 0;
        for (int n = 0; n < length && start + n < frames; ++n) {
            phase += 2 * pi * pitch * (1 + glide * n / length) / rate;
            const std::complex<double> turn = std::polar(1.0, phase);
            std::complex<double> partial = 1;
            double sum = breath[start + n];
            for (int harmonic = 1; harmonic <= harmonics; ++harmonic)
                sum += 0.15 * (partial *= turn).imag() / (2 + harmonic);
            voice[start + n] = float(level * sum * std::min(1.0, 8.0 * n / length) * (1 - double(n) / length));
        }
        start += length + static_cast<int>(random.uniform(0.02, 0.3) * rate);
    }
    return voice;
}

struct RoomTalker {
    Vector3 place;
    Floats voice;
};

/// One channel of a microphone: its offset from the microphone's place, and its gain for a sound from a direction.
struct RoomCapsule {
    Vector3 offset = {};
    std::function<double(const Vector3&)> gain = [](const Vector3& /*from*/) { return 1.0; };
};

inline std::vector<RoomCapsule> ambixCapsules()
{
    return {{},
            {{}, [](const Vector3& from) { return from.y; }},
            {{}, [](const Vector3& from) { return from.z; }},
            {{}, [](const Vector3& from) { return from.x; }}};
}

inline std::vector<RoomCapsule> omniCapsules(const std::vector<Vector3>& offsets)
{
    std::vector<RoomCapsule> capsules;
    capsules.reserve(offsets.size());
    for (const Vector3& offset : offsets)
        capsules.push_back({offset});
    return capsules;
}

/// Adds a pulse at any time, through a windowed sinc.
inline void addPulse(double frame, double gain, Samples response)
{
    constexpr int reach = 8;
    for (int n = std::max(0, int(frame) - reach + 1); n <= int(frame) + reach && n < std::ssize(response); ++n) {
        const double x = pi * (n - frame);
        response[n] += float(gain * (std::abs(x) < 1e-9 ? 1 : std::sin(x) / x) * square(std::cos(x / 2 / reach)));
    }
}

/// The first 0.15 s of the way to a capsule, in a room of 6.1 by 5.3 by 2.9 m whose walls keep that share of a wave.
inline Floats roomResponse(const Vector3& talker, const Vector3& microphone, const RoomCapsule& capsule, int rate,
                           double reflection)
{
    constexpr Vector3 size{6.1, 5.3, 2.9};
    constexpr Vector3 middle{0.2, -0.15, 0.25};
    const auto mirrored = [](int index, double place, double centre, double length) {
        return centre + index * length + (index % 2 == 0 ? place - centre : centre - place);
    };
    Floats response(rate * 15 / 100);
    for (int x = -8; x <= 8; ++x) {
        for (int y = -9; y <= 9; ++y) {
            for (int z = -12; z <= 12; ++z) {
                const Vector3 ray =
                    Vector3{mirrored(x, talker.x, middle.x, size.x), mirrored(y, talker.y, middle.y, size.y),
                            mirrored(z, talker.z, middle.z, size.z)} -
                    microphone - capsule.offset;
                const double frame = ray.length() / speedOfSound * rate;
                const int order = std::abs(x) + std::abs(y) + std::abs(z);
                if (frame < double(response.size()))
                    addPulse(frame, std::pow(-reflection, order) * capsule.gain(ray.unit()) / ray.length(), response);
            }
        }
    }
    return response;
}

/// Each channel also has noise of its own, some 40 dB under the talkers.
inline AudioBuffer heardInRoom(const std::vector<RoomTalker>& talkers, const Vector3& microphone,
                               const std::vector<RoomCapsule>& capsules, int rate, double reflection = 0.75)
{
    const auto frames = static_cast<int>(talkers.front().voice.size());
    AudioBuffer audio(static_cast<int>(capsules.size()), frames);
    for (int channel = 0; channel < audio.channels(); ++channel) {
        const auto seed = static_cast<unsigned>(channel + 100 * std::abs(microphone.x + 3 * microphone.y));
        copy(noise(frames, 1000 + seed, 3e-4F), audio[channel]);
        for (const RoomTalker& talker : talkers) {
            const Floats response = roomResponse(talker.place, microphone, capsules[channel], rate, reflection);
            for (int lag = 0; lag < std::min<int>(frames, std::ssize(response)); ++lag)
                addScaled(talker.voice, response[lag], audio[channel].subspan(lag));
        }
    }
    return audio;
}

/// The voice over all else in dB, through the filter of 32 ms that fits best. That is found by conjugate gradients.
/// So other talkers, noise and late reverberation count against it, and colour does not.
inline double separationDb(ConstSamples found, ConstSamples voice, int rate)
{
    const int taps = rate * 32 / 1000;
    const int early = taps / 8;
    const std::size_t length = std::min(found.size(), voice.size()) - taps;
    std::vector<double> own(taps);
    std::vector<double> shared(taps);
    for (int lag = 0; lag < taps; ++lag) {
        own[lag] = dot(voice.first(length), voice.subspan(lag, length));
        shared[lag] = dot(voice.subspan(early, length), found.subspan(lag, length));
    }
    const auto product = [](const std::vector<double>& a, const std::vector<double>& b) {
        return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
    };
    std::vector<double> filter(taps);
    std::vector<double> rest = shared;
    std::vector<double> direction = shared;
    std::vector<double> image(taps);
    for (int round = 0; round < 60 && product(rest, rest) > 0; ++round) {
        for (int i = 0; i < taps; ++i) {
            image[i] = 0;
            for (int j = 0; j < taps; ++j)
                image[i] += own[std::abs(i - j)] * direction[j];
        }
        const double before = product(rest, rest);
        const double step = before / product(direction, image);
        for (int i = 0; i < taps; ++i) {
            filter[i] += step * direction[i];
            rest[i] -= step * image[i];
        }
        const double kept = product(rest, rest) / before;
        for (int i = 0; i < taps; ++i)
            direction[i] = rest[i] + kept * direction[i];
    }
    Floats fitted(length);
    for (int lag = 0; lag < taps; ++lag)
        addScaled(voice.subspan(taps - lag), float(filter[lag]), fitted);
    return -errorDb(found.subspan(taps - early, length), fitted);
}

} // namespace periphon::test
