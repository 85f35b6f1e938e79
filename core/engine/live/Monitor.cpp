#include "engine/live/Monitor.h"

#include "dsp/simd/Kernels.h"
#include "space/speakers/ChannelRouting.h"

#include <algorithm>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

/// A longer read is served in pieces of this length, so that the buffer for the mix has a fixed size.
constexpr std::size_t monitorPieceFrames = 1024;

constexpr float fullScale = 1;

} // namespace

DeviceRouting::DeviceRouting(SoundDevice soundDevice, const Layout& layout, int rate, const std::map<int, int>& patched)
    : device(std::move(soundDevice))
{
    const int channels = std::max(layout.size(), device.channels);
    const std::optional<Layout> named = Layout::fromMask(device.channelMask, channels);
    format = {rate, channels, named ? device.channelMask : 0};
    streamChannels = placeChannels(layout, named.value_or(Layout{}));
    for (const auto& [speaker, channel] : patched)
        if (channel < channels)
            streamChannels[speaker] = channel;
}

Monitor::Monitor(std::shared_ptr<Player> player, DeviceRouting routing)
    : m_player(std::move(player)), m_routing(std::move(routing)),
      m_mix(monitorPieceFrames * m_routing.streamChannels.size()),
      m_limiter(m_routing.format.rate, m_routing.format.channels, fullScale)
{
}

void Monitor::setMeter(std::shared_ptr<LoudnessMeter> meter)
{
    m_latestMeter = meter.get();
    const LoudnessMeter* claimed = m_claimedMeter;
    std::erase_if(m_keptMeters, [&](const auto& kept) { return kept == meter || kept.get() != claimed; });
    m_keptMeters.push_back(std::move(meter));
}

/// The claim counts only if the meter is still the latest afterwards. Otherwise setMeter() may not have seen it.
LoudnessMeter* Monitor::claimMeter()
{
    LoudnessMeter* meter = nullptr;
    do {
        meter = m_latestMeter;
        m_claimedMeter = meter;
    } while (meter != m_latestMeter);
    return meter;
}

Seconds Monitor::takeElapsed()
{
    return double(m_elapsedFrames.exchange(0)) / m_routing.format.rate;
}

void Monitor::read(Samples interleaved)
{
    const std::size_t channels = m_routing.format.channels;
    LoudnessMeter* meter = claimMeter();
    while (interleaved.size() >= channels) {
        const std::size_t frames = std::min(interleaved.size() / channels, monitorPieceFrames);
        const Samples mix = Samples(m_mix).first(frames * m_routing.streamChannels.size());
        const Samples out = interleaved.first(frames * channels);
        m_player->read(mix);
        if (meter != nullptr && m_player->isPlaying())
            meter->add(mix);
        route(mix, out);
        m_limiter.process(out);
        m_elapsedFrames += FrameCount(frames);
        interleaved = interleaved.subspan(out.size());
    }
}

/// Channels of the mix that are patched to the same channel of the device add up.
void Monitor::route(ConstSamples mix, Samples out) const
{
    const std::vector<int>& targets = m_routing.streamChannels;
    const std::size_t channels = m_routing.format.channels;
    clear(out);
    for (std::size_t frame = 0; frame < out.size() / channels; ++frame)
        for (std::size_t channel = 0; channel < targets.size(); ++channel)
            out[frame * channels + targets[channel]] += mix[frame * targets.size() + channel];
}

} // namespace periphon::engine
