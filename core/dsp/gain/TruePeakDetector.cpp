#include "dsp/gain/TruePeakDetector.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"

#include <array>

namespace periphon::dsp {

using namespace base;

namespace {

constexpr int finePhases = 8;
constexpr int meterTaps = 12;

/// The first two phases of BS.1770's filter, in steps of 2^-13. The other two are these reversed.
constexpr std::array<std::array<int, meterTaps>, 2> annexPhases{{
    {14, 90, -161, 272, -487, 1125, 7964, -838, 390, -218, 122, -68},
    {-239, 240, -424, 730, -1364, 3810, 6388, -1641, 832, -477, 271, -155},
}};

/// A sinc under a Hann window, which gives the signal that `fraction` of a frame after the last of its first half.
void fillInterpolator(double fraction, Samples filter)
{
    const double half = double(filter.size()) / 2;
    for (std::size_t tap = 0; tap < filter.size(); ++tap) {
        const double distance = double(tap) + 1 - half - fraction;
        filter[tap] = float(std::sin(pi * distance) / (pi * distance) * square(std::cos(pi * distance / (2 * half))));
    }
}

} // namespace

TruePeakDetector::TruePeakDetector(int channels, float threshold)
    : m_threshold(threshold), m_fineFilters(finePhases - 1, taps), m_meterFilters(7, meterTaps),
      m_signals(channels, taps - 1 + mostFrames), m_halfway(mostFrames)
{
    for (int phase = 1; phase < finePhases; ++phase)
        fillInterpolator(double(phase) / finePhases, m_fineFilters[phase - 1]);
    for (int phase = 0; phase < 2; ++phase)
        for (int tap = 0; tap < meterTaps; ++tap)
            m_meterFilters[phase][tap] = m_meterFilters[3 - phase][meterTaps - 1 - tap] =
                float(annexPhases[phase][tap]) / 8192;
    for (int quarter = 1; quarter < 4; ++quarter)
        fillInterpolator(quarter / 4.0, m_meterFilters[3 + quarter]);
}

void TruePeakDetector::process(ConstSamples interleaved, Samples peaks)
{
    const std::size_t channels = m_signals.channels();
    clear(peaks);
    for (std::size_t channel = 0; channel < channels; ++channel) {
        const Samples signal = m_signals[int(channel)].first(taps - 1 + peaks.size());
        for (std::size_t frame = 0; frame < peaks.size(); ++frame)
            signal[taps - 1 + frame] = interleaved[frame * channels + channel];
        addChannel(signal, peaks);
        std::shift_left(signal.begin(), signal.end(), std::ssize(peaks));
    }
}

void TruePeakDetector::addChannel(ConstSamples signal, Samples peaks)
{
    constexpr float mostOverSamples = 3.2F; // no filter's coefficients add up to more than this in magnitude
    constexpr float mostOverHalves = 1.5F;  // at twice the rate, a sine's peak is at most √2 times its samples
    if (mostOverSamples * peak(signal) < m_threshold)
        return;
    const Samples halfway = Samples(m_halfway).first(peaks.size());
    clear(halfway);
    for (int tap = 0; tap < taps; ++tap)
        addScaled(signal.subspan(tap, peaks.size()), m_fineFilters[finePhases / 2 - 1][tap], halfway);
    for (std::size_t frame = 0; frame < peaks.size(); ++frame) {
        const ConstSamples window = signal.subspan(frame, taps);
        const float rough =
            maxOf(std::abs(halfway[frame]), maxOf(std::abs(window[taps / 2 - 1]), std::abs(window[taps / 2])));
        if (mostOverHalves * rough > maxOf(m_threshold, peaks[frame]))
            peaks[frame] = maxOf(peaks[frame], peakInMiddleOf(window));
    }
}

float TruePeakDetector::peakInMiddleOf(ConstSamples window) const
{
    std::array<float, finePhases + 1> curve{};
    curve.front() = std::abs(window[taps / 2 - 1]);
    curve.back() = std::abs(window[taps / 2]);
    for (int phase = 1; phase < finePhases; ++phase)
        curve[phase] = std::abs(dot(window, m_fineFilters[phase - 1]));
    const auto top = std::ranges::max_element(curve);
    float highest = *top;
    // The summit of a parabola through three points finds what lies between even these.
    const auto middle = std::clamp(top, curve.begin() + 1, curve.end() - 2);
    const float slope = (middle[1] - middle[-1]) / 2;
    if (const float bend = 2 * middle[0] - middle[-1] - middle[1]; std::abs(slope) < bend)
        highest = maxOf(highest, middle[0] + square(slope) / (2 * bend));
    for (int phase = 0; phase < m_meterFilters.channels(); ++phase)
        highest =
            maxOf(highest, std::abs(dot(window.subspan((taps - meterTaps) / 2, meterTaps), m_meterFilters[phase])));
    return highest;
}

} // namespace periphon::dsp
