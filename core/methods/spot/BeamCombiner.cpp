#include "methods/spot/BeamCombiner.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

float magnitude(Complex value)
{
    return std::sqrt(square(value.real()) + square(value.imag()));
}

} // namespace

SpotBin combineBin(const BeamPair& pair, SpotParameters::Method method)
{
    using enum SpotParameters::Method;
    const auto& [s1, s2, p1, p2, c] = pair;
    const auto gainFor = [common = magnitude(c)](float power) {
        return minOf(1, std::sqrt(common / (power + tinyPower)));
    };
    const Complex middle = 0.5F * (s1 + s2);
    switch (method) {
    case First: // (1)
        return {s1, gainFor(p1)};
    case Second: // (2)
        return {s2, gainFor(p2)};
    case Mean: // (3)
        return {s1, gainFor((p1 + p2) / 2)};
    case MeanSecond: // (4)
        return {s2, gainFor((p1 + p2) / 2)};
    case SmallerMean: // (3) and (4) have one gain, so the beam of the lower mean level gives the smaller, as in [0090].
        return {p1 <= p2 ? s1 : s2, gainFor((p1 + p2) / 2)};
    case Smaller:
        return magnitude(s1) * gainFor(p1) <= magnitude(s2) * gainFor(p2) ? SpotBin{s1, gainFor(p1)}
                                                                          : SpotBin{s2, gainFor(p2)};
    case Sum:
        return {middle, gainFor((p1 + p2) / 2)};
    case MinPsd:
        return {middle, minOf(1, minOf(magnitude(s1), magnitude(s2)) / (magnitude(middle) + tinyPower))};
    default:
        break;
    }
    // The Wiener filter takes each beam as one common signal of power p plus a noise of its own, of power n1 or n2. The
    // powers are scaled to sum to 1, so that their products stay within the range of a float.
    // Identical beams and silent ones are still given a little noise, so that their weights are defined.
    constexpr float powerMargin = 1.001F;
    constexpr float leastNoise = 1e-12F;
    const float unit = 1 / (p1 + p2 + tinyPower);
    const float p = clampTo(c.real(), 0, minOf(p1, p2)) * unit;
    const float n1 = powerMargin * p1 * unit - p + leastNoise;
    const float n2 = powerMargin * p2 * unit - p + leastNoise;
    return {(s1 * n2 + s2 * n1) / (n1 + n2), p * (n1 + n2) / (p * (n1 + n2) + n1 * n2)};
}

BeamCombiner::BeamCombiner(const Framing& framing)
    : m_framing(framing), m_pair(Inputs, framing.bins()), m_covariance(Inputs, framing.bins()),
      m_filter(1, framing.bins())
{
}

void BeamCombiner::reset()
{
    m_covariance.reset();
    m_filter.clear();
}

void BeamCombiner::process(ConstSpectrum first, ConstSpectrum second, const SpotParameters& parameters, Spectrum out)
{
    copy(first, m_pair[FirstBeam]);
    copy(second, m_pair[SecondBeam]);
    const float retention = m_framing.retention(parameters.averageSeconds);
    m_covariance.updateRecursive(m_pair, retention);
    const float floor = faderGain(parameters.floorDb);
    const auto strength = float(parameters.strength);
    for (int k = 0; k < out.bins(); ++k) {
        const BeamPair pair{m_pair[FirstBeam][k], m_pair[SecondBeam][k], m_covariance.power(FirstBeam)[k],
                            m_covariance.power(SecondBeam)[k], m_covariance.cross(FirstBeam, SecondBeam)[k]};
        const auto [carrier, gain] = parameters.method == SpotParameters::Method::Adaptive
                                         ? predict(pair, k, 1 - retention)
                                         : combineBin(pair, parameters.method);
        out.set(k, carrier * maxOf(floor, strength == 1 ? gain : std::pow(gain, strength)));
    }
}

/// Passes S1 through a normalised least-mean-squares filter that predicts S2.
SpotBin BeamCombiner::predict(const BeamPair& pair, int bin, float step)
{
    constexpr float leastGain = 1e-9F; // A weaker filter has no phase to speak of.
    Complex filter = m_filter[0][bin];
    // The step is normalised by P1. It is made smaller where S2 is much the louder, or S1 has a sudden peak, as the
    // filter would then overshoot.
    const float power = maxOf(maxOf(pair.p1, 0.5F * pair.p2), step * square(magnitude(pair.s1))) + tinyPower;
    filter += (pair.s2 - filter * pair.s1) * std::conj(pair.s1) * (step / power);
    const float gain = magnitude(filter);
    m_filter[0].set(bin, filter / maxOf(1, gain));
    return {gain > leastGain ? pair.s1 * filter / gain : pair.s1, minOf(1, gain)};
}

} // namespace periphon::methods
