#include "dsp/multichannel/Dereverberation.h"

#include "base/Units.h"
#include "dsp/multichannel/Cholesky.h"
#include "dsp/multichannel/LaggedCovariance.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::dsp {

using namespace base;

Spectra dereverberated(const Spectra& bin, std::span<const int> lags, int rounds)
{
    constexpr float quietestShare = 1e-3F; // A frame more than 30 dB under the mean is noise, and weighs no more.
    constexpr double loading = 1e-4;       // This is just above the rounding of sums of floats.
    const int channels = bin.channels();
    const auto past = channels * std::ssize(lags);
    std::vector<int> allLags{0};
    allLags.insert(allLags.end(), lags.begin(), lags.end());
    LaggedCovariance covariance(channels, bin.bins(), allLags);
    Floats weights(bin.bins());
    Spectra dry = bin;
    for (int round = 0; round < rounds; ++round) {
        clear(weights);
        for (int channel = 0; channel < channels; ++channel)
            addPower(dry[channel], 1, weights);
        const float floor = quietestShare * sum(weights) / float(weights.size()) + tinyPower;
        forEachIndex(weights.size(), [floor, weight = weights.data()](int t) { weight[t] = 1 / (weight[t] + floor); });

        const Eigen::MatrixXcd& sums = covariance.of(bin, weights);
        const Eigen::MatrixXcd prediction =
            Cholesky(sums.bottomRightCorner(past, past), loading).solve(sums.bottomLeftCorner(past, channels));
        dry = bin;
        for (int channel = 0; channel < channels; ++channel)
            addFiltered(bin, lags, -prediction.col(channel), dry[channel]);
    }
    return dry;
}

} // namespace periphon::dsp
