#include "methods/sync/CrossSpectra.h"

#include "dsp/filter/FilterDesign.h"
#include "dsp/simd/Kernels.h"
#include "dsp/spectral/Fft.h"

#include <algorithm>
#include <cmath>

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// A window of 128 ms holds the early reflections, and still overlaps well with one that is 30 ms off.
constexpr int crossWindow = 1024;
constexpr int crossHop = crossWindow / 2;
constexpr int crossBins = crossWindow / 2 + 1;
/// These span 125 Hz to 3.5 kHz. Below lie rumble and wind, and above lies the edge of the resampler's band.
constexpr int lowestCrossBin = 16;
constexpr int usedCrossBins = 432;
constexpr float leastCrossPower = 1e-18F;

/// Transforms windows of a take that may start between two frames.
class TakeWindows {
public:
    TakeWindows() : m_fft(crossWindow), m_window(crossWindow)
    {
        for (int frame = 0; frame < crossWindow; ++frame)
            m_window[frame] = float(square(std::sin(pi * frame / crossWindow)));
    }

    /// The times are those of the middles of the first and the last window.
    void load(const Take& take, Seconds first, Seconds last)
    {
        m_firstFrame = std::llround(first * Take::rate) - crossHop - 1;
        m_audio = take.read(m_firstFrame, static_cast<int>((last - first) * Take::rate) + crossWindow + 4);
        m_spectra = Spectra(m_audio.channels(), crossBins);
    }

    Spectra& around(Seconds middle)
    {
        const double start = middle * Take::rate - crossHop - double(m_firstFrame);
        for (int channel = 0; channel < m_audio.channels(); ++channel) {
            multiply(m_audio[channel].subspan(std::llround(start)), m_window, m_fft.time());
            m_fft.forward(m_spectra[channel]);
            delaySpectrum(m_spectra[channel], std::round(start) - start);
        }
        return m_spectra;
    }

private:
    Fft m_fft;
    Floats m_window;
    FrameCount m_firstFrame = 0;
    AudioBuffer m_audio;
    Spectra m_spectra;
};

void weighBins(Spectrum spectrum, CrossSpectra::Weighting weighting)
{
    for (int bin = 0; bin < crossBins; ++bin) {
        const float power = square(spectrum.re[bin]) + square(spectrum.im[bin]);
        const bool used = bin >= lowestCrossBin && bin < lowestCrossBin + usedCrossBins && power > leastCrossPower;
        spectrum.set(bin,
                     used ? spectrum[bin] / (weighting == CrossSpectra::Weighting::Phases ? std::sqrt(power) : 1) : 0);
    }
}

void addCrossSpectra(Spectra& first, Spectra& second, CrossSpectra::Weighting weighting, Spectra& pairs)
{
    for (Spectra* spectra : {&first, &second})
        for (int channel = 0; channel < spectra->channels(); ++channel)
            weighBins((*spectra)[channel], weighting);
    if (pairs.channels() == 0)
        pairs = Spectra(first.channels() * second.channels(), crossBins);
    for (int pair = 0; pair < pairs.channels(); ++pair)
        addConjugateProduct(second[pair % second.channels()], first[pair / second.channels()], pairs[pair]);
}

/// Of a circular correlation at that rate, times `sign`.
LagPeaks::Peak highestLagPeak(ConstSamples correlation, int rate, float sign)
{
    constexpr Seconds mostLag = 0.045; // Further out, the windows overlap too little.
    const int size = static_cast<int>(correlation.size());
    const auto at = [&](int lag) { return double(sign * correlation[(lag + size) % size]); };
    const int most = static_cast<int>(mostLag * rate);
    int best = 0;
    for (int lag = -most; lag <= most; ++lag)
        best = at(lag) > at(best) ? lag : best;
    const double curve = at(best - 1) - 2 * at(best) + at(best + 1);
    const double between = curve < 0 ? std::clamp(0.5 * (at(best - 1) - at(best + 1)) / curve, -0.5, 0.5) : 0;
    return {(best + between) / rate, at(best) / std::sqrt(meanSquare(correlation) + leastCrossPower)};
}

} // namespace

