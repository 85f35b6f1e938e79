#include "methods/dereverb/PredictionFit.h"

#include "dsp/multichannel/Cholesky.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

#include <numeric>

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

std::vector<int> lagsUpTo(int last)
{
    std::vector<int> lags(last + 1);
    std::iota(lags.begin(), lags.end(), 0);
    return lags;
}

/// How much one block counts for another's filter. Longer would learn a room better, and follow a cut later.
double shareOfNeighbour(int one, int other)
{
    constexpr std::array<double, ReverbExcerpt::neighbourBlocks + 1> shares{1, 0.85, 0.5};
    const std::size_t distance = std::abs(one - other);
    return distance < shares.size() ? shares[distance] : 0;
}

/// Eigen's own sum would not be compiled for the machine's instruction set.
void addScaledMatrix(const Eigen::MatrixXcd& matrix, double share, Eigen::MatrixXcd& total)
{
    forEachIndex(2 * matrix.size(),
                 [share, in = reinterpret_cast<const double*>(matrix.data()),
                  out = reinterpret_cast<double*>(total.data())](int i) { out[i] += share * in[i]; });
}

} // namespace

template <typename Visit>
void PredictionFit::forEachFrameOf(const Block& block, Visit&& visit) const
{
    const int first = m_excerpt.first + block.number * ReverbPredictor::blockFrames - m_group.lags;
    const int end = std::min(rowFrames(), static_cast<int>(m_excerpt.frames.size()) - first);
    for (int place = std::max(0, -first); place < end; ++place)
        visit(place, first + place);
}

/// With half the lags, the rough round takes a quarter of the work.
PredictionFit::PredictionFit(const ReverbExcerpt& excerpt, const PredictionGroup& group, std::span<const int> blocks)
    : m_excerpt(excerpt), m_group(group), m_lags{lagsUpTo(group.lags / 2), lagsUpTo(group.lags)},
      m_covariances{LaggedCovariance(group.size(), rowFrames(), m_lags[Rough]),
                    LaggedCovariance(group.size(), rowFrames(), m_lags[Fine])},
      m_weights(rowFrames()), m_predicted(1, rowFrames())
{
    constexpr int neighbours = ReverbExcerpt::neighbourBlocks;
    for (int number = blocks.front() - neighbours; number <= blocks.back() + neighbours; ++number) {
        Block block{number, Spectra(group.size(), rowFrames()), Floats(rowFrames()), Floats(rowFrames())};
        forEachFrameOf(
            block, [&](int place, int frame) { block.speech[place] = place < group.lags ? 0 : excerpt.speech[frame]; });
        if (!isSilent(block.speech) &&
            std::ranges::any_of(blocks, [&](int wanted) { return shareOfNeighbour(wanted, number) > 0; }))
            m_blocks.push_back(std::move(block));
    }
}

void PredictionFit::hear(int bin, double hz)
{
    // No frame weighs as if it had less than this share of the mean power. The rough round's is high, as the power
    // that it goes by still has the reverberation in it.
    constexpr std::array quietestShares{0.1F, 0.003F};
    // Above this, a room dies away sooner and a voice has little power, so the rough filter will do. That saves a third
    // of the work.
    constexpr double highestRefinedHz = 4000;
    m_isRefined = hz < highestRefinedHz;
    for (Block& block : m_blocks)
        gather(bin, block);
    for (Block& block : m_blocks)
        correlate(block, Rough, quietestShares[Rough] * levelAround(block.number));
    for (Block& block : m_blocks) {
        takeDirectPower(block, hz);
        if (m_isRefined)
            correlate(block, Fine, quietestShares[Fine] * levelAround(block.number));
    }
}

Eigen::MatrixXcd PredictionFit::filterOf(int block)
{
    return m_isRefined ? solve(block, Fine) : std::ranges::find(m_blocks, block, &Block::number)->roughFilter;
}

float PredictionFit::gainOf(int block) const
{
    PredictionEvidence evidence;
    for (const Block& other : m_blocks)
        if (const double share = shareOfNeighbour(block, other.number); share > 0)
            evidence.add(other.evidence, share);
    return evidence.gain();
}

void PredictionFit::gather(int bin, Block& block) const
{
    clear(block.power);
    for (int member = 0; member < m_group.size(); ++member) {
        const Spectrum row = block.rows[member];
        const int channel = m_group.channels[member];
        forEachFrameOf(block, [&](int place, int frame) { row.set(place, m_excerpt.frames[frame][channel][bin]); });
        addPower(row, 1.0F / float(m_group.size()), block.power);
    }
    block.level = sum(block.power) / float(rowFrames());
}

/// The mean power of a block and the two beside it.
float PredictionFit::levelAround(int block) const
{
    float total = 0;
    float count = 0;
    for (const Block& other : m_blocks) {
        if (std::abs(other.number - block) <= 1) {
            total += other.level;
            ++count;
        }
    }
    return total / count;
}

void PredictionFit::correlate(Block& block, Round round, float floor)
{
    forEachIndex(rowFrames(), [least = floor + tinyPower, speech = block.speech.data(), power = block.power.data(),
                               weight = m_weights.data()](int t) { weight[t] = speech[t] / (power[t] + least); });
    block.sums[round] =
        m_covariances[round].of(block.rows, m_weights).bottomRows(m_group.size() * m_lags[round].back());
}

Eigen::MatrixXcd PredictionFit::solve(int block, Round round)
{
    // As much noise as this many frames have keeps the filter small. With far less, it learns the voice's own words
    // from the small differences between close capsules.
    constexpr double ridgeFrames = 3;
    const int unknowns = m_group.size() * m_lags[round].back();
    Eigen::MatrixXcd& sums = m_sums[round];
    sums.setZero(unknowns, m_group.size() + unknowns);
    for (const Block& other : m_blocks)
        if (const double share = shareOfNeighbour(block, other.number); share > 0)
            addScaledMatrix(other.sums[round], share, sums);
    for (int row = 0; row < unknowns; ++row)
        sums(row, m_group.size() + row) += ridgeFrames / rowFrames();
    return Cholesky(sums.rightCols(unknowns)).solve(sums.leftCols(m_group.size()));
}

/// Replaces the block's power by that of what the rough filter leaves.
void PredictionFit::takeDirectPower(Block& block, double hz)
{
    // A frame that the filter happens to cancel must not weigh without bound.
    constexpr float keptShare = 0.1F;
    const float channelShare = 1.0F / float(m_group.size());
    block.roughFilter = solve(block.number, Rough);
    const Spectrum predicted = m_predicted[0];
    double predictedPower = 0;
    scale(block.power, keptShare, block.power);
    for (int member = 0; member < m_group.size(); ++member) {
        clear(predicted);
        addFiltered(block.rows, std::span(m_lags[Rough]).subspan(1), block.roughFilter.col(member), predicted);
        predictedPower += dot(predicted.re, predicted.re) + dot(predicted.im, predicted.im);
        addScaled(block.rows[member], -1, predicted);
        addPower(predicted, channelShare, block.power);
    }
    block.evidence.add(hz, block.rows, predictedPower);
}

} // namespace periphon::methods
