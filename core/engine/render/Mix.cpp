#include "engine/render/Mix.h"

namespace periphon::engine {

using namespace dsp;

Mix::Mix(const Target& target)
    : metering(target.options.live), output(target.outputChannels(), target.blockFrames()),
      activity(target.channels(Bus::Speakers))
{
    if (target.isBinaural())
        ears.emplace(target.framing, target.blockFrames());
    for (int bus = 0; bus < busCount; ++bus)
        m_buses[bus] = AudioBuffer(target.channels(static_cast<Bus>(bus)), target.blockFrames());
}

void Mix::start(HopIndex index, const Slice& blockOfHop, bool firstHop)
{
    hop = index;
    block = blockOfHop;
    isFirstHop = firstHop;
    for (int bus = 0; bus < busCount; ++bus)
        if (std::exchange(m_used[bus], false))
            m_buses[bus].clear();
    if (block.isFirst())
        activity.clear();
}

void Mix::add(Mix& other)
{
    for (int bus = 0; bus < busCount; ++bus) {
        if (!other.m_used[bus])
            continue;
        m_used[bus] = true;
        for (int channel = 0; channel < m_buses[bus].channels(); ++channel)
            addScaled(other.m_buses[bus][channel], 1, m_buses[bus][channel]);
    }
    if (ears)
        ears->sums.take(other.ears->sums);
    if (metering) {
        activity.add(other.activity);
        other.activity.clear();
    }
}

} // namespace periphon::engine
