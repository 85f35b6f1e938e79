#include "methods/chains/SpeechListener.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

/// The direct sound is compared with the ambience over about a syllable, so that its own onsets keep their shape.
constexpr Seconds listenerAverageTime = 0.15;

} // namespace

SpeechListener::SpeechListener(const Framing& framing, const Layout& layout, SpeechParameters::Signal signal,
                               const SplitParameters& split)
    : m_channels(layout.mainChannels()), m_detector(framing), m_sum(1, std::min(framing.bins(), m_detector.bins())),
      m_power(m_sum.bins()), m_retention(framing.retention(listenerAverageTime)), m_directPower(m_sum.bins()),
      m_directAverage(m_sum.bins()), m_ambientAverage(m_sum.bins())
{
    if (std::ranges::any_of(m_channels, [&](int channel) { return layout[channel].isFront(); }))
        std::erase_if(m_channels, [&](int channel) { return !layout[channel].isFront(); });
    if (signal != SpeechParameters::Signal::Input)
        m_splitter.emplace(framing, layout, split);
    if (signal == SpeechParameters::Signal::Ambient)
        m_ambienceDetector.emplace(framing);
}

void SpeechListener::reset()
{
    if (m_splitter)
        m_splitter->reset();
    m_detector.reset();
    if (m_ambienceDetector)
        m_ambienceDetector->reset();
    clear(m_directAverage);
    clear(m_ambientAverage);
}

float SpeechListener::process(const Spectra& frame, const SplitParameters& split)
{
    if (!m_splitter) {
        hearCentre(frame);
        return m_detector.process(m_power);
    }
    m_splitter->process(frame, split);
    if (!m_ambienceDetector) {
        hearCentre(m_splitter->direct());
        return m_detector.process(m_power);
    }
    hearCentre(m_splitter->ambient());
    const float inAmbienceAlone = m_ambienceDetector->process(m_power);
    hearAmbienceAndDirect(*m_splitter);
    return maxOf(inAmbienceAlone, m_detector.process(m_power));
}

/// The sum favours a centred voice. A little of each channel's own power keeps one in opposite polarity audible.
void SpeechListener::hearCentre(const Spectra& heard)
{
    m_sum.clear();
    clear(m_power);
    for (const int channel : m_channels) {
        forEachIndex(m_power.size(), [this, own = heard[channel], total = m_sum[0]](int k) {
            total.set(k, total[k] + own[k]);
            m_power[k] += 0.1F * std::norm(own[k]);
        });
    }
    addPower(m_sum[0], 1, m_power);
}

/// The split leaves only a voice's reverberation in the ambience, and the detector knows speech by the syllables that
/// reverberation blurs. So this adds the direct sound, turned down in each bin to 12 dB above the ambience.
void SpeechListener::hearAmbienceAndDirect(const Splitter& splitter)
{
    constexpr float mostOverAmbience = 16; // With a quarter of this, a third of a voice in equal noise is missed.
    constexpr float leastWeight = 1e-4F;   // A dry voice in silence has no ambience at all, and must still be heard.
    clear(m_power);
    clear(m_directPower);
    for (const int channel : m_channels) {
        addPower(splitter.ambient()[channel], 1, m_power);
        addPower(splitter.direct()[channel], 1, m_directPower);
    }
    smoothWithNeighbours(m_power, m_retention, m_ambientAverage);
    smoothWithNeighbours(m_directPower, m_retention, m_directAverage);
    forEachIndex(m_power.size(), [this](int k) {
        const float weight = mostOverAmbience * m_ambientAverage[k] / (m_directAverage[k] + tinyPower);
        m_power[k] += clampTo(weight, leastWeight, 1) * m_directPower[k];
    });
}

} // namespace periphon::methods
