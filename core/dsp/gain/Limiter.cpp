#include "dsp/gain/Limiter.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"

namespace periphon::dsp {

using namespace base;

namespace {

/// The gain moves in steps of 1.3 ms, which is slow enough not to click, and two of them are the whole delay.
constexpr int stepsPerSecond = 750;
/// This is slow against the period of a bass note, and quick enough not to leave a hole after a peak.
constexpr Seconds recoverySeconds = 0.1;
/// From a thousandth of a decibel under unity the gain snaps to it, so that the limiter is transparent again.
constexpr float recoveredGain = 0.9999F;

} // namespace

Limiter::Limiter(int rate, int channels, float ceiling)
    : m_channels(channels), m_stepFrames(rate / stepsPerSecond), m_ceiling(ceiling),
      m_recovery(float(m_stepFrames / (recoverySeconds * rate))), m_exchanged(m_stepFrames * channels),
      m_waiting(m_exchanged.size())
{
}

void Limiter::process(Samples interleaved)
{
    while (!interleaved.empty()) {
        const Samples part = interleaved.first(std::min(interleaved.size(), m_exchanged.size() - m_next));
        std::ranges::swap_ranges(part, Samples(m_exchanged).subspan(m_next));
        interleaved = interleaved.subspan(part.size());
        m_next = (m_next + part.size()) % m_exchanged.size();
        if (m_next == 0)
            step();
    }
}

/// The gain at each end of a step is low enough for the steps on both sides of it, so the straight line between the two
/// ends is low enough everywhere.
void Limiter::step()
{
    const float recovered = m_gain > recoveredGain ? 1 : m_gain + (1 - m_gain) * m_recovery;
    const float gain = minOf(recovered, m_ceiling / std::max({m_ceiling, peak(m_waiting), peak(m_exchanged)}));
    if (gain < 1 || m_gain < 1) {
        for (int frame = 0; frame < m_stepFrames; ++frame) {
            const float now = std::lerp(m_gain, gain, float(frame) / float(m_stepFrames));
            for (float& sample : Samples(m_waiting).subspan(frame * m_channels, m_channels))
                sample = clampTo(now * sample, -m_ceiling, m_ceiling); // rounding could leave it just above
        }
    }
    m_gain = gain;
    std::swap(m_exchanged, m_waiting);
}

} // namespace periphon::dsp
