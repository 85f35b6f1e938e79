#include "dsp/filter/Resampler.h"

#include "base/Error.h"
#include "dsp/simd/Kernels.h"

#include <soxr.h>

#include <cmath>
#include <numeric>

namespace periphon::dsp {

using namespace base;

namespace {

/// A resampler costs far more to set up than a short signal does to convert. But it is linear, and repeats itself
/// wherever the two rates share a frame, so its answers to an impulse at each frame up to there say all about it.
class Phases {
public:
    Phases(std::int64_t fromRate, std::int64_t toRate)
    {
        Resampler resampler(double(fromRate), double(toRate), 1);
        m_from = fromRate / std::gcd(fromRate, toRate);
        m_to = toRate / std::gcd(fromRate, toRate);
        constexpr int ringing = 112; // frames of the lower rate, on either side of an impulse
        const std::int64_t reach = m_from == m_to ? 1 : ringing * std::max(m_from, m_to) / m_from;
        m_answers = AudioBuffer(int(m_from), int(2 * reach));

        // Impulses in a row meet every phase if their distance has no factor in common with the period.
        std::int64_t gap = (2 * reach + 2) * m_from / m_to + 1;
        while (std::gcd(gap, m_from) != 1)
            ++gap;
        Floats impulses((m_from + 1) * gap);
        for (std::int64_t at = gap; at < std::ssize(impulses); at += gap)
            impulses[at] = 1;
        Floats answers(placeOf(std::ssize(impulses)));
        ConstSamples unread = impulses;
        for (Samples unwritten = answers; !unwritten.empty();) {
            const Resampler::Progress progress = resampler.process(unread, unwritten);
            if (unread.empty() && progress.produced == 0)
                break;
            unread = unread.subspan(progress.consumed);
            unwritten = unwritten.subspan(progress.produced);
        }
        for (std::int64_t at = gap; at < std::ssize(impulses); at += gap)
            copy(ConstSamples(answers).subspan(placeOf(at) - reach), m_answers[int(at % m_from)]);
    }

    /// The output's frame at or before one of the input.
    std::int64_t placeOf(std::int64_t frame) const { return frame * m_to / m_from; }

    /// It starts half its length before placeOf(frame).
    ConstSamples answerTo(std::int64_t frame) const { return m_answers[int(frame % m_from)]; }
    int length() const { return m_answers.frames(); }

private:
    std::int64_t m_from = 1; // frames in a period
    std::int64_t m_to = 1;
    AudioBuffer m_answers;
};

} // namespace

Resampler::Resampler(double fromRate, double toRate, int channels) : m_channels(channels), m_state(nullptr, soxr_delete)
{
    soxr_error_t error = nullptr;
    m_state.reset(soxr_create(fromRate, toRate, channels, &error, nullptr, nullptr, nullptr));
    if (error != nullptr)
        throw Error(Text::tr("Cannot convert %1 Hz to %2 Hz: %3").arg(fromRate).arg(toRate).arg(error));
}

Resampler::Progress Resampler::process(ConstSamples in, Samples out)
{
    std::size_t consumed = 0;
    std::size_t produced = 0;
    soxr_process(m_state.get(), in.empty() ? nullptr : in.data(), in.size() / m_channels, &consumed, out.data(),
                 out.size() / m_channels, &produced);
    return {static_cast<int>(consumed), static_cast<int>(produced)};
}

void Resampler::reset()
{
    soxr_clear(m_state.get());
}

AudioBuffer resampled(const AudioBuffer& sounds, double fromRate, double toRate, int lead)
{
    const Phases phases(std::lround(fromRate), std::lround(toRate));
    AudioBuffer result(sounds.channels(), static_cast<int>(std::lround((lead + sounds.frames()) * toRate / fromRate)));
    Floats padded(phases.placeOf(lead + sounds.frames()) + phases.length());
    for (int channel = 0; channel < sounds.channels(); ++channel) {
        clear(padded);
        for (int n = 0; n < sounds.frames(); ++n)
            addScaled(phases.answerTo(lead + n), sounds[channel][n],
                      Samples(padded).subspan(phases.placeOf(lead + n), phases.length()));
        copy(ConstSamples(padded).subspan(phases.length() / 2), result[channel]);
    }
    return result;
}

} // namespace periphon::dsp
