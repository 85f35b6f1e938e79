#include "methods/chains/SpeechLookAhead.h"

namespace periphon::methods {

using namespace dsp;
using namespace space;

SpeechLookAhead::SpeechLookAhead(const Framing& framing, const Layout& layout, SpeechParameters::Signal signal,
                                 const SplitParameters& split)
    : m_analyzer(framing, layout.size()), m_listener(framing, layout, signal, split), m_presence(framing),
      m_frames(hops(framing) + 1, Spectra(layout.size(), framing.bins()))
{
}

void SpeechLookAhead::hear(const AudioBuffer& ahead, const SplitParameters& split, std::optional<bool> mark)
{
    Spectra& newest = m_frames[m_oldest];
    m_oldest = (m_oldest + 1) % m_frames.size();
    m_hopsUntilValid = std::max(0, m_hopsUntilValid - 1);
    m_analyzer.process(ahead, newest);
    const float probability = m_listener.process(newest, split);
    m_amount = m_presence.process(mark ? float(*mark) : probability);
}

const Spectra* SpeechLookAhead::dueFrame() const
{
    return m_hopsUntilValid == 0 ? &m_frames[m_oldest] : nullptr;
}

/// The next frame to be heard still has the old signal in its first half, so it is forgotten too.
void SpeechLookAhead::forgetFrames()
{
    m_hopsUntilValid = static_cast<int>(m_frames.size()) + 1;
}

void SpeechLookAhead::reset()
{
    m_analyzer.reset();
    m_listener.reset();
    m_presence.reset();
    m_amount = 0;
    for (Spectra& frame : m_frames)
        frame.clear();
    m_hopsUntilValid = 0;
}

} // namespace periphon::methods
