#include "methods/dialogue/DialogueFeatures.h"

#include "dsp/simd/Kernels.h"
#include "dsp/simd/MatrixKernels.h"
#include "dsp/simd/Vectorized.h"

#include <numeric>

// The numbers here are those that the network was trained with, in tools/dialogue/spectra.py. They bring each input to
// a spread of about one.
namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

constexpr int dialogueBins = 513;
constexpr int levelReachFrames = 47;

/// What is summed over each band's bins.
enum BandSum { Mids, Sides, BothRe, BothIm, AdvanceRe, AdvanceIm, GlideRe, GlideIm, BandSums };

/// Steps through a pair's frames.
class BandSummer {
public:
    BandSummer(std::span<const Spectra> frames, const ChannelPair& pair) : m_frames(frames), m_pair(pair) { load(0); }

    /// `out` has each BandSum for every band.
    void sumNext(Samples out)
    {
        std::swap(m_now, m_next);
        load(++m_loaded);
        const Samples mids = m_perBin[Mids];
        takePower(m_now[Mid], 1, mids);
        takePower(m_now[Side], 1, m_perBin[Sides]);
        multiplyConjugate(m_now[Mid], m_now[Side], {m_perBin[BothRe], m_perBin[BothIm]});
        const Spectrum advance{m_perBin[AdvanceRe], m_perBin[AdvanceIm]};
        multiply(m_now[Advance], mids, advance);
        multiplyConjugate(m_next[Advance], advance, {m_perBin[GlideRe], m_perBin[GlideIm]});

        const auto& edges = dialogueBandEdges();
        for (int kind = 0; kind < BandSums; ++kind) {
            const float* bins = m_perBin[kind].data();
            for (int band = 0; band < dialogueBands; ++band)
                out[kind * dialogueBands + band] = std::accumulate(bins + edges[band], bins + edges[band + 1], 0.0F);
        }
    }

private:
    enum Row { Mid, Side, Phase, Advance, Rows };

    void load(std::size_t index)
    {
        m_next.clear();
        if (index >= m_frames.size())
            return;
        const Spectra& frame = m_frames[index];
        forEachIndex(std::min(dialogueBins, frame.bins()),
                     [left = frame[m_pair.left], right = frame[m_pair.right], mid = m_next[Mid], side = m_next[Side],
                      phase = m_next[Phase]](int k) {
                         mid.set(k, halfPower * (left[k] + right[k]));
                         side.set(k, halfPower * (left[k] - right[k]));
                         phase.set(k, mid[k] * (1 / std::sqrt(square(mid.re[k]) + square(mid.im[k]) + 1e-30F)));
                     });
        // A partial in the middle of an odd bin advances by half a turn in a hop.
        const Spectrum advance = m_next[Advance];
        multiplyConjugate(m_next[Phase], m_now[Phase], advance);
        for (int k = 1; k < dialogueBins; k += 2)
            advance.set(k, -advance[k]);
    }

    std::span<const Spectra> m_frames;
    ChannelPair m_pair;
    std::size_t m_loaded = 0;
    Spectra m_now{Rows, dialogueBins};
    Spectra m_next{Rows, dialogueBins};
    AudioBuffer m_perBin{BandSums, dialogueBins};
};

/// For each row, the mean of those within reach. A running sum would leave a loud frame's rounding in a silence.
AudioBuffer localMeans(const AudioBuffer& rows)
{
    AudioBuffer means(rows.channels(), rows.frames());
    for (int row = 0; row < rows.channels(); ++row) {
        const int first = std::max(0, row - levelReachFrames);
        const int end = std::min(rows.channels(), row + levelReachFrames + 1);
        for (int other = first; other < end; ++other)
            addScaled(rows[other], 1 / float(end - first), means[row]);
    }
    return means;
}

