#pragma once

#include "dsp/multichannel/LaggedCovariance.h"
#include "methods/dereverb/PredictionEvidence.h"
#include "methods/dereverb/ReverbAnalysis.h"

#include <array>

namespace periphon::methods {

/// Fits one group's filters for some blocks of an excerpt, a bin at a time. Each frame weighs by the inverse of the
/// power of its direct sound, which a first, rough filter estimates. Blocks are counted from the excerpt's `first`.
class PredictionFit {
public:
    /// The blocks rise, and there is one at least.
    PredictionFit(const ReverbExcerpt& excerpt, const PredictionGroup& group, std::span<const int> blocks);

    void hear(int bin, double hz);
    /// For the bin that was heard last, as addFiltered() takes it. It may lack the later lags.
    Eigen::MatrixXcd filterOf(int block);
    /// How much of that block's prediction to take, by what the rough filters have found in all bins so far.
    float gainOf(int block) const;

private:
    enum Round { Rough, Fine };

    /// Its rows start early by the lags, with frames that serve only as the past of the others.
    struct Block {
        int number = 0;
        dsp::Spectra rows = {};
        dsp::Floats speech = {}; ///< 0 in those early frames
        dsp::Floats power = {};
        float level = 0;
        std::array<Eigen::MatrixXcd, 2> sums = {}; ///< of each round: the past with the present, and with itself
        Eigen::MatrixXcd roughFilter = {};
        PredictionEvidence evidence = {};
    };

    int rowFrames() const { return m_group.lags + ReverbPredictor::blockFrames; }
    /// Calls `visit(place, frame)` for each place in the block's rows that has a frame in the excerpt.
    template <typename Visit>
    void forEachFrameOf(const Block& block, Visit&& visit) const;
    void gather(int bin, Block& block) const;
    float levelAround(int block) const;
    void correlate(Block& block, Round round, float floor);
    Eigen::MatrixXcd solve(int block, Round round);
    void takeDirectPower(Block& block, double hz);

    const ReverbExcerpt& m_excerpt;
    const PredictionGroup& m_group;
    std::array<std::vector<int>, 2> m_lags; // of each round, from 0
    std::array<dsp::LaggedCovariance, 2> m_covariances;
    std::vector<Block> m_blocks; // those with speech, among the wanted ones and their neighbours
    bool m_isRefined = false;    // whether the latest bin had the fine round
    dsp::Floats m_weights;
    dsp::Spectra m_predicted;
    std::array<Eigen::MatrixXcd, 2> m_sums;
};

} // namespace periphon::methods
