#include "methods/dereverb/RoomGate.h"

#include "dsp/simd/Kernels.h"

#include <algorithm>
#include <utility>

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// The power in bands from 90 Hz to 3 kHz, where a voice is strong. Each row is a band, and runs over the frames.
AudioBuffer voiceBandPowers(const Framing& framing, std::span<const int> channels, std::span<const Spectra> frames)
{
    constexpr int bands = 16;
    constexpr double bandHz = 185; // Each holds a harmonic of most voices, so a change of pitch is no gap.
    const auto edgeOf = [&](int band) { return int(std::lround((lowestVoiceHz + band * bandHz) / framing.binHz())); };
    AudioBuffer powers(bands, static_cast<int>(frames.size()));
    Floats binPowers(edgeOf(bands));
    for (std::size_t frame = 0; frame < frames.size(); ++frame) {
        clear(binPowers);
        for (const int channel : channels)
            addPower(frames[frame][channel], 1, binPowers);
        for (int band = 0; band < bands; ++band)
            powers[band][frame] = sum(ConstSamples(binPowers).first(edgeOf(band + 1)).subspan(edgeOf(band)));
    }
    return powers;
}

/// A band's power in one frame against that shortly before, and how much this counts.
struct LevelFall {
    float ratio;
    float weight;
};

/// Steady noise fills the gaps too, but cannot be predicted, so it is taken off.
float steadyNoiseIn(ConstSamples powers)
{
    // The mean of a band of noise is about twice what its quietest frames have.
    constexpr double quietestShare = 0.03;
    constexpr float meanOverQuietest = 2;
    Floats sorted(powers.begin(), powers.end());
    const auto low = sorted.begin() + std::ptrdiff_t(quietestShare * double(sorted.size()));
    std::nth_element(sorted.begin(), low, sorted.end());
    return meanOverQuietest * *low;
}

void addLevelFalls(const Framing& framing, ConstSamples powers, ConstSamples speech, std::vector<LevelFall>& falls)
{
    constexpr int nearestLag = 2;             // The frame just before overlaps this one.
    constexpr Seconds earlierSeconds = 0.043; // Longer would take a small, loud room for a faint one.
    constexpr float leastOverNoise = 2;
    const int earlier = framing.hopsIn(earlierSeconds);
    const float noise = steadyNoiseIn(powers);
    // The root lets loud bands count for more, without letting the loudest decide alone.
    const float scale = 1 / std::sqrt(sum(powers) / float(powers.size()) + tinyPower);
    for (std::size_t frame = nearestLag + earlier - 1; frame < powers.size(); ++frame) {
        const float before = sum(powers.subspan(frame + 1 - nearestLag - earlier, earlier)) / float(earlier) - noise;
        if (before > leastOverNoise * noise + tinyPower && speech[frame] > 0)
            falls.push_back({(powers[frame] - noise) / before, speech[frame] * before * scale});
    }
}

/// The ratio that the deepest twentieth of the falls stay under. Without any, it is 0.
float deepFall(std::vector<LevelFall>& falls)
{
    constexpr double share = 0.05;
    std::ranges::sort(falls, {}, &LevelFall::ratio);
    double left = 0;
    for (const LevelFall& fall : falls)
        left += share * fall.weight;
    for (const LevelFall& fall : falls) {
        left -= fall.weight;
        if (left <= 0)
            return fall.ratio;
    }
    return 0;
}

} // namespace

Floats roomGate(const Framing& framing, std::span<const int> channels, std::span<const Spectra> frames,
                ConstSamples speech, const std::function<void()>& pause)
{
    // A voice 20 dB above its room falls by about 21 dB, one 15 dB above it by 17, and one 10 dB above it by 13.
    constexpr double dryDb = -19;
    constexpr double wetDb = -13;
    constexpr Seconds stepSeconds = 1;
    constexpr Seconds windowSeconds = 7; // It holds some thirty syllables.
    const AudioBuffer powers = voiceBandPowers(framing, channels, frames);
    const int count = powers.frames();
    const int window = std::min(count, framing.hopsIn(windowSeconds));
    std::vector<LevelFall> falls;
    const auto gateAt = [&](int frame) {
        pause();
        const int first = std::clamp(frame - window / 2, 0, count - window);
        falls.clear();
        for (int band = 0; band < powers.channels(); ++band)
            addLevelFalls(framing, powers[band].subspan(first, window), speech.subspan(first, window), falls);
        return clampTo(float((dbFromPower(deepFall(falls)) - dryDb) / (wetDb - dryDb)), 0, 1);
    };

    const int step = framing.hopsIn(stepSeconds);
    Floats gate(count);
    float next = gateAt(0);
    for (int first = 0; first < count; first += step) {
        const float from = std::exchange(next, gateAt(first + step));
        for (int frame = first; frame < std::min(count, first + step); ++frame)
            gate[frame] = std::lerp(from, next, float(frame - first) / float(step));
    }
    return gate;
}

} // namespace periphon::methods
