#include "methods/dereverb/ReverbPredictor.h"

#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace dsp;
using namespace space;

namespace {

/// out += gain·a·b, over the bins of `a`.
void addScaledProduct(ConstSpectrum a, ConstSpectrum b, float gain, Spectrum out)
{
    forEachIndex(a.bins(), [=](int k) {
        out.re[k] += gain * (a.re[k] * b.re[k] - a.im[k] * b.im[k]);
        out.im[k] += gain * (a.re[k] * b.im[k] + a.im[k] * b.re[k]);
    });
}

} // namespace

std::vector<PredictionGroup> PredictionGroup::allOf(const Layout& layout)
{
    // With many more unknowns for each channel, a filter learns the voice's words and not its room.
    constexpr int unknowns = 40;
    constexpr int fewestLags = 8;
    constexpr std::size_t mostChannels = 5;
    const std::vector<int> channels = layout.mainChannels();
    std::vector<PredictionGroup> groups((channels.size() + mostChannels - 1) / mostChannels);
    for (std::size_t index = 0; index < channels.size(); ++index)
        groups[index * groups.size() / channels.size()].channels.push_back(channels[index]);
    for (PredictionGroup& group : groups)
        group.lags = std::clamp(unknowns / group.size(), fewestLags, ReverbPredictor::mostLags);
    return groups;
}

int ReverbPredictor::binsFor(const Framing& framing)
{
    constexpr double highestHz = 8000;
    return std::min(framing.bins(), static_cast<int>(std::ceil(highestHz / framing.binHz())));
}

bool ReverbPredictor::addPrediction(HopCount frame, const FrameHistory& past, float share, Spectra& out) const
{
    const float gain = frame >= 0 && frame < std::ssize(gate) ? share * gate[frame] : 0;
    if (gain == 0)
        return false;
    for (std::size_t index = 0; index < groups.size(); ++index) {
        const PredictionGroup& group = groups[index];
        const Spectra& filter = filters[frame / blockFrames][index];
        for (int to = 0; to < group.size(); ++to)
            for (int lag = 1; lag <= group.lags; ++lag)
                for (int from = 0; from < group.size(); ++from)
                    addScaledProduct(filter[group.rowOf(to, lag, from)], past[lag][group.channels[from]], gain,
                                     out[group.channels[to]]);
    }
    return true;
}

std::size_t ReverbPredictor::bytes() const
{
    std::size_t sum = sizeof(ReverbPredictor) + sizeof(float) * gate.size();
    for (const std::vector<Spectra>& block : filters)
        for (const Spectra& filter : block)
            sum += sizeof(Complex) * filter.channels() * filter.bins();
    return sum;
}

} // namespace periphon::methods
