#include "engine/voices/SpeechLookAhead.h"

namespace periphon::engine {

using namespace dsp;
using namespace space;
using namespace methods;

SpeechLookAhead::SpeechLookAhead(const Framing& framing, const Layout& layout,
                                 std::optional<SpeechParameters::Signal> signal, const SplitParameters& split)
    : m_detectorDelay(SpeechDetector::lookAhead(framing)), m_analyzer(framing, layout.size()),
      m_frames(signal ? frames(framing) + 1 : 1, Spectra(layout.size(), framing.bins())), m_presence(framing)
{
    if (signal)
        m_listener.emplace(framing, layout, *signal, split);
}

const Spectra& SpeechLookAhead::frame(BlockIndex index, const Feed& feed, const SplitParameters& split,
                                      const std::vector<SpeechRegion>& regions)
{
    const BlockIndex wanted = index + std::ssize(m_frames) - 1;
    if (m_newest) {
        m_newest = wanted - 1;
    } else {
        m_newest = index - 1;
        m_analyzer.process(feed[*m_newest].audio, slot(*m_newest));
    }
    while (*m_newest < wanted) {
        Spectra& newest = slot(++*m_newest);
        m_analyzer.process(feed[*m_newest].audio, newest);
        if (m_listener)
            m_amount = m_presence.process(correctedSpeech(m_listener->process(newest, split),
                                                          feed.secondsAt(*m_newest - m_detectorDelay), regions));
    }
    return slot(index);
}

Spectra& SpeechLookAhead::slot(BlockIndex index)
{
    const BlockIndex size = std::ssize(m_frames);
    return m_frames[(index % size + size) % size];
}

} // namespace periphon::engine
