#include "methods/split/GroupSplitter.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

#include <Eigen/Cholesky>

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// A moving average over twice the time constant of a recursive one averages as many independent frames.
constexpr double windowPerTimeConstant = 2;

/// Short averages make unrelated channels look a little related, so the spread estimate of pA comes out too low. It is
/// raised by this factor. More channels have more pairs, and so a larger error.
float estimatorBias(int channels)
{
    return channels == 2 ? 1.15F : 1.3F;
}

/// With more channels than 5.1 has, so many pairs look related by chance that the average must be longer.
Seconds averageTimeFor(int channels, const SplitParameters& parameters)
{
    constexpr double usualChannels = 6;
    return parameters.averageSeconds * std::max(1.0, square(channels / usualChannels));
}

} // namespace

GroupSplitter::GroupSplitter(const Framing& framing, int channels, bool movingAverage)
    : m_framing(framing), m_movingAverage(movingAverage),
      m_covariance(channels, framing.bins(),
                   movingAverage ? framing.hopsIn(windowPerTimeConstant * SplitParameters::longestAverage) : 0),
      m_beta(framing), m_trace(framing.bins()), m_ambientPower(framing.bins()), m_commonScale(framing.bins()),
      m_channelScale(framing.bins()), m_innerProduct(framing.bins()), m_directPower(framing.bins()),
      m_limitGain(framing.bins()), m_matrix(channels * channels), m_vector(channels)
{
}

void GroupSplitter::reset()
{
    m_covariance.reset();
    m_beta.reset();
    clear(m_ambientPower);
}

void GroupSplitter::process(const Spectra& in, const SplitParameters& parameters, Spectra& direct)
{
    const Seconds seconds = averageTimeFor(in.channels(), parameters);
    if (m_movingAverage && parameters.average == SplitParameters::Average::Moving)
        m_covariance.updateMoving(in, m_framing.hopsIn(windowPerTimeConstant * seconds));
    else
        m_covariance.updateRecursive(in, m_framing.retention(seconds));
    copy(m_covariance.power(0), m_trace);
    for (int channel = 1; channel < in.channels(); ++channel)
        addScaled(m_covariance.power(channel), 1, m_trace);

    estimateAmbience(parameters);
    const ConstSamples beta = m_beta.process(in, m_covariance, m_trace, parameters);
    if (parameters.filter == SplitParameters::Filter::RankOne)
        applyRankOne(in, beta, parameters.betaPerChannel, direct);
    else
        applyGeneral(in, beta, direct);
    forbidAmplification(in, direct);
}

void GroupSplitter::estimateAmbience(const SplitParameters& parameters)
{
    const int channels = m_covariance.channels();
    const float share = 1.0F / float(channels);
    switch (parameters.estimator) {
    case SplitParameters::Estimator::Constant: // The ambience is taken as white noise of the given level.
        std::ranges::fill(m_ambientPower, square(gainFromDb(parameters.ambientLevelDb)) / float(m_framing.hop));
        break;
    case SplitParameters::Estimator::Fraction: // (36)
        scale(m_trace, float(parameters.ambientFraction) * share, m_ambientPower);
        break;
    case SplitParameters::Estimator::Spread: { // (39) and (40), but with |Pij| where the patent prints Re{Pij}.
        const float weight = estimatorBias(channels) * share;
        const float pairWeight = weight / float(channels - 1);
        scale(m_trace, weight, m_ambientPower);
        for (int j = 1; j < channels; ++j) {
            for (int i = 0; i < j; ++i) {
                const ConstSamples pii = m_covariance.power(i);
                const ConstSamples pjj = m_covariance.power(j);
                const ConstSpectrum pij = m_covariance.cross(i, j);
                forEachIndex(m_trace.size(), [&](int k) {
                    m_ambientPower[k] -=
                        pairWeight * std::sqrt(square(pii[k] - pjj[k]) + 4 * (square(pij.re[k]) + square(pij.im[k])));
                });
            }
        }
        break;
    }
    }
    forEachIndex(m_trace.size(), [&](int k) { m_ambientPower[k] = clampTo(m_ambientPower[k], 0, share * m_trace[k]); });
}

