#include "dsp/filter/Resampler.h"

#include "base/Cancel.h"
#include "base/Error.h"
#include "dsp/simd/Kernels.h"

#include <soxr.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace periphon::dsp {

using namespace base;

namespace {

void convertWhole(Resampler& resampler, ConstSamples in, Samples out, std::size_t channels)
{
    while (!out.empty()) {
        const Resampler::Progress progress = resampler.process(in, out);
        if (in.empty() && progress.produced == 0)
            break;
        in = in.subspan(progress.consumed * channels);
        out = out.subspan(progress.produced * channels);
    }
}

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
        convertWhole(resampler, impulses, answers, 1);
        for (std::int64_t at = gap; at < std::ssize(impulses); at += gap)
            copy(ConstSamples(answers).subspan(placeOf(at) - reach), m_answers[int(at % m_from)]);
    }

    /// Whether the table and the impulses stay within a few megabytes. They grow with the period of the two rates.
    static bool fit(std::int64_t fromRate, std::int64_t toRate)
    {
        constexpr std::int64_t longestPeriod = 4096; // frames; each takes about a kilobyte
        const std::int64_t period = std::max(fromRate, toRate) / std::gcd(fromRate, toRate);
        return period <= longestPeriod && period * fromRate <= longestPeriod * toRate;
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

/// The channels of one resampler share its filters, so a batch of signals pays for setting it up only once.
void resampleInBatches(const AudioBuffer& sounds, double fromRate, double toRate, int lead, AudioBuffer& result)
{
    constexpr int mostChannels = 32;     // each holds buffers of its own
    constexpr int mostSamples = 1 << 20; // of a batch of long signals
    const int frames = lead + sounds.frames();
    const int batch = std::clamp(mostSamples / std::max({frames, result.frames(), 1}), 1, mostChannels);
    for (int first = 0; first < sounds.channels(); first += batch) {
        throwIfCancelled();
        const int channels = std::min(batch, sounds.channels() - first);
        Floats in(std::size_t(frames) * channels);
        Floats out(std::size_t(result.frames()) * channels);
        for (int channel = 0; channel < channels; ++channel)
            for (int n = 0; n < sounds.frames(); ++n)
                in[(lead + n) * channels + channel] = sounds[first + channel][n];
        Resampler resampler(fromRate, toRate, channels);
        convertWhole(resampler, in, out, channels);
        for (int channel = 0; channel < channels; ++channel)
            for (int n = 0; n < result.frames(); ++n)
                result[first + channel][n] = out[n * channels + channel];
    }
}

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
    AudioBuffer result(sounds.channels(), static_cast<int>(std::lround((lead + sounds.frames()) * toRate / fromRate)));
    if (!Phases::fit(std::lround(fromRate), std::lround(toRate))) {
        resampleInBatches(sounds, std::round(fromRate), std::round(toRate), lead, result);
        return result;
    }
    const Phases phases(std::lround(fromRate), std::lround(toRate));
    Floats padded(phases.placeOf(lead + sounds.frames()) + phases.length());
    for (int channel = 0; channel < sounds.channels(); ++channel) {
        throwIfCancelled();
        clear(padded);
        for (int n = 0; n < sounds.frames(); ++n)
            addScaled(phases.answerTo(lead + n), sounds[channel][n],
                      Samples(padded).subspan(phases.placeOf(lead + n), phases.length()));
        copy(ConstSamples(padded).subspan(phases.length() / 2), result[channel]);
    }
    return result;
}

} // namespace periphon::dsp
