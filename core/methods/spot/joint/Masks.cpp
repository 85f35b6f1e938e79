#include "methods/spot/joint/Masks.h"

#include "dsp/simd/Kernels.h"
#include "dsp/simd/MatrixKernels.h"
#include "dsp/simd/Vectorized.h"
#include "methods/spot/joint/Rows.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// For each place, the logarithm of its likelihood in each tile of one bin.
void takeEvidence(const Observation& observation, const Spectra& tiles, const Spectra& steering, AudioBuffer& evidence)
{
    Floats inverse(tiles.bins());
    Floats ratio(tiles.bins());
    Spectra beam(1, tiles.bins());
    for (int place = 0; place < evidence.channels(); ++place)
        std::ranges::fill(evidence[place], 1.0F);
    for (const Observation::Microphone& microphone : observation.microphones()) {
        takeInversePower(tiles, microphone.first, microphone.count, inverse);
        for (int place = 0; microphone.tellsDirections() && place < evidence.channels(); ++place) {
            beam.clear();
            addRows(tiles, microphone.first,
                    spanOf(columnOf(steering, place, microphone.first, microphone.count).conjugate()), beam[0]);
            takePower(beam[0], steeringCertainty, ratio);
            forEachIndex(ratio.size(),
                         [out = ratio.data(), scale = inverse.data()](int t) { out[t] = 1 / (1 - out[t] * scale[t]); });
            scale(evidence[place], 1 - steeringCertainty, evidence[place]);
            for (int row = 0; row < microphone.count; ++row)
                multiply(evidence[place], ratio, evidence[place]);
        }
    }
    for (int place = 0; place < evidence.channels(); ++place)
        for (float& value : evidence[place])
            value = std::log(value);
}

/// The share of each tile that the outputs leave. Tiles under this share of the mean hold only the room's decay, and
/// count for little.
AudioBuffer unexplainedShares(const Observation& observation, std::span<const Eigen::MatrixXcd> filters,
                              std::span<const Eigen::MatrixXcd> mixing)
{
    constexpr float quietShare = 0.3F;
    AudioBuffer shares(static_cast<int>(filters.size()), observation.frames());
    Spectra outputs(static_cast<int>(filters.front().cols()), observation.frames());
    Spectra rest(1, observation.frames());
    Floats inverse(observation.frames());
    for (int bin = 0; bin < shares.channels(); ++bin) {
        const Spectra& tiles = observation.dry(bin);
        multiplyRows(filters[bin].adjoint().cast<Complex>(), tiles, outputs);
        for (int row = 0; row < tiles.channels(); ++row) {
            copy(tiles[row], rest[0]);
            addRows(outputs, 0, spanOf(-mixing[bin].row(row).transpose().cast<Complex>()), rest[0]);
            addPower(rest[0], 1, shares[bin]);
        }
        takeInversePower(tiles, 0, tiles.channels(), inverse, quietShare);
        forEachIndex(inverse.size(), [share = shares[bin].data(), scale = inverse.data()](int t) {
            share[t] = minOf(1, share[t] * scale[t]);
        });
    }
    return shares;
}

} // namespace

std::vector<AudioBuffer> placeMasks(const Observation& observation, const Spectrogram& steering, const BinRange& bins)
{
    // The evidence is averaged over three bins and three frames. Those overlap, and are worth about two.
    constexpr float independentTiles = 2;
    constexpr float mostEvidence = 60; // Sums of its exponential are still finite.
    const int places = steering.front().bins();
    const int frames = observation.frames();
    std::vector<AudioBuffer> masks(places, AudioBuffer(bins.count, frames));
    AudioBuffer evidence(places, frames);
    for (int index = 0; index < bins.count; ++index) {
        takeEvidence(observation, observation.dry(bins[index]), steering[bins[index]], evidence);
        for (int place = 0; place < places; ++place)
            for (int near = std::max(0, index - 1); near < std::min(bins.count, index + 2); ++near)
                addScaled(evidence[place], independentTiles / 3, masks[place][near]);
    }
    Floats odds(frames);
    for (int index = 0; index < bins.count; ++index) {
        std::ranges::fill(odds, 1.0F);
        for (AudioBuffer& mask : masks) {
            smoothWithNeighbours(mask[index], 0, evidence[0]);
            std::ranges::transform(evidence[0], mask[index].begin(),
                                   [](float value) { return std::exp(minOf(value, mostEvidence)); });
            addScaled(mask[index], 1, odds);
        }
        for (AudioBuffer& mask : masks)
            forEachIndex(frames, [out = mask[index].data(), all = odds.data()](int t) { out[t] /= all[t]; });
    }
    return masks;
}

AudioBuffer noveltyMask(const Observation& observation, std::span<const Eigen::MatrixXcd> filters,
                        std::span<const Eigen::MatrixXcd> mixing)
{
    constexpr double evenBelowHz = 500; // Above it every octave counts the same.
    constexpr int halfWordFrames = 15;  // The times are averaged over about a word.
    constexpr float sharpness = 6;      // A time with half the novelty of the best has a sixty-fourth of its weight.
    const JointSetup& setup = observation.setup();
    const int frames = observation.frames();
    AudioBuffer mask = unexplainedShares(observation, filters, mixing);
    Floats novelty(frames);
    for (int bin = observation.voiceBins().first; bin < mask.channels(); ++bin)
        addScaled(mask[bin], float(1 / (bin * setup.fine().binHz() + evenBelowHz)), novelty);
    Floats times(frames);
    for (int t = 0; t < frames; ++t) {
        const int first = std::max(0, t - halfWordFrames);
        times[t] = sum(ConstSamples(novelty).subspan(first, std::min(frames, t + halfWordFrames + 1) - first));
    }
    const float highest = peak(times) + tinyPower;
    for (float& weight : times)
        weight = std::pow(weight / highest, sharpness);
    for (int bin = 0; bin < mask.channels(); ++bin)
        multiply(mask[bin], times, mask[bin]);
    return mask;
}

} // namespace periphon::methods
