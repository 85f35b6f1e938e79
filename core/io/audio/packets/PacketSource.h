#pragma once

#include "io/audio/codecs/Ffmpeg.h"

#include <functional>

namespace periphon::io {

/// What a packet is known by when it is met again after a seek.
struct PacketMark {
    std::int64_t byte = 0;
    std::int64_t time = 0;
    int size = 0;
    std::size_t digest = 0;

    bool operator==(const PacketMark&) const = default;
};

/// The packets of one track of coded sound, in order. Each source of a track gives the same ones.
class PacketSource {
public:
    virtual ~PacketSource() = default;

    virtual const AVCodecParameters& codec() const = 0;

    /// Gives false at the end.
    virtual bool read(AVPacket& packet) = 0;

    /// Moves to that packet, or to one before it. It may also land after it, or fail.
    virtual bool seekNear(const PacketMark& mark) = 0;

    /// When the packet is to be heard, if the source says. `rate` is that of its sound.
    virtual std::optional<double> secondsOf(const AVPacket& packet, int rate) const = 0;

    virtual PacketMark markOf(const AVPacket& packet) const
    {
        const std::string_view bytes(reinterpret_cast<const char*>(packet.data), packet.size);
        return {packet.pos, packet.pts, packet.size, std::hash<std::string_view>()(bytes)};
    }
};

/// Gives a source that stands at the first packet, or null if the file has become unreadable.
using OpenPackets = std::function<std::unique_ptr<PacketSource>()>;

} // namespace periphon::io
