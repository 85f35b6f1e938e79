#pragma once

#include "dsp/gain/Limiter.h"
#include "engine/delivery/Loudness.h"
#include "engine/live/Player.h"
#include "engine/live/SoundSystem.h"

#include <atomic>
#include <map>
#include <memory>
#include <vector>

namespace periphon::engine {

/// Says which of a device's channels plays each channel of the mix.
struct DeviceRouting {
    DeviceRouting() = default;

    /// A loudspeaker goes to the device's channel of the same name, unless `patched` gives it a channel that exists.
    DeviceRouting(SoundDevice soundDevice, const space::Layout& layout, int rate, const std::map<int, int>& patched);

    SoundDevice device;
    /// The stream has all of the device's channels, so that a sound server has none to fill with an upmix of its own.
    StreamFormat format;
    std::vector<int> streamChannels; ///< one for each channel of the mix

    bool operator==(const DeviceRouting&) const = default;
};

/// All that lies between a player and a device, and never reaches an export. It measures the loudness of the mix,
/// routes its channels to the device's, and holds the result to full scale with a limiter.
///
/// The audio thread calls read(), and one other thread calls the rest.
class Monitor : public StreamSource {
public:
    /// The player must have the routing's rate, and as many channels as its mix.
    Monitor(std::shared_ptr<Player> player, DeviceRouting routing);

    const DeviceRouting& routing() const { return m_routing; }

    /// The meter hears the mix while it plays, before the limiter does. It may be null.
    void setMeter(std::shared_ptr<LoudnessMeter> meter);

    /// How much sound the device has taken since the last call, silence included.
    base::Seconds takeElapsed();

    void read(dsp::Samples interleaved) override;
    void waitUntilReady() override { m_player->waitUntilReady(); }

private:
    LoudnessMeter* claimMeter();
    void route(dsp::ConstSamples mix, dsp::Samples out) const;

    const std::shared_ptr<Player> m_player;
    const DeviceRouting m_routing;
    dsp::Floats m_mix;
    dsp::Limiter m_limiter;
    std::atomic<base::FrameCount> m_elapsedFrames = 0;

    // The audio thread must not free a meter. So it says which one it uses, and setMeter() frees the others.
    std::vector<std::shared_ptr<LoudnessMeter>> m_keptMeters;
    std::atomic<LoudnessMeter*> m_latestMeter = nullptr;
    std::atomic<LoudnessMeter*> m_claimedMeter = nullptr;
};

} // namespace periphon::engine
