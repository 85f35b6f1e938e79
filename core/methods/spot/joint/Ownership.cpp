#include "methods/spot/joint/Ownership.h"

#include "dsp/simd/Kernels.h"
#include "dsp/simd/MatrixKernels.h"
#include "dsp/simd/Vectorized.h"
#include "methods/spot/joint/Rows.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// A talker's power around each bin: half of it from some 700 Hz there, and half from all bins.
AudioBuffer envelopesOf(const Separator& separator, int talker)
{
    constexpr int nearBins = 61;
    const AudioBuffer& powers = separator.powers(talker);
    AudioBuffer envelopes(powers.channels(), powers.frames());
    addSmoothedRows(powers, nearBins, 0.5F, envelopes);
    const Floats broadband = separator.broadbandPower(talker);
    for (int bin = 0; bin < envelopes.channels(); ++bin)
        addScaled(broadband, 0.5F, envelopes[bin]);
    return envelopes;
}

/// The shares in which the rows add up to the powers, by expectation maximisation. All have a mean of 1.
Floats sharesOf(ConstSamples powers, const AudioBuffer& rows)
{
    constexpr int rounds = 10; // The shares need only be right to a tenth.
    constexpr float least = 1e-6F;
    Floats shares(rows.channels(), 1 / float(rows.channels()));
    Floats ratios(powers.size());
    for (int round = 0; round < rounds; ++round) {
        mixRows(rows, shares, ratios);
        forEachIndex(ratios.size(), [ratio = ratios.data(), power = powers.data()](int t) {
            ratio[t] = power[t] / maxOf(ratio[t], least);
        });
        for (int row = 0; row < rows.channels(); ++row)
            shares[row] *= dot(ratios, rows[row]) / float(ratios.size());
    }
    return shares;
}

} // namespace

std::vector<Eigen::MatrixXf> ownershipOf(const Separator& separator)
{
    // Chance gives a stranger's envelope up to the first share, and a talker's own seldom gets less than the second.
    constexpr float noneBelow = 0.2F;
    constexpr float allAbove = 0.6F;
    const int count = separator.outputs();
    std::vector<AudioBuffer> envelopes;
    envelopes.reserve(count);
    for (int talker = 0; talker < count; ++talker)
        envelopes.push_back(envelopesOf(separator, talker));
    std::vector<Eigen::MatrixXf> all(envelopes.front().channels(), Eigen::MatrixXf(count, count));
    AudioBuffer rows(count + 1, envelopes.front().frames());
    std::ranges::fill(rows[count], 1.0F); // steady noise
    for (int bin = 0; bin < std::ssize(all); ++bin) {
        for (int talker = 0; talker < count; ++talker)
            copy(envelopes[talker][bin], rows[talker]);
        for (int output = 0; output < count; ++output) {
            const Floats shares = sharesOf(separator.powers(output)[bin], rows);
            for (int talker = 0; talker < count; ++talker)
                all[bin](output, talker) = clampTo((shares[talker] - noneBelow) / (allAbove - noneBelow), 0, 1);
        }
    }
    return all;
}

} // namespace periphon::methods
