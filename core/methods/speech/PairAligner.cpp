#include "methods/speech/PairAligner.h"

#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// Delays are tried up to 1.5 ms, which is half a metre. Under three steps, one hardly moves the phase of a vowel.
constexpr Seconds delayStep = 1.0 / 16'000;
constexpr int fewestDelaySteps = 3;
constexpr int mostDelaySteps = 24;

constexpr double highestDelayHz = 4000;   // A voice has too little above this to tell its delay.
constexpr Seconds delayAverageTime = 0.5; // This spans a few syllables.

} // namespace

PairAligner::PairAligner(const Framing& framing, int bins)
    : m_retention(framing.retention(delayAverageTime)), m_turns(1 + 2 * (mostDelaySteps - fewestDelaySteps + 1), bins),
      m_cross(1, std::min(bins, static_cast<int>(highestDelayHz / framing.binHz()))), m_phase(m_cross),
      m_aligned(1, bins)
{
    for (int delay = 0; delay < m_turns.channels(); ++delay) {
        const int steps = delay == 0 ? 0 : (fewestDelaySteps + (delay - 1) / 2) * (delay % 2 == 0 ? 1 : -1);
        const std::complex<double> perBin = std::polar(1.0, 2 * pi * framing.binHz() * steps * delayStep);
        std::complex<double> turn = 1;
        for (int k = 0; k < bins; ++k, turn *= perBin)
            m_turns[delay].set(k, Complex(turn));
    }
}

void PairAligner::reset()
{
    m_cross.clear();
    m_delay = 0;
    m_choosesNext = false;
}

ConstSpectrum PairAligner::process(ConstSpectrum left, ConstSpectrum right, float weight)
{
    forEachIndex(m_cross.bins(), [=, cross = m_cross[0], retention = m_retention](int k) {
        cross.set(k, retention * cross[k] + weight * left[k] * std::conj(right[k]));
    });
    m_choosesNext = !m_choosesNext; // Every other hop is often enough.
    if (m_choosesNext)
        chooseDelay();
    if (m_delay == 0)
        return right;
    m_aligned.clear();
    addProduct(right, m_turns[m_delay], m_aligned[0]);
    return m_aligned[0];
}

void PairAligner::chooseDelay()
{
    // A delay must explain this much more of the phases than one phase for all bins does. Chance seldom gives 0.25.
    constexpr float leastLead = 0.35F;
    const Spectrum phase = m_phase[0];
    forEachIndex(phase.bins(), [phase, cross = m_cross[0]](int k) {
        phase.set(k, cross[k] * (1 / std::sqrt(square(cross.re[k]) + square(cross.im[k]) + square(tinyPower))));
    });
    const auto explainedBy = [&](int delay) {
        const Spectrum turn = m_turns[delay];
        return (dot(phase.re, turn.re.first(phase.bins())) + dot(phase.im, turn.im.first(phase.bins()))) /
               float(phase.bins());
    };
    float most = std::hypot(sum(phase.re), sum(phase.im)) / float(phase.bins()) + leastLead;
    m_delay = 0;
    for (int delay = 1; delay < m_turns.channels(); ++delay) {
        if (const float explained = explainedBy(delay); explained > most) {
            most = explained;
            m_delay = delay;
        }
    }
}

} // namespace periphon::methods
