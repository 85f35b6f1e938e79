#include "methods/split/GroupSplitter.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

#include <Eigen/Cholesky>

namespace periphon::methods {

using namespace base;
using namespace dsp;

GroupSplitter::GroupSplitter(const Framing& framing, int channels, bool movingAverage)
    : m_framing(framing), m_movingAverage(movingAverage),
      m_covariance(channels, framing.bins(), movingAverage ? framing.hopsIn(2 * SplitParameters::longestAverage) : 0),
      m_beta(framing), m_trace(framing.bins()), m_ambientPower(framing.bins()), m_gain(framing.bins()),
      m_first(framing.bins()), m_second(framing.bins()), m_matrix(channels * channels), m_vector(channels)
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
    // More channels have more pairs that seem related by chance, and need a longer average to tell.
    const double seconds = parameters.averageSeconds * std::max(1.0, square(in.channels() / 6.0));
    // A window of twice the time constant averages as many independent frames.
    if (m_movingAverage && parameters.average == SplitParameters::Average::Moving)
        m_covariance.updateMoving(in, m_framing.hopsIn(2 * seconds));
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
    case SplitParameters::Estimator::Constant: // white noise of that level
        std::ranges::fill(m_ambientPower, square(gainFromDb(parameters.ambientLevelDb)) / float(m_framing.hop));
        break;
    case SplitParameters::Estimator::Fraction: // (36)
        scale(m_trace, float(parameters.ambientFraction) * share, m_ambientPower);
        break;
    case SplitParameters::Estimator::Spread: { // (39) and (40), with |Pij| where the patent prints Re{Pij}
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

/// d = Pd·y / (β·pA + tr Pd), with Pd = Py − pA·I (33).
void GroupSplitter::applyRankOne(const Spectra& in, ConstSamples beta, bool perChannel, Spectra& direct)
{
    const int channels = in.channels();
    forEachIndex(m_trace.size(), [&](int k) {
        m_gain[k] =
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
            equalizeLeftover(i);
        multiply(direct[i], perChannel ? m_second : m_gain, direct[i]);
    }
}

/// With s = Pd(i,i)/tr Pd and g = tr Pd/(β·pA + tr Pd), ambient channel i keeps 1 − s·g·(2 − g) of the ambience.
/// Each channel's β is set so that it keeps what a channel of average s would (41), within 0 and 16 times
/// the common β. Without that limit, half of a dry sound on one side would count as ambience.
void GroupSplitter::equalizeLeftover(int channel)
{
    const float channels = float(m_covariance.channels());
    const ConstSamples power = m_covariance.power(channel);
    forEachIndex(m_trace.size(), [&](int k) {
        const float directTrace = maxOf(0, m_trace[k] - channels * m_ambientPower[k]) + tinyPower;
        const float g = directTrace * m_gain[k];
        const float s = maxOf(power[k] - m_ambientPower[k], tinyPower) / directTrace;
        const float equalizing = 1 - std::sqrt(maxOf(0, 1 - g * (2 - g) / (channels * s)));
        m_second[k] = maxOf(equalizing, g / (g + 16 * maxOf(0, 1 - g))) / directTrace;
    });
}

/// d = (Pd + β·pA·I)⁻¹·Pd·y (23), computed as y − β·pA·(Pd + β·pA·I)⁻¹·y.
void GroupSplitter::applyGeneral(const Spectra& in, ConstSamples beta, Spectra& direct)
{
    const int channels = in.channels();
    Eigen::Map<Eigen::MatrixXcd> matrix(m_matrix.data(), channels, channels);
    Eigen::Map<Eigen::VectorXcd> vector(m_vector.data(), channels);
    for (int k = 0; k < in.bins(); ++k) {
        const double weighted = double(beta[k]) * m_ambientPower[k];
        const double loading = 1e-6 * m_trace[k] + tinyPower;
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
        // An overestimate of pA makes Pd indefinite; Py then stands in for it.
        if (!solve(weighted - m_ambientPower[k]) && !solve(weighted))
            vector.setZero();
        for (int i = 0; i < channels; ++i)
            direct[i].set(k, in[i][k] - Complex(weighted * vector(i)));
    }
}

/// Scales d by t = Re(yᴴd)/‖d‖² within 0 and 1, after which neither d nor y − d is longer than y.
/// A filter whose eigenvalues lie between 0 and 1 has t ≥ 1, and is left alone.
void GroupSplitter::forbidAmplification(const Spectra& in, Spectra& direct)
{
    forEachIndex(in.bins(), [this, y = in[0], d = direct[0]](int k) {
        m_first[k] = (y[k] * std::conj(d[k])).real();
        m_second[k] = std::norm(d[k]);
    });
    for (int channel = 1; channel < in.channels(); ++channel) {
        addRealProduct(in[channel], direct[channel], m_first);
        addPower(direct[channel], 1, m_second);
    }
    forEachIndex(m_first.size(), [&](int k) { m_first[k] = clampTo(m_first[k] / (m_second[k] + tinyPower), 0, 1); });
    for (int channel = 0; channel < in.channels(); ++channel)
        multiply(direct[channel], m_first, direct[channel]);
}

} // namespace periphon::methods
