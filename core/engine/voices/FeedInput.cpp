#include "engine/voices/FeedInput.h"

#include "dsp/simd/Kernels.h"

namespace periphon::engine {

using namespace dsp;

const FeedInput::Hop& FeedInput::read(const Feed& feed, HopIndex hop)
{
    const bool isFromNewFeed = isNew(feed);
    const Feed* before = std::exchange(m_feed, &feed);
    const Feed::Hop& now = feed[hop];
    m_latest = {&now.audio, now.streamRecord, isFromNewFeed};
    if (!isFromNewFeed)
        return m_latest;
    m_crossFade.clear();
    for (int channel = 0; channel < m_crossFade.channels(); ++channel) {
        addRamped((*before)[hop].audio[channel], 1, 0, RampShape::Eased, m_crossFade[channel]);
        addRamped(now.audio[channel], 0, 1, RampShape::Eased, m_crossFade[channel]);
    }
    m_latest.audio = &m_crossFade;
    return m_latest;
}

} // namespace periphon::engine