/// Computes d = Pd·y / (β·pA + tr Pd), with Pd = Py − pA·I (33).
void GroupSplitter::applyRankOne(const Spectra& in, ConstSamples beta, bool perChannel, Spectra& direct)
{
    const int channels = in.channels();
    forEachIndex(m_trace.size(), [&](int k) {
        m_commonScale[k] =
            1 / (beta[k] * m_ambientPower[k] + maxOf(0, m_trace[k] - float(channels) * m_ambientPower[k]) + tinyPower);
    });

    for (int i = 0; i < channels; ++i) {
        forEachIndex(in.bins(), [this, y = in[i], d = direct[i], pii = m_covariance.power(i)](int k) {
            d.set(k, (pii[k] - m_ambientPower[k]) * y[k]);
        });
        for (int j = 0; j < i; ++j)
            addConjugateProduct(in[j], m_covariance.cross(j, i), direct[i]);
        for (int j = i + 1; j < channels; ++j)
            addProduct(in[j], m_covariance.cross(i, j), direct[i]);
        if (perChannel)
            findChannelScale(i);
        multiply(direct[i], perChannel ? m_channelScale : m_commonScale, direct[i]);
    }
}

/// Gives a channel a β of its own, so that all ambient channels keep the same share of the ambience (41).
///
/// Let s = Pd(i,i)/tr Pd be channel i's share of the direct sound, and g = tr Pd/(β·pA + tr Pd) the Wiener gain.
/// Ambient channel i then keeps 1 − s·g·(2 − g) of the ambience. This finds the g at which it keeps as much as a
/// channel of average s does.
void GroupSplitter::findChannelScale(int channel)
{
    // Without this limit on β, half of a dry sound on one side would count as ambience.
    constexpr float mostTimesCommonBeta = 16;
    const float channels = float(m_covariance.channels());
    const ConstSamples power = m_covariance.power(channel);
    forEachIndex(m_trace.size(), [&](int k) {
        const float directTrace = maxOf(0, m_trace[k] - channels * m_ambientPower[k]) + tinyPower;
        const float g = directTrace * m_commonScale[k];
        const float s = maxOf(power[k] - m_ambientPower[k], tinyPower) / directTrace;
        const float equalizing = 1 - std::sqrt(maxOf(0, 1 - g * (2 - g) / (channels * s)));
        const float lowest = g / (g + mostTimesCommonBeta * maxOf(0, 1 - g));
        m_channelScale[k] = maxOf(equalizing, lowest) / directTrace;
    });
}

/// Computes d = (Pd + β·pA·I)⁻¹·Pd·y (23), in the form y − β·pA·(Pd + β·pA·I)⁻¹·y.
void GroupSplitter::applyGeneral(const Spectra& in, ConstSamples beta, Spectra& direct)
{
    const int channels = in.channels();
    constexpr double relativeLoading = 1e-6; // It outweighs the rounding of Py, which is kept in floats.
    Eigen::Map<Eigen::MatrixXcd> matrix(m_matrix.data(), channels, channels);
    Eigen::Map<Eigen::VectorXcd> vector(m_vector.data(), channels);
    for (int k = 0; k < in.bins(); ++k) {
        const double weighted = double(beta[k]) * m_ambientPower[k];
        const double loading = relativeLoading * m_trace[k] + tinyPower;
        const auto solve = [&](double diagonal) {
            for (int i = 0; i < channels; ++i) {
                for (int j = 0; j < i; ++j)
                    matrix(i, j) = m_covariance.at(i, j, k);
                matrix(i, i) = m_covariance.power(i)[k] + diagonal + loading;
                vector(i) = in[i][k];
            }
            const Eigen::LLT<Eigen::Ref<Eigen::MatrixXcd>> factors(matrix);
            if (factors.info() == Eigen::Success)
                factors.solveInPlace(vector);
            return factors.info() == Eigen::Success;
        };
        // If pA is overestimated, Pd is indefinite and the first attempt can fail. The second uses Py in its place.
        if (!solve(weighted - m_ambientPower[k]) && !solve(weighted))
            vector.setZero();
        for (int i = 0; i < channels; ++i)
            direct[i].set(k, in[i][k] - Complex(weighted * vector(i)));
    }
}

/// Scales d by t = Re(yᴴd)/‖d‖², limited to between 0 and 1. After that, neither d nor y − d is stronger than y.
/// A filter whose eigenvalues lie between 0 and 1 has t ≥ 1, and is left alone.
void GroupSplitter::forbidAmplification(const Spectra& in, Spectra& direct)
{
    forEachIndex(in.bins(), [this, y = in[0], d = direct[0]](int k) {
        m_innerProduct[k] = (y[k] * std::conj(d[k])).real();
        m_directPower[k] = std::norm(d[k]);
    });
    for (int channel = 1; channel < in.channels(); ++channel) {
        addRealProduct(in[channel], direct[channel], m_innerProduct);
        addPower(direct[channel], 1, m_directPower);
    }
    forEachIndex(in.bins(),
                 [&](int k) { m_limitGain[k] = clampTo(m_innerProduct[k] / (m_directPower[k] + tinyPower), 0, 1); });
    for (int channel = 0; channel < in.channels(); ++channel)
        multiply(direct[channel], m_limitGain, direct[channel]);
}

} // namespace periphon::methods
