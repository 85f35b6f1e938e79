#include "methods/speech/PitchTracker.h"

#include "base/Units.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

PitchTracker::PitchTracker(const Framing& framing)
    : m_framing(framing), m_fft(framing.size()), m_compressed(1, framing.bins())
{
}

void PitchTracker::reset()
{
    m_lastLag = 0;
}

PitchTracker::Pitch PitchTracker::process(ConstSamples power)
{
    // Magnitudes rather than powers, so that one strong formant does not pass for the fundamental.
    const int top = std::min(m_framing.hop, static_cast<int>(2500 / m_framing.binHz()));
    for (int bin = static_cast<int>(55 / m_framing.binHz()); bin < top; ++bin)
        m_compressed[0].re[bin] = std::sqrt(power[bin]) * minOf(1, 3 * float(top - bin) / float(top));
    m_fft.inverse(m_compressed[0]);
    const ConstSamples correlation = m_fft.time();
    if (correlation[0] <= 1e-9F)
        return {};

    int best = 0;
    float bestScore = 0;
    for (int lag = m_framing.rate / 330; lag <= std::min(m_framing.rate / 60, m_framing.hop); ++lag) {
        if (correlation[lag] < correlation[lag - 1] || correlation[lag] < correlation[lag + 1])
            continue;
        const float score = correlation[lag] * (std::abs(float(lag) - m_lastLag) < 0.1F * float(lag) ? 1.15F : 1);
        if (score > bestScore) {
            best = lag;
            bestScore = score;
        }
    }
    if (best == 0)
        return {};
    const float bend = correlation[best - 1] - 2 * correlation[best] + correlation[best + 1];
    m_lastLag = float(best) + (bend < 0 ? 0.5F * (correlation[best - 1] - correlation[best + 1]) / bend : 0);
    return {float(m_framing.rate) / m_lastLag, clampTo((correlation[best] / correlation[0] - 0.1F) / 0.15F, 0, 1)};
}

} // namespace periphon::methods
