#include "methods/upmix/PowerMatcher.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// The bands are a little narrower than the ear's, so that no colouring is left within one. None is a single bin.
constexpr int matchedBands = 48;
constexpr int fewestMatchedBins = 2;

/// The correction is limited to 6 dB either way, so that a band that has cancelled is not raised without bound.
constexpr float mostMatchingGain = 2;

} // namespace

PowerMatcher::PowerMatcher(const Framing& framing, Seconds averageTime)
    : m_bands(framing, matchedBands, fewestMatchedBins), m_retention(framing.retention(averageTime)),
      m_bandPower(m_bands.count()), m_wantedAverage(m_bands.count()), m_actualAverage(m_bands.count()),
      m_bandGains(m_bands.count()), m_binGains(framing.bins(), 1.0F)
{
}

void PowerMatcher::reset()
{
    clear(m_wantedAverage);
    clear(m_actualAverage);
    std::ranges::fill(m_binGains, 1.0F);
}

void PowerMatcher::process(ConstSamples wanted, ConstSamples actual)
{
    follow(wanted, m_wantedAverage);
    follow(actual, m_actualAverage);
    for (int band = 0; band < m_bands.count(); ++band) {
        const float gain = std::sqrt((m_wantedAverage[band] + tinyPower) / (m_actualAverage[band] + tinyPower));
        m_bandGains[band] = clampTo(gain, 1 / mostMatchingGain, mostMatchingGain);
    }
    m_bands.interpolate(m_bandGains, m_binGains);
}

void PowerMatcher::follow(ConstSamples binPower, Samples average)
{
    m_bands.sum(binPower, m_bandPower);
    smooth(m_bandPower, m_retention, average);
}

} // namespace periphon::methods
