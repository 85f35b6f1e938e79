#include "methods/spot/joint/Separator.h"

#include "dsp/multichannel/LaggedCovariance.h"
#include "dsp/multichannel/Matrices.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"
#include "methods/spot/joint/Masks.h"
#include "methods/spot/joint/Rows.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

/// This is just above the rounding of sums of floats, so it limits no null.
constexpr double separatingLoading = 1e-5;

/// A buffer of one row serves all bins.
std::vector<ConstSamples> rowsAt(std::span<const AudioBuffer> buffers, int row)
{
    std::vector<ConstSamples> rows;
    rows.reserve(buffers.size());
    for (const AudioBuffer& buffer : buffers)
        rows.push_back(buffer[std::min(row, buffer.channels() - 1)]);
    return rows;
}

} // namespace

Separator::Separator(const Observation& observation, std::vector<Vector3> places)
    : m_observation(&observation), m_places(std::move(places)),
      m_steering(observation.steering(m_places, {0, observation.bins()})),
      m_powers(m_places.size(), AudioBuffer(observation.bins(), observation.frames()))
{
    const BinRange bins{0, observation.voiceBins().end()};
    m_masks = placeMasks(observation, m_steering, bins);
    startFilters(m_masks, bins);
}

void Separator::setPlace(int output, const Vector3& place)
{
    m_places[output] = place;
    m_steering = m_observation->steering(m_places, {0, m_observation->bins()});
}

void Separator::addOutput()
{
    const AudioBuffer& mask = m_masks.emplace_back(noveltyMask(*m_observation, m_filters, m_mixing));
    m_places.emplace_back();
    m_powers.emplace_back(m_observation->bins(), m_observation->frames());
    startFilters({&mask, 1}, {0, mask.channels()});
}

void Separator::keepOnly(const std::vector<int>& kept)
{
    const auto choose = [&](auto& all) {
        std::remove_reference_t<decltype(all)> chosen;
        for (const int output : kept)
            chosen.push_back(std::move(all[output]));
        all = std::move(chosen);
    };
    choose(m_places);
    choose(m_powers);
    choose(m_masks);
    m_steering = m_observation->steering(m_places, {0, m_observation->bins()});
    for (int bin = 0; bin < std::ssize(m_filters); ++bin) {
        m_filters[bin] = m_filters[bin](Eigen::all, kept).eval();
        updateMixing(bin);
    }
}

void Separator::widen()
{
    const BinRange higher{static_cast<int>(m_filters.size()),
                          m_observation->bins() - static_cast<int>(m_filters.size())};
    startFilters(placeMasks(*m_observation, m_steering, higher), higher);
    improve(allBins, higher);
    m_masks.assign(outputs(), {}); // The outputs have settled, and masks would only hold them to rough places.
}

/// The masks are for the last outputs. Every tile counts the same, so that quiet ones are heard too.
void Separator::startFilters(std::span<const AudioBuffer> masks, const BinRange& bins)
{
    const int frames = m_observation->frames();
    const auto count = static_cast<int>(masks.size());
    for (std::vector<Eigen::MatrixXcd>* matrices : {&m_totals, &m_filters, &m_mixing})
        matrices->resize(bins.end());
    LaggedCovariance covariance(m_observation->channels(), frames);
    AudioBuffer weights(count + 2, frames);
    const Samples inverse = weights[count];
    std::ranges::fill(weights[count + 1], 1.0F);
    std::vector<ConstSamples> rows(weights.channels());
    for (int row = 0; row < weights.channels(); ++row)
        rows[row] = weights[row];
    for (int index = 0; index < bins.count; ++index) {
        const int bin = bins[index];
        const Spectra& tiles = m_observation->dry(bin);
        takeInversePower(tiles, 0, tiles.channels(), inverse);
        for (int mask = 0; mask < count; ++mask)
            multiply(masks[mask][index], inverse, weights[mask]);
        const std::span sums = covariance.of(tiles, rows);
        const Cholesky directions(sums[count], 10 * separatingLoading);
        m_totals[bin] = sums[count + 1];
        m_filters[bin].conservativeResize(tiles.channels(), outputs());
        for (int mask = 0; mask < count; ++mask)
            m_filters[bin].col(outputs() - count + mask) = principalVector(sums[mask], directions);
        updateMixing(bin);
        takePowers(bin);
    }
}

/// What is left of the channels without the outputs is unrelated to those.
void Separator::updateMixing(int bin)
{
    const Eigen::MatrixXcd cross = product(m_filters[bin].adjoint(), m_totals[bin]);
    m_mixing[bin] = Cholesky(product(cross, m_filters[bin])).solve(cross).adjoint();
}

