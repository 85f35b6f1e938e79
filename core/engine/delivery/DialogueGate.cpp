#include "engine/delivery/DialogueGate.h"

#include "dsp/simd/Kernels.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// These are the first channels of the format: of B-format, only W.
Layout layoutListenedTo(const Format& format)
{
    if (format.isBed() && !format.isStream())
        return format.layout;
    return *Layout::named(format.isStream() && format.channels() == 2 ? "stereo" : "mono");
}

} // namespace

DialogueGate::DialogueGate(const Format& format, const Framing& framing)
    : m_framing(framing), m_channels(format.channels()), m_layout(layoutListenedTo(format)),
      m_hop(m_layout.size(), framing.hop), m_transform(framing, m_layout.size()),
      m_spectra(m_layout.size(), framing.bins()), m_listener(framing, m_layout, SpeechParameters::Signal::Input, {})
{
}

void DialogueGate::add(ConstSamples interleaved)
{
    for (; !interleaved.empty(); interleaved = interleaved.subspan(m_channels)) {
        for (int channel = 0; channel < m_hop.channels(); ++channel)
            m_hop[channel][m_filledFrames] = interleaved[channel];
        if (++m_filledFrames == m_hop.frames())
            listen();
    }
}

void DialogueGate::listen()
{
    m_transform.process(m_hop, m_spectra);
    m_speech.push_back(m_listener.process(m_spectra, {}) > 0.5F);
    m_hop.clear();
    m_filledFrames = 0;
}

Loudness DialogueGate::finish(const LoudnessMeter& meter)
{
    const int lateHops = SpeechDetector::lookAhead(m_framing);
    for (int hop = 0; hop < lateHops + 2; ++hop)
        listen();
    return meter.readingWithDialogue(
        [&](FrameCount frame) { return bool(m_speech[(frame + m_framing.hop / 2) / m_framing.hop + lateHops]); });
}

} // namespace periphon::engine