AudioBuffer localLevels(const AudioBuffer& sums)
{
    constexpr int rumbleBands = 3;
    constexpr int heardBands = dialogueBands - rumbleBands;
    AudioBuffer levels(sums.channels(), 1);
    for (int frame = 0; frame < sums.channels(); ++frame)
        for (const int kind : {Mids, Sides})
            levels[frame][0] += sum(sums[frame].subspan(kind * dialogueBands + rumbleBands, heardBands)) / heardBands;
    return localMeans(levels);
}

} // namespace

std::vector<ChannelPair> channelPairs(const Layout& layout)
{
    constexpr double toleranceDegrees = 5;
    std::vector<ChannelPair> pairs;
    std::vector<int> left = layout.mainChannels();
    while (!left.empty()) {
        const int channel = left.front();
        const auto mirror = std::find_if(left.begin() + 1, left.end(), [&](int other) {
            return std::abs(wrapDegrees(layout[channel].azimuth + layout[other].azimuth)) < toleranceDegrees &&
                   std::abs(layout[channel].elevation - layout[other].elevation) < toleranceDegrees;
        });
        const ChannelPair pair{channel, mirror == left.end() ? channel : *mirror};
        pairs.push_back(pair);
        std::erase_if(left, [&](int other) { return other == pair.left || other == pair.right; });
    }
    return pairs;
}

const std::array<int, dialogueBands + 1>& dialogueBandEdges()
{
    static const auto edges = [] {
        constexpr int firstDouble = 72;
        constexpr int firstWide = 104;
        std::array<int, dialogueBands + 1> made{};
        for (int band = 1; band <= firstWide; ++band)
            made[band] = 1 + band + std::max(0, band - firstDouble);
        const double first = made[firstWide];
        for (int band = firstWide; band <= dialogueBands; ++band) {
            const double share = double(band - firstWide) / (dialogueBands - firstWide);
            made[band] = int(std::lround(first * std::pow(dialogueBins / first, share)));
        }
        return made;
    }();
    return edges;
}

Activations dialogueInputs(std::span<const Spectra> frames, const ChannelPair& pair)
{
    const int count = int(frames.size());
    AudioBuffer sums(count, BandSums * dialogueBands);
    BandSummer summer(frames, pair);
    for (int frame = 0; frame < count; ++frame)
        summer.sumNext(sums[frame]);

    const AudioBuffer levels = localLevels(sums);
    const auto floorOf = [&](int frame) { return 1e-6F * levels[frame][0] + 1e-20F; };
    const auto sumOf = [&](int frame, int kind, int band) { return sums[frame][kind * dialogueBands + band]; };
    const auto totalOf = [&](int frame, int band) {
        return sumOf(frame, Mids, band) + sumOf(frame, Sides, band) + floorOf(frame);
    };
    AudioBuffer logarithms(count, dialogueBands);
    for (int frame = 0; frame < count; ++frame)
        for (int band = 0; band < dialogueBands; ++band)
            logarithms[frame][band] = std::log(totalOf(frame, band) / (levels[frame][0] + floorOf(frame)));
    const AudioBuffer means = localMeans(logarithms);

    Activations inputs(count, dialogueBands * dialogueInputsPerBand);
    for (int frame = 0; frame < count; ++frame) {
        float* out = inputs[frame].data();
        for (int band = 0; band < dialogueBands; ++band) {
            const float logarithm = logarithms[frame][band];
            *out++ = 0.3F * logarithm + 1;
            *out++ = 0.5F * (logarithm - means[frame][band]);
            *out++ = std::exp(0.2F * logarithm);
            *out++ = 2 * std::sqrt(sumOf(frame, Sides, band) / totalOf(frame, band));
            for (const int kind : {BothRe, BothIm})
                *out++ = 3 * sumOf(frame, kind, band) / totalOf(frame, band);
            for (const int kind : {AdvanceRe, AdvanceIm, GlideRe, GlideIm})
                *out++ = sumOf(frame, kind, band) / (sumOf(frame, Mids, band) + floorOf(frame));
        }
    }
    return inputs;
}

} // namespace periphon::methods