void Separator::takeOutput(int output, int bin, Spectrum out) const
{
    clear(out);
    if (!m_takesPast)
        addFiltered(m_observation->dry(bin), std::array{0}, m_filters[bin].col(output), out);
    else
        addFiltered(m_observation->recorded(bin), m_observation->allLags(bin), m_filters[bin].col(output), out);
}

void Separator::takePowers(int bin)
{
    Spectra signal(1, m_observation->frames());
    for (int output = 0; output < outputs(); ++output) {
        takeOutput(output, bin, signal[0]);
        takePower(signal[0], 1, m_powers[output][bin]);
        normalizeMean(m_powers[output][bin]);
    }
}

/// An output also holds some of the others. Without its mask, one whose talker says little would drift to them.
void Separator::takeOwnPower(int output, int bin, Samples out) const
{
    constexpr float unmasked = 0.05F; // A mask misses many tiles of a distant talker.
    copy(m_powers[output][bin], out);
    if (bin < m_masks[output].channels())
        forEachIndex(out.size(),
                     [own = out.data(), mask = m_masks[output][bin].data()](int t) { own[t] *= mask[t] + unmasked; });
}

/// Bins count by how well the output agrees with its place there, and each octave about the same.
Floats Separator::broadbandPower(int output) const
{
    constexpr double leastAgreement = 1e-3;
    const BinRange bins = m_observation->voiceBins();
    Floats power(m_observation->frames());
    Floats own(power.size());
    for (int bin = bins.first; bin < bins.end(); ++bin) {
        double agreement = leastAgreement;
        for (const Observation::Microphone& microphone : m_observation->microphones()) {
            const Eigen::VectorXcf heard =
                m_mixing[bin].col(output).segment(microphone.first, microphone.count).normalized().cast<Complex>();
            if (microphone.tellsDirections())
                agreement +=
                    std::norm(heard.dot(columnOf(m_steering[bin], output, microphone.first, microphone.count)));
        }
        takeOwnPower(output, bin, own);
        addScaled(own, float(square(agreement) / (bin + bins.first)), power);
    }
    normalizeMean(power);
    return power;
}

std::vector<AudioBuffer> Separator::weightsFor(int widthBins) const
{
    // Frames that are 20 dB under the mean count as silent, and weigh no more for being quieter.
    constexpr float floor = 0.01F;
    // A share of a wide average keeps a narrow round from drifting to another talker.
    constexpr int wideBins = 61;
    constexpr float wideShare = 0.1F;
    std::vector<AudioBuffer> all;
    for (int output = 0; output < outputs(); ++output) {
        AudioBuffer& weights =
            all.emplace_back(widthBins == allBins ? 1 : static_cast<int>(m_filters.size()), m_observation->frames());
        if (widthBins == allBins) {
            copy(broadbandPower(output), weights[0]);
        } else if (widthBins >= wideBins) {
            AudioBuffer own(weights.channels(), weights.frames());
            for (int bin = 0; bin < own.channels(); ++bin) {
                takeOwnPower(output, bin, own[bin]);
                normalizeMean(own[bin]);
            }
            addSmoothedRows(own, widthBins, 1, weights);
        } else {
            addSmoothedRows(m_powers[output], widthBins, 1 - wideShare, weights);
            addSmoothedRows(m_powers[output], wideBins, wideShare, weights);
        }
        for (int row = 0; row < weights.channels(); ++row)
            forEachIndex(weights.frames(),
                         [weight = weights[row].data()](int t) { weight[t] = 1 / (maxOf(weight[t], 0) + floor); });
    }
    return all;
}

void Separator::improve(int widthBins)
{
    improve(widthBins, {0, static_cast<int>(m_filters.size())});
}

void Separator::improve(int widthBins, const BinRange& bins)
{
    const std::vector<AudioBuffer> weights = weightsFor(widthBins);
    LaggedCovariance covariance(m_observation->channels(), m_observation->frames());
    for (int bin = bins.first; bin < bins.end(); ++bin) {
        const std::span quiet = covariance.of(m_observation->dry(bin), rowsAt(weights, bin));
        for (int output = 0; output < outputs(); ++output) {
            m_filters[bin].col(output) =
                Cholesky(quiet[output], separatingLoading).solve(m_mixing[bin].col(output)).normalized();
            updateMixing(bin);
        }
        takePowers(bin);
    }
}

