#include "engine/buses/SpeakerLines.h"

#include "scene/model/Limits.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace scene;

SpeakerLines::SpeakerLines(const Setup& setup)
    : m_lines(setup.speakers,
              DelayLine(int(limits::farthestSpeaker / speedOfSound * setup.rate) + 1, setup.blockFrames)),
      m_trims(setup.speakers), m_delayed(setup.blockFrames)
{
}

void SpeakerLines::process(std::span<const Trim> trims, Mix& mix)
{
    for (int speaker = 0; speaker < std::ssize(m_lines); ++speaker) {
        m_trims[speaker].aim(trims[speaker], mix);
        const auto& [from, to] = m_trims[speaker];
        const Samples signal = mix[Bus::Speakers][speaker];
        m_lines[speaker].write(signal);
        clear(m_delayed);
        m_lines[speaker].addDelayed(from.delayFrames, to.delayFrames, mix.block, m_delayed);
        clear(signal);
        addRamped(m_delayed, from.gain, to.gain, RampShape::Eased, mix.block, signal);
    }
}

} // namespace periphon::engine
