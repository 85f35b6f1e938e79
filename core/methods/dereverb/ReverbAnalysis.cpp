#include "methods/dereverb/ReverbAnalysis.h"

#include "methods/dereverb/PredictionFit.h"
#include "methods/dereverb/RoomGate.h"

#include <cmath>

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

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
    constexpr int blockFrames = ReverbPredictor::blockFrames;
    const Floats room = roomGate(framing, layout.mainChannels(), excerpt.frames, excerpt.speech, pause);
    ReverbPredictor predictor{PredictionGroup::allOf(layout), Floats(excerpt.count)};
    multiply(ConstSamples(room).subspan(excerpt.first), excerpt.speech.subspan(excerpt.first), predictor.gate);
    for (int first = 0; first < excerpt.count; first += blockFrames) {
        std::vector<Spectra>& filters = predictor.filters.emplace_back();
        if (isSilent(ConstSamples(predictor.gate).subspan(first, std::min(blockFrames, excerpt.count - first))))
            continue;
        for (const PredictionGroup& group : predictor.groups)
            filters.emplace_back(square(group.size()) * group.lags, ReverbPredictor::binsFor(framing));
    }
    return predictor;
}

void fitGroup(const Framing& framing, const ReverbExcerpt& excerpt, std::size_t index, ReverbPredictor& predictor,
              const std::function<void()>& pause)
{
    const PredictionGroup& group = predictor.groups[index];
    std::vector<int> blocks;
    for (int block = 0; block < std::ssize(predictor.filters); ++block)
        if (!predictor.filters[block].empty())
            blocks.push_back(block);
    if (blocks.empty())
        return;
    PredictionFit fit(excerpt, group, blocks);
    for (int bin = 0; bin < ReverbPredictor::binsFor(framing); ++bin) {
        pause();
        fit.hear(bin, bin * framing.binHz());
        for (const int block : blocks)
            storeFilter(fit.filterOf(block), group, bin, predictor.filters[block][index]);
    }
    for (const int block : blocks) {
        Spectra& filter = predictor.filters[block][index];
        const float gain = fit.gainOf(block);
        for (int row = 0; row < filter.channels(); ++row)
            scale(filter[row], gain, filter[row]);
    }
}

} // namespace

ReverbPredictor learnReverberation(const Framing& framing, const Layout& layout, const ReverbExcerpt& excerpt,
                                   const std::function<void()>& pause)
{
    ReverbPredictor predictor = gatedPredictor(framing, layout, excerpt, pause);
    for (std::size_t group = 0; group < predictor.groups.size(); ++group)
        fitGroup(framing, excerpt, group, predictor, pause);
    return predictor;
}

} // namespace periphon::methods
