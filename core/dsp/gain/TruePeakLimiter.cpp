#include "dsp/gain/TruePeakLimiter.h"

#include "base/Units.h"

namespace periphon::dsp {

using namespace base;

namespace {

/// The gain falls along an S of this length, whose sidebands lie within about 250 Hz of the sound.
constexpr Seconds limiterAttackSeconds = 0.008;
/// With the attack, this spans a whole period of 26 Hz and half of one of 13 Hz.
constexpr Seconds limiterHoldSeconds = 0.03;
/// This is quick enough not to leave a hole after a peak.
constexpr Seconds limiterReleaseSeconds = 0.08;
/// A gain that moves shifts the peaks between samples a little. This is 0.01 dB, which covers that and dither.
constexpr float limiterMargin = 0.9988F;

constexpr double wholeReduction = 0x1p40;
/// From a thousandth of a decibel under unity the gain goes back to it, so that the limiter is transparent again.
constexpr double leastReduction = 1e-4 * wholeReduction;

} // namespace

TruePeakLimiter::Reduction TruePeakLimiter::MovingAverage::process(Reduction value)
{
    sum += value - values[next];
    values[next] = value;
    next = next + 1 == values.size() ? 0 : next + 1;
    return sum == 0 ? 0 : sum / std::ssize(values);
}

/// The delay lets the attack end before the first of the frames that a peak depends on.
TruePeakLimiter::TruePeakLimiter(int rate, int channels, float ceiling)
    : m_channels(channels), m_aim(limiterMargin * ceiling), m_detector(channels, m_aim),
      m_delayFrames(2 * int(limiterAttackSeconds / 2 * rate) + TruePeakDetector::taps),
      m_holdFrames(m_delayFrames + int(limiterHoldSeconds * rate)),
      m_retention(std::exp(-1 / (limiterReleaseSeconds * rate))), m_peaks(TruePeakDetector::mostFrames),
      m_delayed(m_delayFrames * channels)
{
    for (MovingAverage& average : m_attack)
        average.values.resize((m_delayFrames - TruePeakDetector::taps) / 2);
}

void TruePeakLimiter::process(Samples interleaved)
{
    while (!interleaved.empty()) {
        const Samples peaks = Samples(m_peaks).first(std::min(m_peaks.size(), interleaved.size() / m_channels));
        m_detector.process(interleaved, peaks);
        for (const float peak : peaks) {
            const float gain = nextGain(peak);
            for (float& sample : interleaved.first(m_channels)) {
                std::swap(sample, m_delayed[m_next++]);
                sample *= gain;
            }
            m_next = m_next == m_delayed.size() ? 0 : m_next;
            interleaved = interleaved.subspan(m_channels);
        }
    }
}

TruePeakLimiter::Reduction TruePeakLimiter::hold(Reduction needed)
{
    ++m_frame;
    if (!m_held.empty() && m_held.front().until < m_frame)
        m_held.pop_front();
    if (needed > 0) {
        while (!m_held.empty() && m_held.back().reduction <= needed)
            m_held.pop_back();
        m_held.push_back({m_frame + m_holdFrames, needed});
    }
    return m_held.empty() ? 0 : m_held.front().reduction;
}

/// An average of values that are all large enough is large enough too.
float TruePeakLimiter::nextGain(float peak)
{
    const Reduction held = hold(peak > m_aim ? Reduction(std::ceil((1 - double(m_aim) / peak) * wholeReduction)) : 0);
    const double excess = double(m_released - held) * m_retention;
    m_released = held + (excess > leastReduction ? Reduction(excess) : 0);
    return float(1 - double(m_attack[1].process(m_attack[0].process(m_released))) / wholeReduction);
}

} // namespace periphon::dsp
