#include "engine/render/Part.h"

#include <utility>

namespace periphon::engine {

using namespace dsp;
using namespace space;

Mix::Mix(const Target& target, const TimeMap& time)
    : metering(target.options.live), fft(target.framing.size()), ears(target.framing.hop, earCount),
      output(target.outputChannels(), target.framing.hop), activity(target.channels(Bus::Speakers)),
      m_framing(target.framing), m_time(time)
{
    for (int bus = 0; bus < busCount; ++bus)
        m_buses[bus] = AudioBuffer(target.channels(static_cast<Bus>(bus)), m_framing.hop);
}

void Mix::start(BlockIndex index, bool isFirst)
{
    block = index;
    first = isFirst;
    for (int bus = 0; bus < busCount; ++bus)
        if (std::exchange(m_used[bus], false))
            m_buses[bus].clear();
    activity.clear();
}

void Mix::add(Mix& other)
{
    for (int bus = 0; bus < busCount; ++bus) {
        for (int channel = 0; other.m_used[bus] && channel < m_buses[bus].channels(); ++channel)
            addScaled(other.m_buses[bus][channel], 1, m_buses[bus][channel]);
        m_used[bus] = m_used[bus] || other.m_used[bus];
    }
    ears.take(other.ears);
    if (metering)
        activity.add(other.activity);
}

double Mix::secondsAt(BlockIndex index) const
{
    return double(m_time.sceneFrame(index * m_framing.hop)) / m_framing.rate;
}

} // namespace periphon::engine
