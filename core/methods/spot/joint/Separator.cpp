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

void Separator::widen()
{
    const BinRange higher{static_cast<int>(m_filters.size()),
                          m_observation->bins() - static_cast<int>(m_filters.size())};
    startFilters(placeMasks(*m_observation, m_steering, higher), higher);
    improve(allBins, higher);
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
    if (m_lags.empty())
        addFiltered(m_observation->dry(bin), std::array{0}, m_filters[bin].col(output), out);
    else
        addFiltered(m_observation->recorded(bin), m_lags, m_filters[bin].col(output), out);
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

void Separator::improveWithPast(int widthBins, std::vector<int> lags)
{
    const std::vector<AudioBuffer> weights = weightsFor(widthBins);
    m_lags = std::move(lags);
    const int channels = m_observation->channels();
    LaggedCovariance covariance(channels, m_observation->frames(), m_lags);
    Eigen::VectorXcd wanted = Eigen::VectorXcd::Zero(channels * std::ssize(m_lags));
    for (int bin = 0; bin < m_observation->bins(); ++bin) {
        const std::span quiet = covariance.of(m_observation->recorded(bin), rowsAt(weights, bin));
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
    constexpr float halfActive = 0.5F;  // At this broadband power, the talker is as likely silent as not.
    constexpr int pastFrames = 4;       // An onset is well above the frames that its window hardly overlaps.
    const int frames = m_observation->frames();
    const Floats activity = broadbandPower(output);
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
            weight[t] *= active[t] / (active[t] + halfActive) * square(power[t] / (power[t] + 2 * before + tinyPower));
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

double Separator::likeness(int one, int other) const
{
    constexpr double vowelsEndHz = 1500;
    const auto envelope = [&](int output) {
        Eigen::ArrayXf level = Eigen::ArrayXf::Zero(m_observation->frames());
        for (int bin = m_observation->voiceBins().first; bin < m_observation->setup().binAt(vowelsEndHz); ++bin)
            addScaled(m_powers[output][bin], 1, Samples(level.data(), level.size()));
        level = level.sqrt();
        return Eigen::VectorXf((level - level.mean()).matrix().normalized());
    };
    return envelope(one).dot(envelope(other));
}

} // namespace periphon::methods
