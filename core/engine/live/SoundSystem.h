#pragma once

#include "base/Units.h"
#include "dsp/buffer/AudioBuffer.h"

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace periphon::engine {

/// Something that plays sound, such as a sound card.
struct SoundDevice {
    std::string id;   ///< stays the same when the device goes and comes back
    std::string name; ///< what the user sees
    int channels = 0;
    std::uint32_t channelMask = 0; ///< the loudspeakers on its channels, as in a WAV file; 0 if they have no names
    /// A device whose buffer is shorter than two hops states the block to render in, a power of two from 64 frames on.
    /// Others get whole hops, which cost least.
    std::optional<int> blockFrames = {};

    bool operator==(const SoundDevice&) const = default;
};

/// The samples of a stream are interleaved floats.
struct StreamFormat {
    int rate = 0;
    int channels = 0;
    std::uint32_t channelMask = 0; ///< has a bit for each channel, or is 0 if the channels have no names

    bool operator==(const StreamFormat&) const = default;
};

/// What an output stream pulls its sound from.
class StreamSource {
public:
    virtual ~StreamSource() = default;

    /// Fills any number of whole frames. It is called on the audio thread, and must not allocate, lock or touch a file.
    virtual void read(dsp::Samples interleaved) = 0;

    /// Waits until the source has caught up. A stream that is not tied to real time calls this before each read.
    virtual void waitUntilReady() = 0;
};

/// An open stream to a device. Destroying it closes the stream, without waiting for the audio thread.
class OutputStream {
public:
    virtual ~OutputStream() = default;

    /// About how long a frame takes from being read to leaving the device.
    virtual base::Seconds latency() const = 0;
};

/// A way to reach sound devices, such as a sound server.
///
/// One thread uses a system and its streams, and notices arrive on that thread. The system must outlive its streams.
class SoundSystem {
public:
    using Notice = std::function<void()>;

    virtual ~SoundSystem() = default;

    /// Looks for the sound server again, which may have started or gone. Without one, there are no devices.
    virtual void reconnect() = 0;

    virtual std::vector<SoundDevice> devices() const = 0;
    virtual std::optional<SoundDevice> defaultDevice() const = 0;

    /// The notice is given when a device comes or goes, or another becomes the default. An empty one ends the notices.
    virtual void watchDevices(Notice changed) = 0;

    /// Starts to play the source, without waiting for the device.
    ///
    /// If the device cannot be opened, or fails later, `lost` is called once: never within this call, and never after
    /// the stream has been destroyed. It may destroy the stream. A closed stream may read its source a little longer,
    /// but has finished before a stream that was opened later starts to read.
    virtual std::unique_ptr<OutputStream> open(const SoundDevice& device, const StreamFormat& format,
                                               std::shared_ptr<StreamSource> source, Notice lost) = 0;
};

} // namespace periphon::engine