void Separator::improveWithPast(int widthBins)
{
    const std::vector<AudioBuffer> weights = weightsFor(widthBins);
    m_takesPast = true;
    const int channels = m_observation->channels();
    std::optional<LaggedCovariance> covariance;
    Eigen::VectorXcd wanted;
    for (int bin = 0; bin < m_observation->bins(); ++bin) {
        if (const std::vector<int> lags = m_observation->allLags(bin); channels * std::ssize(lags) != wanted.size()) {
            covariance.emplace(channels, m_observation->frames(), lags);
            wanted.setZero(channels * std::ssize(lags));
        }
        const std::span quiet = covariance->of(m_observation->recorded(bin), rowsAt(weights, bin));
        m_filters[bin].resize(wanted.size(), outputs());
        for (int output = 0; output < outputs(); ++output) {
            wanted.head(channels) = m_mixing[bin].col(output);
            const Eigen::VectorXcd filter = Cholesky(quiet[output], separatingLoading).solve(wanted);
            m_filters[bin].col(output) = filter / (wanted.dot(filter).real() + square(tinyPower));
        }
        takePowers(bin);
    }
}

Eigen::MatrixXcf Separator::mixing(int output) const
{
    Eigen::MatrixXcf columns(m_observation->channels(), m_mixing.size());
    for (int bin = 0; bin < columns.cols(); ++bin)
        columns.col(bin) = m_mixing[bin].col(output).cast<Complex>();
    return columns;
}

Eigen::MatrixXcf Separator::onsetMixing(int output, const BinRange& bins) const
{
    constexpr float quietShare = 0.03F; // Tiles further under the mean hold mostly noise.
    constexpr int pastFrames = 4;       // An onset is well above the frames that its window hardly overlaps.
    const int frames = m_observation->frames();
    // The talker is taken to speak where the power is no more than 6 dB under that of their loud frames. In the long
    // pauses of somebody who says little, the output holds only what leaks from the others.
    Floats activity = broadbandPower(output);
    const float halfActive = meanSquare(activity) / 4 + tinyPower;
    for (float& power : activity)
        power = square(power) / (square(power) + square(halfActive));
    Eigen::MatrixXcf columns(m_observation->channels(), bins.count);
    Spectra signal(1, frames);
    Floats weights(frames);
    for (int index = 0; index < bins.count; ++index) {
        const Spectra& tiles = m_observation->recorded(bins[index]);
        takeInversePower(tiles, 0, tiles.channels(), weights, quietShare);
        clear(Samples(weights).first(pastFrames));
        forEachIndex(frames - pastFrames, [weight = weights.data() + pastFrames, active = activity.data() + pastFrames,
                                           power = m_powers[output][bins[index]].data() + pastFrames](int t) {
            const float before = power[t - 2] + power[t - 3] + power[t - pastFrames];
            weight[t] *= active[t] * square(power[t] / (power[t] + 2 * before + tinyPower));
        });
        const Spectrum y = signal[0];
        takeOutput(output, bins[index], y);
        multiply(y, weights, y);
        for (int row = 0; row < tiles.channels(); ++row) {
            const ConstSpectrum x = tiles[row];
            columns(row, index) = Complex(dot(x.re, y.re) + dot(x.im, y.im), dot(x.im, y.re) - dot(x.re, y.im));
        }
    }
    return columns;
}

double Separator::fluctuation(int output) const
{
    const BinRange bins = m_observation->voiceBins();
    Floats power(m_observation->frames());
    for (int bin = bins.first; bin < bins.end(); ++bin)
        addScaled(m_powers[output][bin], 1 / float(bins.count), power);
    return std::sqrt(maxOf(0, meanSquare(power) - 1));
}

double Separator::likeness(int one, int other) const
{
    constexpr double vowelsEndHz = 1500;
    constexpr int harmonicBins = 21; // These span the gap between two harmonics of any voice.
    const int first = m_observation->voiceBins().first;
    const auto harmonics = [&](int output) {
        AudioBuffer levels(m_observation->setup().binAt(vowelsEndHz) - first, m_observation->frames());
        for (int row = 0; row < levels.channels(); ++row)
            forEachIndex(levels.frames(), [level = levels[row].data(), power = m_powers[output][first + row].data()](
                                              int t) { level[t] = std::sqrt(power[t]); });
        AudioBuffer ripple = levels;
        addSmoothedRows(levels, harmonicBins, -1, ripple);
        return ripple;
    };
    const auto productOf = [](const AudioBuffer& a, const AudioBuffer& b) {
        double total = 0;
        for (int row = 0; row < a.channels(); ++row)
            total += dot(a[row], b[row]);
        return total;
    };
    const AudioBuffer a = harmonics(one);
    const AudioBuffer b = harmonics(other);
    return productOf(a, b) / std::sqrt(productOf(a, a) * productOf(b, b) + tinyPower);
}

} // namespace periphon::methods
