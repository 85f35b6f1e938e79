#include "engine/input/ParametricFeed.h"

namespace periphon::engine {

using namespace dsp;
using namespace methods;
using namespace scene;

ParametricFeed::ParametricFeed(const Recording& recording, const Framing& framing, const TimeMap& time,
                               const Feed::Window& reach)
    : m_stream(recording, framing, time, {.behind = 0, .clip = reach.clip, .stream = Feed::Stream::Coded}),
      m_transform(framing, m_stream.channels()), m_frame(m_stream.channels(), framing.bins()),
      m_cues(cueBands(framing).count()), m_decoder(framing, reach.stream == Feed::Stream::Decoded)
{
}

void ParametricFeed::decode(BlockIndex index, AudioBuffer& out)
{
    for (m_nextFrame = std::max(m_nextFrame, index - 1); m_nextFrame <= index + 1; ++m_nextFrame) {
        m_stream.fill(m_nextFrame);
        m_transform.process(m_stream[m_nextFrame].audio, m_frame);
        unpackCues(m_stream[m_nextFrame].parameters, m_cues);
        m_decoder.process(m_frame, m_cues, out);
    }
}

} // namespace periphon::engine
