#pragma once

#include "dsp/simd/Kernels.h"
#include "dsp/spectral/Stft.h"
#include "support/Signals.h"

#include <utility>

/// Runs methods, which take and give spectra, over whole signals at 48 kHz.
namespace periphon::test::frames {

inline constexpr Framing grid;

/// Calls `method(in, out)` for each frame, with `out` cleared. The result is not delayed against the input.
template <typename Method>
AudioBuffer processed(const AudioBuffer& sound, int outputs, Method&& method)
{
    StftAnalyzer analyzer(grid, sound.channels());
    StftSynthesizer synthesizer(grid, outputs);
    AudioBuffer inBlock(sound.channels(), grid.hop);
    AudioBuffer outBlock(outputs, grid.hop);
    Spectra in(sound.channels(), grid.bins());
    Spectra out(outputs, grid.bins());
    AudioBuffer result(outputs, sound.frames());
    const auto hopFrom = [&](int at) { return std::min(grid.hop, sound.frames() - at); };
    for (int at = 0; at < sound.frames() + grid.hop; at += grid.hop) {
        inBlock.clear();
        for (int channel = 0; channel < sound.channels() && at < sound.frames(); ++channel)
            copy(sound[channel].subspan(at), inBlock[channel].first(hopFrom(at)));
        analyzer.process(inBlock, in);
        out.clear();
        method(std::as_const(in), out);
        synthesizer.process(out, outBlock);
        for (int channel = 0; channel < outputs && at > 0; ++channel)
            copy(outBlock[channel], result[channel].subspan(at - grid.hop, hopFrom(at - grid.hop)));
    }
    return result;
}

/// Copies the parts' channels, one after another.
inline void stack(std::initializer_list<const Spectra*> parts, Spectra& out)
{
    int next = 0;
    for (const Spectra* part : parts)
        for (int channel = 0; channel < part->channels(); ++channel)
            copy((*part)[channel], out[next++]);
}

/// One source with a gain for each channel, over unrelated noises.
inline AudioBuffer sourceInNoise(ConstSamples source, ConstSamples gains, float noiseRms = 0)
{
    AudioBuffer sound(int(gains.size()), int(source.size()));
    for (int channel = 0; channel < sound.channels(); ++channel) {
        scale(source, gains[channel], sound[channel]);
        if (noiseRms > 0)
            addScaled(noise(sound.frames(), 1000 + channel, noiseRms), 1, sound[channel]);
    }
    return sound;
}

/// The second half, by which averages have settled, without the hop in which the signal breaks off.
inline ConstSamples settled(ConstSamples signal)
{
    return signal.subspan(signal.size() / 2, signal.size() / 2 - grid.hop);
}

/// Summed over `count` channels from `first`, or over all.
inline double settledPower(const AudioBuffer& sound, int first = 0, int count = -1)
{
    double total = 0;
    for (int channel = first; channel < (count < 0 ? sound.channels() : first + count); ++channel)
        total += power(settled(sound[channel]));
    return total;
}

} // namespace periphon::test::frames
