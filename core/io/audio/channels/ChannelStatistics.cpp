#include "io/audio/channels/ChannelStatistics.h"

#include "dsp/simd/Kernels.h"
#include "dsp/spectral/Stft.h"
#include "io/audio/AudioReader.h"

#include <algorithm>
#include <array>

namespace periphon::io {

using namespace base;
using namespace dsp;
using namespace space;
using namespace scene;

ChannelStatistics::ChannelStatistics(const Recording& recording, int channels)
    : m_framing(Framing::forRate(std::min(recording.rate, Framing{}.rate))), m_powers(channels, m_framing.bins()),
      m_weights(m_framing.bins()), m_sumOfFour(m_framing.bins()), m_withFirst(channels, m_framing.bins())
{
    constexpr int excerpts = 12;
    constexpr int excerptHops = 12; // a quarter of a second
    AudioReader reader(recording, m_framing.rate);
    StftAnalyzer transform(m_framing, channels);
    AudioBuffer hop(channels, m_framing.hop);
    Spectra frame(channels, m_framing.bins());
    const FrameCount frames = recording.framesAt(m_framing.rate);
    const FrameCount step = std::max(FrameCount(excerptHops) * m_framing.hop, frames / excerpts);
    for (FrameCount from = 0; from < frames; from += step) {
        for (int index = 0; index < excerptHops; ++index) {
            if (index == 0)
                m_excerpts.emplace_back(2, m_framing.bins());
            reader.read(from + FrameCount(index) * m_framing.hop, m_framing.hop, hop);
            transform.process(hop, frame);
            if (index > 0 || from == 0) // other first frames span a cut, which all channels would share
                add(frame);
        }
    }
    equalize();
}

double ChannelStatistics::power(int channel) const
{
    return dot(m_powers[channel], m_weights);
}

double ChannelStatistics::largestStepDb() const
{
    double largest = 0;
    for (int channel = 1; channel < channels(); ++channel)
        largest = std::max(largest, std::abs(dbFromPower(power(channel)) - dbFromPower(power(channel - 1))));
    return largest;
}

double ChannelStatistics::likeness(int channel) const
{
    double total = 0;
    for (int bin = 0; bin < m_framing.bins(); ++bin)
        total += m_weights[bin] * m_withFirst[channel][bin].real();
    return total / (std::sqrt(power(0) * power(channel)) + tinyPower);
}

double ChannelStatistics::ratioSpread() const
{
    const double mean = (power(1) + power(2) + power(3) + tinyPower) / (power(0) + tinyPower);
    double distances = 0;
    double weights = tinyPower;
    for (const AudioBuffer& excerpt : m_excerpts) {
        for (int third = 0; third < thirds; ++third) {
            const double first = dot(band(excerpt[0], third), band(ConstSamples(m_weights), third));
            const double others = dot(band(excerpt[1], third), band(ConstSamples(m_weights), third));
            distances += (first + others) * std::abs(std::log((others + tinyPower) / (first + tinyPower) / mean));
            weights += first + others;
        }
    }
    return distances / weights;
}

ChannelStatistics::Peak ChannelStatistics::peak(int channel) const
{
    // Below this band rooms resonate, and above it there is little but noise.
    const int first = binOf(200);
    const int end = binOf(8000);
    Spectra whitened(1, m_framing.bins());
    for (int bin = first; bin < end; ++bin)
        whitened[0].set(bin, coherence(channel, bin));
    Fft fft(m_framing.size());
    fft.inverse(whitened[0]);
    const Samples lags = fft.time();
    const auto highest = std::ranges::max_element(lags, {}, [](float value) { return std::abs(value); });
    const auto lag = highest - lags.begin();
    return {std::abs(*highest) / (2.0 * (end - first)), double(std::min(lag, std::ssize(lags) - lag)) / m_framing.rate};
}

double ChannelStatistics::bassAgreement() const
{
    const int first = binOf(100);
    const int end = binOf(400);
    double lowest = 1;
    for (int channel = 1; channel < std::min(channels(), fieldChannels); ++channel) {
        double total = 0;
        for (int bin = first; bin < end; ++bin)
            total += coherence(channel, bin).real();
        lowest = std::min(lowest, total / (end - first));
    }
    return lowest;
}

double ChannelStatistics::tetrahedralRatio() const
{
    const auto inBand = [&](ConstSamples powers) { return double(sum(powers.first(binOf(2000)))); };
    const double mean = inBand(m_sumOfFour) / square(fieldChannels);
    double all = 0;
    for (int channel = 0; channel < fieldChannels; ++channel)
        all += inBand(m_powers[channel]);
    return 0.75 * (all - fieldChannels * mean) / (mean + tinyPower);
}

void ChannelStatistics::add(const Spectra& frame)
{
    Spectra four(1, m_framing.bins());
    for (int channel = 0; channel < channels(); ++channel) {
        addPower(frame[channel], 1, m_powers[channel]);
        addConjugateProduct(frame[channel], frame[0], m_withFirst[channel]);
        if (channel < fieldChannels) {
            addScaled(frame[channel], 1, four[0]);
            addPower(frame[channel], 1, m_excerpts.back()[channel == 0 ? 0 : 1]);
        }
    }
    addPower(four[0], 1, m_sumOfFour);
}

void ChannelStatistics::equalize()
{
    constexpr float noiseShare = 0.01F; // bands more than 20 dB under the loudest count less
    std::array<float, thirds> totals{};
    for (int third = 0; third < thirds; ++third)
        for (int channel = 0; channel < channels(); ++channel)
            totals[third] += sum(band(m_powers[channel], third));
    const float floor = noiseShare * std::ranges::max(totals) + tinyPower;
    for (int third = 0; third < thirds; ++third)
        std::ranges::fill(band(Samples(m_weights), third), 1 / (totals[third] + floor));
}

Complex ChannelStatistics::coherence(int channel, int bin) const
{
    return m_withFirst[channel][bin] / (std::sqrt(m_powers[0][bin]) * std::sqrt(m_powers[channel][bin]) + tinyPower);
}

} // namespace periphon::io
