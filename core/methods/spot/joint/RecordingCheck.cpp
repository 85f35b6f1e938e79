#include "methods/spot/joint/RecordingCheck.h"

#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

struct ChannelLevels {
    double meanSquare = 0;
    float peak = 0;
    int flatPeaks = 0; ///< samples at the peak that follow another

    void add(ConstSamples samples, double weight)
    {
        meanSquare += dot(samples, samples) * weight;
        // A plateau ripples by this share when the recording has been resampled or dithered.
        constexpr float ripple = 0.002F;
        const float highest = dsp::peak(samples);
        if (highest > peak * (1 + ripple))
            flatPeaks = 0;
        peak = std::max(peak, highest);
        const float edge = peak * (1 - ripple);
        for (std::size_t n = 1; highest > edge && n < samples.size(); ++n)
            flatPeaks += int(std::abs(samples[n]) > edge && std::abs(samples[n - 1]) > edge);
    }

    bool operator==(const ChannelLevels&) const = default;
};

std::vector<ChannelLevels> levelsOf(int microphone, int channels, const StretchAudio& audio)
{
    constexpr int pieceFrames = 16384;
    std::vector<ChannelLevels> levels(channels);
    AudioBuffer piece(channels, pieceFrames);
    for (FrameCount first = 0; first < audio.frames; first += pieceFrames) {
        audio.read(microphone, first, piece);
        for (int channel = 0; channel < channels; ++channel)
            levels[channel].add(piece[channel], 1 / double(audio.frames));
    }
    return levels;
}

/// A steady tone also returns to its peak, but its peak is only 3 dB above its mean.
bool isClipped(const ChannelLevels& levels)
{
    constexpr int fewestFlatPeaks = 50; // The broad crest of one loud bass note has some twenty.
    constexpr double leastCrest = 2.5;
    return levels.flatPeaks >= fewestFlatPeaks && square(levels.peak) > leastCrest * levels.meanSquare;
}

} // namespace

RecordingCheck::RecordingCheck(const JointSetup& setup, const StretchAudio& audio)
{
    using enum RecordingFault::Kind;
    constexpr double silence = 1e-12;  // −120 dB lies under the noise of any converter.
    constexpr double deadShare = 1e-3; // No room leaves one channel of a microphone 30 dB under another.
    std::vector<std::vector<ChannelLevels>> all;
    for (int index = 0; index < std::ssize(setup.microphones); ++index) {
        const std::vector<ChannelLevels> levels = levelsOf(index, setup.microphones[index].channels(), audio);
        const auto twin = static_cast<int>(std::ranges::find(all, levels) - all.begin());
        all.push_back(levels);
        Microphone& microphone = microphones.emplace_back();
        microphone.meanSquare = std::ranges::max(levels, {}, &ChannelLevels::meanSquare).meanSquare;
        if (!(microphone.meanSquare > silence)) {
            faults.push_back({Silent, index});
            continue;
        }
        if (twin < index) {
            faults.push_back({.kind = Duplicate, .microphone = index, .other = twin});
            continue;
        }
        for (int channel = 0; channel < std::ssize(levels); ++channel) {
            if (levels[channel].meanSquare < deadShare * microphone.meanSquare) {
                faults.push_back({Dead, index, channel});
                continue;
            }
            microphone.alive.push_back(channel);
            if (isClipped(levels[channel]))
                faults.push_back({Clipped, index, channel});
        }
    }
}

} // namespace periphon::methods