bool LagPeaks::isClear() const
{
    constexpr double leastHeight = 7; // Unrelated speech and noise stayed below 6.
    return higher().height >= leastHeight;
}

std::optional<bool> LagPeaks::isReversed() const
{
    // Echoes, and the lobes beside a peak, have either sign. In simulated rooms they never led by this much.
    constexpr double leastLead = 1.4;
    if (!isClear() || higher().height < leastLead * std::min(upright.height, reversed.height))
        return std::nullopt;
    return reversed.height > upright.height;
}

CrossSpectra::CrossSpectra(const Take& first, const Take& second, const ClockMap& map, const Stretch& stretch,
                           Weighting weighting)
    : m_powers(crossBins, leastCrossPower)
{
    // A minute and a half in all hears each talker of a long take several times, and bounds the wait.
    constexpr FrameCount mostExcerpts = 32;
    constexpr FrameCount mostWindows = 48;
    constexpr Seconds hopSeconds = double(crossHop) / Take::rate;
    const FrameCount all = std::max<FrameCount>(1, std::llround(stretch.length() / hopSeconds));
    const FrameCount count = std::min(all, mostExcerpts);
    TakeWindows ofFirst;
    TakeWindows ofSecond;
    for (FrameCount index = 0; index < count; ++index) {
        const FrameCount firstWindow = all * index / count;
        const FrameCount windows = std::min(mostWindows, all * (index + 1) / count - firstWindow);
        const Seconds from = stretch.from + (double(firstWindow) + 0.5) * hopSeconds;
        const Seconds to = from + double(windows - 1) * hopSeconds;
        ofFirst.load(first, from, to);
        ofSecond.load(second, map.at(from), map.at(to));
        Spectra pairs;
        for (FrameCount window = 0; window < windows; ++window) {
            const Seconds middle = from + double(window) * hopSeconds;
            addCrossSpectra(ofFirst.around(middle), ofSecond.around(map.at(middle)), weighting, pairs);
        }
        for (int pair = 0; pair < pairs.channels(); ++pair)
            addPower(pairs[pair], 1, m_powers);
        m_excerpts.push_back({(from + to) / 2 - stretch.middle(), std::move(pairs)});
    }
}

Spectra CrossSpectra::summed(double drift, const Omission& omitted) const
{
    Spectra sums(m_excerpts.front().pairs.channels(), crossBins);
    Spectra turn(1, crossBins);
    for (int index = 0; index < excerpts(); ++index) {
        if (index >= omitted.first && index < omitted.end)
            continue;
        std::ranges::fill(turn[0].re, 1.0F);
        clear(turn[0].im);
        delaySpectrum(turn[0], -drift * m_excerpts[index].fromMiddle * Take::rate);
        for (int pair = 0; pair < sums.channels(); ++pair)
            addProduct(m_excerpts[index].pairs[pair], ConstSpectrum(turn[0]), sums[pair]);
    }
    return sums;
}

Floats CrossSpectra::coherence(double drift, const Omission& omitted) const
{
    const Spectra sums = summed(drift, omitted);
    Floats power(crossBins);
    for (int pair = 0; pair < sums.channels(); ++pair)
        addPower(sums[pair], 1, power);
    Floats ratios(usedCrossBins);
    for (int bin = 0; bin < usedCrossBins; ++bin)
        ratios[bin] = power[lowestCrossBin + bin] / m_powers[lowestCrossBin + bin];
    return ratios;
}

LagPeaks CrossSpectra::peaks(double drift) const
{
    constexpr int oversampling = 8; // A parabola then places a peak to a microsecond.
    const Spectra sums = summed(drift, {});
    Spectra padded(1, oversampling * crossWindow / 2 + 1);
    copy(sums[0].re, padded[0].re.first(crossBins));
    copy(sums[0].im, padded[0].im.first(crossBins));
    Fft fft(oversampling * crossWindow);
    fft.inverse(padded[0]);
    return {highestLagPeak(fft.time(), oversampling * Take::rate, 1),
            highestLagPeak(fft.time(), oversampling * Take::rate, -1)};
}

} // namespace periphon::methods
