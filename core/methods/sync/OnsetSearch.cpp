#include "methods/sync/OnsetSearch.h"

#include "dsp/simd/Kernels.h"
#include "dsp/spectral/Stft.h"

#include <algorithm>
#include <cmath>

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

constexpr Framing onsetFraming{Take::rate, 128};
constexpr int onsetBands = 24;
/// A probe lasts 16 s, in which the largest drift moves its end by a fifth of a hop.
constexpr int probeHops = 1024;
constexpr int onsetBlockHops = 4 * probeHops;
/// In an hour, this many probes meet any overlap of two minutes.
constexpr int mostProbes = 32;
constexpr std::size_t matchesOfProbe = 4;
constexpr std::size_t mostAnchors = 6;

/// For each band and hop, by how much the level has risen. Hop n is centred on frame n·hop.
AudioBuffer onsetsOf(const Take& take, HopCount firstHop, int hops)
{
    constexpr int riseHops = 2;       // Windows this far apart share no samples.
    constexpr float steepestRise = 2; // This is 9 dB. Without a limit, one cut or click would outweigh all else.
    constexpr float quietest = 1e-13F;
    const int hop = onsetFraming.hop;
    const AudioBuffer audio = take.read((firstHop - riseHops - 1) * hop, (hops + riseHops + 1) * hop);
    StftAnalyzer analyzer(onsetFraming, 1);
    Spectra spectrum(1, onsetFraming.bins());
    Floats power(onsetFraming.bins());
    AudioBuffer levels(onsetBands, hops + riseHops);
    for (int index = 0; index < levels.frames(); ++index) {
        analyzer.processWindow(ConstAudioView(audio).channelRange(0, 1).frameRange(index * hop, 2 * hop), spectrum);
        takePower(spectrum[0], 1, power);
        // The bands widen from 2 bins at 125 Hz to 7 bins at 3.5 kHz.
        for (int band = 0, bin = 4; band < onsetBands; bin += 2 + band / 4, ++band)
            levels[band][index] = std::log(sum(ConstSamples(power).subspan(bin, 2 + band / 4)) + quietest);
    }
    AudioBuffer onsets(onsetBands, hops);
    for (int band = 0; band < onsetBands; ++band)
        for (int index = 0; index < hops; ++index)
            onsets[band][index] =
                std::clamp(levels[band][index + riseHops] - levels[band][index], -steepestRise, steepestRise);
    return onsets;
}

Spectra spectraOfOnsets(const AudioBuffer& onsets, Fft& fft)
{
    Spectra spectra(onsetBands, onsetBlockHops / 2 + 1);
    for (int band = 0; band < onsetBands; ++band) {
        clear(fft.time());
        copy(onsets[band], fft.time().first(onsets.frames()));
        fft.forward(spectra[band]);
    }
    return spectra;
}

struct OnsetMatch {
    Anchor anchor;
    float likeness = 0;
    float support = 0; ///< the likeness of all matches that agree with it
};

struct OnsetProbe {
    HopCount firstHop = 0;
    int hops = 0;
    Spectra spectra;
    std::vector<OnsetMatch> matches = {}; ///< the best so far, in order
};

HopCount onsetHopAt(Seconds seconds)
{
    return std::llround(seconds / onsetFraming.hopSeconds());
}

std::vector<OnsetProbe> probesOf(const Take& take, const Stretch& stretch, Fft& fft)
{
    const HopCount all = onsetHopAt(stretch.length()) + 1;
    const int hops = static_cast<int>(std::min<HopCount>(all, probeHops));
    const HopCount count = std::min<HopCount>(mostProbes, (all + hops - 1) / hops);
    std::vector<OnsetProbe> probes;
    for (HopCount index = 0; index < count; ++index) {
        const HopCount first = onsetHopAt(stretch.from) + (all - hops) * index / std::max<HopCount>(1, count - 1);
        probes.push_back({first, hops, spectraOfOnsets(onsetsOf(take, first, hops), fft)});
    }
    return probes;
}

