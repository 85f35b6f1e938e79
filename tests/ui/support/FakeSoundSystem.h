#pragma once

#include "engine/live/SoundSystem.h"
#include "support/Scratch.h"

#include <algorithm>
#include <utility>

namespace periphon::test {

/// Sound devices whose time stands still until the test pulls frames from them. It starts with no devices, and the
/// first one in its list is the default. One stream may be open at a time.
class FakeSoundSystem : public SoundSystem {
public:
    static SoundDevice sevenOne() { return {"out", "Seven one", 8, 0x63F, 128}; }
    static SoundDevice stereo() { return {"phones", "Stereo", 2, 0x3}; }

    /// What streams say that their latency is. The frames that are pulled are not delayed by it.
    Seconds latency = 0;

    void plugIn(const SoundDevice& device)
    {
        m_devices.push_back(device);
        m_changed();
    }

    /// A stream to that device is lost first.
    void unplug(const std::string& id)
    {
        std::erase_if(m_devices, [&](const SoundDevice& device) { return device.id == id; });
        if (deviceInUse() == id)
            std::exchange(m_stream->lost, {})();
        m_changed();
    }

    /// The id of the device that has a stream, or an empty one.
    std::string deviceInUse() const { return m_stream != nullptr ? m_stream->deviceId : std::string(); }

    StreamFormat format() const { return m_stream != nullptr ? m_stream->format : StreamFormat{}; }

    /// The stream's next frames, once its source is ready for them. Without a stream, there are none.
    Floats pull(int frames)
    {
        Floats samples(frames * format().channels);
        if (m_stream != nullptr) {
            m_stream->source->waitUntilReady();
            m_stream->source->read(samples);
        }
        return samples;
    }

    void reconnect() override {}
    std::vector<SoundDevice> devices() const override { return m_devices; }
    std::optional<SoundDevice> defaultDevice() const override
    {
        return m_devices.empty() ? std::nullopt : std::optional(m_devices.front());
    }
    void watchDevices(Notice changed) override { m_changed = std::move(changed); }

    std::unique_ptr<OutputStream> open(const SoundDevice& device, const StreamFormat& format,
                                       std::shared_ptr<StreamSource> source, Notice lost) override
    {
        if (m_stream != nullptr)
            qFatal("A second stream is opened");
        auto stream = std::make_unique<Stream>(*this);
        stream->deviceId = device.id;
        stream->format = format;
        stream->source = std::move(source);
        stream->lost = std::move(lost);
        return stream;
    }

private:
    struct Stream : OutputStream {
        explicit Stream(FakeSoundSystem& owner) : system(owner) { system.m_stream = this; }
        ~Stream() override { system.m_stream = nullptr; }
        Seconds latency() const override { return system.latency; }

        FakeSoundSystem& system;
        std::string deviceId;
        StreamFormat format;
        std::shared_ptr<StreamSource> source;
        Notice lost;
    };

    std::vector<SoundDevice> m_devices;
    Notice m_changed;
    Stream* m_stream = nullptr;
};

} // namespace periphon::test
