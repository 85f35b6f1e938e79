#include "methods/spot/Alignment.h"

#include "base/Units.h"
#include "dsp/filter/FilterDesign.h"
#include "dsp/simd/Kernels.h"

#include <bit>

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// The highest value of a circular correlation within ±most, between samples, if it is `times` above the RMS of all.
std::optional<double> clearPeak(ConstSamples correlation, int most, float times)
{
    const int size = static_cast<int>(correlation.size());
    const auto at = [&](int lag) { return correlation[(lag + size) % size]; };
    int best = 0;
    for (int lag = -most; lag <= most; ++lag)
        best = at(lag) > at(best) ? lag : best;
    const float curve = at(best - 1) - 2 * at(best) + at(best + 1);
    if (at(best) <= times * std::sqrt(dot(correlation, correlation) / float(size)) || at(best) < at(best - 1) ||
        at(best) < at(best + 1) || curve >= 0)
        return std::nullopt;
    return best + 0.5 * (at(best - 1) - at(best + 1)) / curve;
}

} // namespace

std::optional<double> findLag(ConstSamples first, ConstSamples second, int mostSamples)
{
    const std::size_t longest = std::max(first.size(), second.size());
    mostSamples = std::min(mostSamples, static_cast<int>(longest));
    const int size = static_cast<int>(std::bit_ceil(longest + mostSamples + 256));
    Fft fft(size);
    Spectra spectra(3, size / 2 + 1);
    for (const int which : {0, 1}) {
        const ConstSamples signal = which == 0 ? first : second;
        clear(fft.time());
        scale(signal, 1.0F / float(size), fft.time().first(signal.size()));
        fft.forward(spectra[which]);
    }
    const Spectrum cross = spectra[2];
    addConjugateProduct(spectra[1], spectra[0], cross);
    // Bands that hold nothing but rounding errors must not count as much as the rest.
    const float least = 1e-7F * maxOf(peak(cross.re), peak(cross.im)) + 1e-35F;
    for (int bin = 0; bin < cross.bins(); ++bin)
        cross.set(bin, cross[bin] / (std::abs(cross[bin]) + least));
    fft.inverse(cross);
    return clearPeak(fft.time(), mostSamples, 9);
}

BeamAligner::BeamAligner(const Framing& framing)
    : m_framing(framing), m_pair(2, framing.bins()), m_covariance(2, framing.bins()), m_phases(1, framing.bins()),
      m_fft(framing.size())
{
}

void BeamAligner::reset()
{
    m_covariance.reset();
    m_phases.clear();
    m_frames = 0;
    m_lag = 0;
    m_gain = 1;
    m_logRatios = 0;
    m_evidence = 0;
}

void BeamAligner::process(ConstSpectrum reference, Spectrum beam)
{
    copy(beam, m_pair[0]);
    copy(reference, m_pair[1]);
    m_covariance.updateRecursive(m_pair, m_framing.retention(0.1));
    if (++m_frames % 4 == 0) {
        followLag();
        followLevel();
    }
    delaySpectrum(beam, -m_lag);
    scale(beam, m_gain, beam);
}

void BeamAligner::followLag()
{
    const float retention = m_framing.retention(1.5 / 4);
    const ConstSpectrum cross = m_covariance.cross(0, 1);
    const int top = std::min(m_framing.bins(), static_cast<int>(8000 / m_framing.binHz()));
    for (int k = 1; k < top; ++k) {
        const float both = std::sqrt(m_covariance.power(0)[k]) * std::sqrt(m_covariance.power(1)[k]);
        m_phases[0].set(k, m_phases[0][k] * retention + cross[k] / (both + tinyPower));
    }
    m_fft.inverse(m_phases[0]);
    const std::optional<double> lag = clearPeak(m_fft.time(), static_cast<int>(mostSeconds * m_framing.rate) + 1, 7);
    m_lag = std::lerp(m_lag, lag.value_or(0), lag ? 0.5 : 0.05);
}

/// Only tiles where the beams agree, in the phase that the lag predicts, tell how loud each hears the spot.
void BeamAligner::followLevel()
{
    constexpr float doubt = 2; // as many tiles' worth of belief in the geometry
    const float retention = m_framing.retention(3.0 / 4);
    m_logRatios *= retention;
    m_evidence *= retention;
    const Spectrum cross = m_pair[0];
    copy(m_covariance.cross(0, 1), cross);
    delaySpectrum(cross, -m_lag);
    const int top = std::min(m_framing.bins(), static_cast<int>(8000 / m_framing.binHz()));
    for (int k = static_cast<int>(200 / m_framing.binHz()); k < top; ++k) {
        const float own = std::sqrt(m_covariance.power(0)[k] + tinyPower);
        const float other = std::sqrt(m_covariance.power(1)[k] + tinyPower);
        if (const float weight = 20 * (cross.re[k] / (own * other) - 0.95F); weight > 0) {
            m_logRatios += weight * std::log(other / own);
            m_evidence += weight;
        }
    }
    m_gain = std::lerp(m_gain, clampTo(std::exp(m_logRatios / (m_evidence + doubt)), 0.05F, 20), 0.5F);
}

} // namespace periphon::methods
