#include "methods/spot/ResponseMatcher.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// Bands of about one ERB follow a microphone's response, but not the fine ripple of a room.
constexpr int responseBands = 40;

} // namespace

ResponseMatcher::ResponseMatcher(const Framing& framing)
    : m_framing(framing), m_bands(framing, responseBands), m_pair(Inputs, framing.bins()),
      m_covariance(Inputs, framing.bins()), m_sums(Values, m_bands.count()), m_bandValues(m_sums),
      m_binValues(Values, framing.bins()), m_filter(1, framing.bins())
{
    reset();
}

void ResponseMatcher::reset()
{
    m_covariance.reset();
    m_sums.clear();
    design();
}

void ResponseMatcher::process(ConstSpectrum reference, Spectrum beam)
{
    constexpr Seconds averageTime = 0.1; // For this long, one talker tends to prevail.
    copy(reference, m_pair[Reference]);
    copy(beam, m_pair[Beam]);
    m_covariance.updateRecursive(m_pair, m_framing.retention(averageTime));
    if (const float weight = prevalence(); weight > 0) {
        learn(weight);
        design();
    }
    for (int k = 0; k < beam.bins(); ++k)
        beam.set(k, beam[k] * m_filter[0][k]);
}

Complex ResponseMatcher::coherence(int bin) const
{
    return m_covariance.cross(Reference, Beam)[bin] /
           (std::sqrt(m_covariance.power(Reference)[bin]) * std::sqrt(m_covariance.power(Beam)[bin]) + tinyPower);
}

/// Rates from 0 to 1 how far the spot's sound prevails. Another talker may be coherent in both beams too, but reaches
/// them at different times, so the phase turns across a wide band and the band's sum cancels.
float ResponseMatcher::prevalence() const
{
    constexpr double widthHz = 750;  // A difference of 1 ms leaves a third of such a band's sum.
    constexpr int wideBands = 5;     // They cover most of a voice, and fit into the lowest rate.
    constexpr float leastMean = 0.5; // Unrelated sounds stay below this.
    const int width = static_cast<int>(widthHz / m_framing.binHz());
    float mean = 0;
    for (int band = 0; band < wideBands; ++band) {
        Complex sum;
        for (int k = 1; k <= width; ++k)
            sum += coherence(band * width + k);
        mean += std::abs(sum) / float(width * wideBands);
    }
    return square(maxOf(0, mean - leastMean) / (1 - leastMean));
}

void ResponseMatcher::learn(float weight)
{
    constexpr Seconds memoryTime = 3; // Only the time in which the spot prevails counts, so pauses erase nothing.
    for (int k = 0; k < m_framing.bins(); ++k) {
        const Complex value = coherence(k);
        const float own = weight * square(square(std::norm(value))); // Bins that hold anything else count for little.
        m_binValues[Cosine][k] = own * value.real();
        m_binValues[Sine][k] = own * value.imag();
        m_binValues[LogRatio][k] = own * 0.5F *
                                   (std::log(m_covariance.power(Reference)[k] + tinyPower) -
                                    std::log(m_covariance.power(Beam)[k] + tinyPower));
        m_binValues[Weight][k] = own;
    }
    const float retention = std::pow(m_framing.retention(memoryTime), weight);
    for (int value = 0; value < Values; ++value) {
        m_bands.sum(m_binValues[value], m_bandValues[value]);
        scale(m_sums[value], retention, m_sums[value]);
        addScaled(m_bandValues[value], 1, m_sums[value]);
    }
}

void ResponseMatcher::design()
{
    constexpr float flatWeight = 0.5F;   // A flat response counts as half a hop in which all bins agree.
    constexpr float mostLogRatio = 2.3F; // The correction is limited to 20 dB either way.
    for (int band = 0; band < m_bands.count(); ++band) {
        const float flat = flatWeight * float(m_bands.width(band));
        const float total = m_sums[Weight][band] + flat;
        m_bandValues[Cosine][band] = (m_sums[Cosine][band] + flat) / total;
        m_bandValues[Sine][band] = m_sums[Sine][band] / total;
        m_bandValues[LogRatio][band] = clampTo(m_sums[LogRatio][band] / total, -mostLogRatio, mostLogRatio);
    }
    for (const Value value : {Cosine, Sine, LogRatio})
        m_bands.interpolate(m_bandValues[value], m_binValues[value]);
    for (int k = 0; k < m_framing.bins(); ++k) {
        const Complex phase(m_binValues[Cosine][k], m_binValues[Sine][k]);
        m_filter[0].set(k, phase * (std::exp(m_binValues[LogRatio][k]) / std::sqrt(std::norm(phase) + tinyPower)));
    }
}

} // namespace periphon::methods
