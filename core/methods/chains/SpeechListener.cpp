#include "methods/chains/SpeechListener.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace dsp;
using namespace space;

SpeechListener::SpeechListener(const Framing& framing, const Layout& layout, SpeechParameters::Signal signal,
                               const SplitParameters& split)
    : m_signal(signal), m_channels(layout.mainChannels()), m_detector(framing),
      m_sum(1, std::min(framing.bins(), m_detector.bins())), m_power(m_sum.bins())
{
    if (std::ranges::any_of(m_channels, [&](int channel) { return layout[channel].isFront(); }))
        std::erase_if(m_channels, [&](int channel) { return !layout[channel].isFront(); });
    if (signal != SpeechParameters::Signal::Input)
        m_splitter.emplace(framing, layout, split);
}

void SpeechListener::reset()
{
    if (m_splitter)
        m_splitter->reset();
    m_detector.reset();
}

float SpeechListener::process(const Spectra& frame, const SplitParameters& split)
{
    const Spectra* heard = &frame;
    if (m_splitter) {
        m_splitter->process(frame, split);
        heard = m_signal == SpeechParameters::Signal::Direct ? &m_splitter->direct() : &m_splitter->ambient();
    }
    // The sum favours a centred voice. A little of each channel's own power keeps one in opposite polarity audible.
    m_sum.clear();
    clear(m_power);
    for (const int channel : m_channels) {
        forEachIndex(m_power.size(), [this, own = (*heard)[channel], total = m_sum[0]](int k) {
            total.set(k, total[k] + own[k]);
            m_power[k] += 0.1F * std::norm(own[k]);
        });
    }
    addPower(m_sum[0], 1, m_power);
    return m_detector.process(m_power);
}

} // namespace periphon::methods
