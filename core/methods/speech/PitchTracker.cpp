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
    constexpr int lowestPitchHz = 60;
    constexpr int highestPitchHz = 330;
    // The spectrum is used from just below the lowest pitch to where a voice's harmonics grow indistinct. Its top third
    // fades out, as an abrupt end would put ripples into the correlation.
    constexpr double lowestHz = 55;
    constexpr double highestHz = 2500;
    constexpr float fadeSteepness = 3;
    constexpr float silentCorrelation = 1e-9F;
    // A period within 10 % of the last one is favoured, so that the pitch does not jump between octaves.
    constexpr float nearLagShare = 0.1F;
    constexpr float nearLagBonus = 1.15F;
    // Noise reaches about this normalised correlation by chance. The voicing rises from there to 1 over the range.
    constexpr float noiseCorrelation = 0.1F;
    constexpr float voicingRange = 0.15F;

    // It correlates magnitudes rather than powers, so that one strong formant does not pass for the fundamental.
    const int top = std::min(m_framing.hop, static_cast<int>(highestHz / m_framing.binHz()));
    for (int bin = static_cast<int>(lowestHz / m_framing.binHz()); bin < top; ++bin)
        m_compressed[0].re[bin] = std::sqrt(power[bin]) * minOf(1, fadeSteepness * float(top - bin) / float(top));
    m_fft.inverse(m_compressed[0]);
    const ConstSamples correlation = m_fft.time();
    if (correlation[0] <= silentCorrelation)
        return {};

    int best = 0;
    float bestScore = 0;
    for (int lag = m_framing.rate / highestPitchHz; lag <= std::min(m_framing.rate / lowestPitchHz, m_framing.hop);
         ++lag) {
        if (correlation[lag] < correlation[lag - 1] || correlation[lag] < correlation[lag + 1])
            continue;
        const bool nearLast = std::abs(float(lag) - m_lastLag) < nearLagShare * float(lag);
        const float score = correlation[lag] * (nearLast ? nearLagBonus : 1);
        if (score > bestScore) {
            best = lag;
            bestScore = score;
        }
    }
    if (best == 0)
        return {};
    // A parabola through the peak and its neighbours places it between samples.
    const float bend = correlation[best - 1] - 2 * correlation[best] + correlation[best + 1];
    m_lastLag = float(best) + (bend < 0 ? 0.5F * (correlation[best - 1] - correlation[best + 1]) / bend : 0);
    return {float(m_framing.rate) / m_lastLag,
            clampTo((correlation[best] / correlation[0] - noiseCorrelation) / voicingRange, 0, 1)};
}

} // namespace periphon::methods
