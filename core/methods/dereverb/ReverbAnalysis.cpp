#include "methods/dereverb/ReverbAnalysis.h"

#include "dsp/multichannel/Cholesky.h"
#include "dsp/multichannel/LaggedCovariance.h"
#include "dsp/simd/Vectorized.h"
#include "methods/dereverb/RoomGate.h"

#include <numeric>

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

constexpr int predictionBlock = ReverbPredictor::blockFrames;

std::vector<int> lagsUpTo(int last)
{
    std::vector<int> lags(last + 1);
    std::iota(lags.begin(), lags.end(), 0);
    return lags;
}

/// Fits one group's filters, a bin at a time.
class PredictionFit {
public:
    PredictionFit(const ReverbExcerpt& excerpt, const PredictionGroup& group, const ReverbPredictor& predictor)
        : m_excerpt(excerpt), m_group(group), m_lags(lagsUpTo(group.lags)),
          m_covariance(group.size(), rowFrames(), m_lags), m_weights(rowFrames())
    {
        const auto isWanted = [&](int own) {
            return own >= 0 && own < std::ssize(predictor.filters) && !predictor.filters[own].empty();
        };
        for (int own = -neighbours; own < std::ssize(predictor.filters) + neighbours; ++own) {
            Block& block = m_blocks.emplace_back(Block{.first = excerpt.first + own * predictionBlock - group.lags,
                                                       .rows = Spectra(group.size(), rowFrames()),
                                                       .speech = Floats(rowFrames()),
                                                       .power = Floats(rowFrames())});
            forEachFrameOf(block, [&](int place, int frame) {
                block.speech[place] = place < group.lags ? 0 : excerpt.speech[frame];
            });
            for (int other = own - neighbours; other <= own + neighbours; ++other)
                block.counts = block.counts || (isWanted(other) && !isSilent(block.speech));
        }
    }

    void hear(int bin)
    {
        for (Block& block : m_blocks)
            if (block.counts)
                gather(bin, block);
        for (std::size_t index = 0; index < m_blocks.size(); ++index)
            if (m_blocks[index].counts)
                correlate(m_blocks[index], levelAround(index));
    }

    /// The filter of one of the predictor's blocks, for the bin that was heard last, as addFiltered() takes it.
    Eigen::MatrixXcd filterOf(int own)
    {
        const double ridgeFrames = 3;
        const std::array<double, neighbours + 1> shares{1, 0.85, 0.5};
        const int past = m_group.size() * m_group.lags;
        m_sums.setZero(past, m_group.size() + past);
        for (int index = std::max(0, own); index <= std::min(own + 2 * neighbours, int(m_blocks.size()) - 1); ++index)
            if (m_blocks[index].counts)
                addSums(m_blocks[index].sums, shares[std::abs(index - own - neighbours)]);
        for (int i = 0; i < past; ++i)
            m_sums(i, m_group.size() + i) += ridgeFrames / rowFrames();
        return Cholesky(m_sums.rightCols(past)).solve(m_sums.leftCols(m_group.size()));
    }

private:
    static constexpr int neighbours = ReverbExcerpt::neighbourBlocks;

    /// Its rows start early by the lags, with frames that serve only as the past of the others.
    struct Block {
        int first = 0; ///< in the excerpt
        bool counts = false;
        Spectra rows = {};
        Floats speech = {};
        Floats power = {};
        float level = 0;
        Eigen::MatrixXcd sums = {};
    };

    int rowFrames() const { return m_group.lags + predictionBlock; }

    template <typename Visit>
    void forEachFrameOf(const Block& block, Visit&& visit) const
    {
        const int end = std::min(rowFrames(), static_cast<int>(m_excerpt.frames.size()) - block.first);
        for (int place = std::max(0, -block.first); place < end; ++place)
            visit(place, block.first + place);
    }

    void gather(int bin, Block& block) const
    {
        clear(block.power);
        for (int member = 0; member < m_group.size(); ++member) {
            forEachFrameOf(block, [&, row = block.rows[member], channel = m_group.channels[member]](
                                      int place, int frame) { row.set(place, m_excerpt.frames[frame][channel][bin]); });
            addPower(block.rows[member], 1.0F / float(m_group.size()), block.power);
        }
        block.level = sum(block.power) / float(rowFrames());
    }