/// `likeness` is the probe's correlation with the other take, from that hop of it on.
void keepBestMatches(OnsetProbe& probe, ConstSamples likeness, HopCount firstHop)
{
    const auto middleFrom = [&](HopCount hop) { return (double(hop) + probe.hops / 2.0) * onsetFraming.hopSeconds(); };
    std::vector<OnsetMatch>& best = probe.matches;
    for (int lag = 1; lag + 1 < std::ssize(likeness); ++lag) {
        const float here = likeness[lag];
        if (here <= likeness[lag - 1] || here < likeness[lag + 1] ||
            here <= (best.size() < matchesOfProbe ? 0 : best.back().likeness))
            continue;
        best.insert(std::ranges::upper_bound(best, here, std::greater(), &OnsetMatch::likeness),
                    {{middleFrom(probe.firstHop), middleFrom(firstHop + lag)}, here});
        best.resize(std::min(best.size(), matchesOfProbe));
    }
}

void seekProbes(std::vector<OnsetProbe>& probes, const Take& take, const Stretch& stretch, Fft& fft)
{
    constexpr int lags = onsetBlockHops - probeHops;
    const HopCount end = onsetHopAt(stretch.to) + 1;
    Spectra cross(1, onsetBlockHops / 2 + 1);
    for (HopCount first = onsetHopAt(stretch.from) - probes.front().hops; first < end; first += lags - 2) {
        const int hops = static_cast<int>(std::min<HopCount>(onsetBlockHops, end - first));
        const Spectra block = spectraOfOnsets(onsetsOf(take, first, hops), fft);
        for (OnsetProbe& probe : probes) {
            cross.clear();
            for (int band = 0; band < onsetBands; ++band)
                addConjugateProduct(block[band], probe.spectra[band], cross[0]);
            fft.inverse(cross[0]);
            keepBestMatches(probe, fft.time().first(lags), first);
        }
    }
}

bool anchorsAgree(const Anchor& a, const Anchor& b)
{
    const Seconds apart = b.first - a.first;
    return std::abs(b.second - a.second - apart) <
           1.5 * onsetFraming.hopSeconds() + ClockMap::mostDrift * std::abs(apart);
}

/// A passage that was played twice matches in two places, but only one of them agrees with the other probes.
std::vector<Anchor> bestSupported(const std::vector<OnsetProbe>& probes)
{
    std::vector<OnsetMatch> matches;
    for (const OnsetProbe& probe : probes)
        matches.insert(matches.end(), probe.matches.begin(), probe.matches.end());
    for (OnsetMatch& match : matches)
        for (const OnsetMatch& other : matches)
            match.support += anchorsAgree(match.anchor, other.anchor) ? square(other.likeness) : 0;
    std::ranges::stable_sort(matches, std::greater(),
                             [](const OnsetMatch& match) { return match.support + square(match.likeness); });
    std::vector<Anchor> anchors;
    for (const OnsetMatch& match : matches) {
        // A second anchor for the same offset serves where the first fell on a passage that cannot confirm it.
        const auto agrees = [&](const Anchor& anchor) { return anchorsAgree(anchor, match.anchor); };
        if (anchors.size() < mostAnchors && std::ranges::count_if(anchors, agrees) < 2)
            anchors.push_back(match.anchor);
    }
    return anchors;
}

} // namespace

std::vector<Anchor> findAnchors(const Take& first, const Stretch& inFirst, const Take& second, const Stretch& inSecond)
{
    if (inFirst.length() <= 0 || inSecond.length() <= 0)
        return {};
    const bool swapped = inSecond.length() < inFirst.length();
    Fft fft(onsetBlockHops);
    std::vector<OnsetProbe> probes = probesOf(swapped ? second : first, swapped ? inSecond : inFirst, fft);
    seekProbes(probes, swapped ? first : second, swapped ? inFirst : inSecond, fft);
    std::vector<Anchor> anchors = bestSupported(probes);
    if (swapped)
        for (Anchor& anchor : anchors)
            std::swap(anchor.first, anchor.second);
    return anchors;
}

} // namespace periphon::methods
