#pragma once

#include "support/Scratch.h"

#include <complex>

/// Slow and plain measures of a render, which share no code with the transforms under test.
namespace periphon::test {

inline ConstSamples during(ConstSamples signal, int rate, Seconds from, Seconds to)
{
    return signal.subspan(std::lround(from * rate), std::lround((to - from) * rate));
}

inline Floats scaled(ConstSamples signal, double gain)
{
    Floats result(signal.size());
    for (std::size_t n = 0; n < signal.size(); ++n)
        result[n] = float(gain * signal[n]);
    return result;
}

/// As long as the signal.
inline Floats delayed(ConstSamples signal, int frames)
{
    Floats result(signal.size());
    std::ranges::copy(signal.first(signal.size() - frames), result.begin() + frames);
    return result;
}

/// The Fourier transform at one frequency.
inline std::complex<double> spectrumAt(ConstSamples signal, int rate, double hz)
{
    const std::complex<double> step = std::polar(1.0, -2 * pi * hz / rate);
    std::complex<double> turn = 1;
    std::complex<double> total;
    for (const float sample : signal) {
        total += double(sample) * turn;
        turn *= step;
    }
    return total;
}

/// The mean square of what lies between two frequencies, seen through a Hann window.
inline double bandPower(ConstSamples signal, int rate, double lowHz, double highHz)
{
    const auto size = double(signal.size());
    Floats windowed(signal.size());
    for (std::size_t n = 0; n < signal.size(); ++n)
        windowed[n] = signal[n] * float(square(std::sin(pi * double(n) / size)));
    double total = 0;
    for (long bin = std::lround(lowHz * size / rate); bin <= std::lround(highHz * size / rate); ++bin)
        total += std::norm(spectrumAt(windowed, rate, double(bin) * rate / size));
    constexpr double hannPower = 0.375;
    return 2 * total / (hannPower * size * size);
}

inline double bandRatioDb(ConstSamples a, ConstSamples b, int rate, double lowHz, double highHz)
{
    return dbFromPower(bandPower(a, rate, lowHz, highHz) / bandPower(b, rate, lowHz, highHz));
}

/// The largest correlation, of either sign, between two of these channels.
inline double worstCorrelation(const AudioBuffer& audio, const std::vector<int>& channels)
{
    double worst = 0;
    for (std::size_t i = 0; i < channels.size(); ++i)
        for (std::size_t j = 0; j < i; ++j)
            worst = std::max(worst, std::abs(correlation(audio[channels[i]], audio[channels[j]])));
    return worst;
}

/// Cut, or filled up with silence.
inline AudioBuffer withLength(const AudioBuffer& audio, int frames)
{
    AudioBuffer result(audio.channels(), frames);
    for (int channel = 0; channel < audio.channels(); ++channel)
        std::ranges::copy(audio[channel].first(std::min(frames, audio.frames())), result[channel].begin());
    return result;
}

} // namespace periphon::test