    /// The mean power of a block and the two beside it.
    float levelAround(std::size_t index) const
    {
        float total = 0;
        int count = 0;
        for (std::size_t near = std::max<std::size_t>(index, 1) - 1; near < std::min(index + 2, m_blocks.size());
             ++near) {
            total += m_blocks[near].level;
            count += m_blocks[near].counts ? 1 : 0;
        }
        return total / float(count);
    }

    void correlate(Block& block, float level)
    {
        const float quietestShare = 0.03F;
        forEachIndex(rowFrames(), [floor = quietestShare * level + tinyPower, speech = block.speech.data(),
                                   power = block.power.data(), weight = m_weights.data()](int place) {
            weight[place] = speech[place] / (power[place] + floor);
        });
        block.sums = m_covariance.of(block.rows, m_weights).bottomRows(m_group.size() * m_group.lags);
    }

    void addSums(const Eigen::MatrixXcd& sums, double share)
    {
        forEachIndex(2 * sums.size(),
                     [share, in = reinterpret_cast<const double*>(sums.data()),
                      out = reinterpret_cast<double*>(m_sums.data())](int i) { out[i] += share * in[i]; });
    }

    const ReverbExcerpt& m_excerpt;
    const PredictionGroup& m_group;
    std::vector<int> m_lags;
    LaggedCovariance m_covariance;
    std::vector<Block> m_blocks; // the predictor's, with the neighbours before and after
    Floats m_weights;
    Eigen::MatrixXcd m_sums;
};

void storeFilter(const Eigen::MatrixXcd& fitted, const PredictionGroup& group, int bin, Spectra& filter)
{
    if (!std::isfinite(fitted.squaredNorm())) // The powers of a damaged file can overflow.
        return;
    for (int to = 0; to < group.size(); ++to)
        for (int row = 0; row < fitted.rows(); ++row)
            filter[group.rowOf(to, 1, 0) + row].set(bin, Complex(std::conj(fitted(row, to))));
}

/// A predictor with its gate set, and with empty filters where that opens.
ReverbPredictor gatedPredictor(const Framing& framing, const Layout& layout, const ReverbExcerpt& excerpt,
                               const std::function<void()>& pause)
{
    const Floats room = roomGate(framing, layout.mainChannels(), excerpt.frames, excerpt.speech, pause);
    ReverbPredictor predictor{PredictionGroup::allOf(layout), Floats(excerpt.count)};
    multiply(ConstSamples(room).subspan(excerpt.first), excerpt.speech.subspan(excerpt.first), predictor.gate);
    for (int first = 0; first < excerpt.count; first += predictionBlock) {
        std::vector<Spectra>& filters = predictor.filters.emplace_back();
        if (isSilent(ConstSamples(predictor.gate).subspan(first, std::min(predictionBlock, excerpt.count - first))))
            continue;
        for (const PredictionGroup& group : predictor.groups)
            filters.emplace_back(square(group.size()) * group.lags, ReverbPredictor::binsFor(framing));
    }
    return predictor;
}

} // namespace

ReverbPredictor learnReverberation(const Framing& framing, const Layout& layout, const ReverbExcerpt& excerpt,
                                   const std::function<void()>& pause)
{
    ReverbPredictor predictor = gatedPredictor(framing, layout, excerpt, pause);
    for (std::size_t index = 0; index < predictor.groups.size(); ++index) {
        const PredictionGroup& group = predictor.groups[index];
        PredictionFit fit(excerpt, group, predictor);
        for (int bin = 0; bin < ReverbPredictor::binsFor(framing); ++bin) {
            pause();
            fit.hear(bin);
            for (int block = 0; block < std::ssize(predictor.filters); ++block)
                if (!predictor.filters[block].empty())
                    storeFilter(fit.filterOf(block), group, bin, predictor.filters[block][index]);
        }
    }
    return predictor;
}

} // namespace periphon::methods
