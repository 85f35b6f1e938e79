#pragma once

#include "dsp/buffer/AudioBuffer.h"
#include "io/audio/packets/PacketIndex.h"

namespace periphon::io {

/// Decodes a track into the channels of its widest shape. Its positions are the index's counted frames, so each passage
/// keeps its own rate. Packets that do not decode are silent.
class PacketDecoder {
public:
    /// The index must outlive it.
    PacketDecoder(OpenPackets open, const PacketIndex& index) : m_open(std::move(open)), m_index(index) {}

    /// Returns the number of frames, which is smaller than asked only at the end. Reading in order is fastest.
    base::FrameCount read(base::FrameCount from, dsp::Samples interleaved);

    bool hasGaps() const { return m_hasGaps; }

private:
    base::FrameCount decodedEnd() const { return m_decodedFrom + std::ssize(m_decoded) / m_index.shape.channels; }

    void seek(base::FrameCount frame);
    void rewind();
    void restartAt(std::int64_t packet);
    bool find(const PacketMark& wanted, const PacketMark& from);
    bool decodeNext();
    bool sendNext();
    void sendPacket();
    bool takeFrame();
    void interleaveFrame();
    template <typename Sample>
    void interleaveAs(bool planar, double zero, double fullScale);

    OpenPackets m_open;
    const PacketIndex& m_index;
    std::unique_ptr<PacketSource> m_source; // opened by the first read
    ffmpeg::Owned<AVCodecContext> m_decoder;
    ffmpeg::Owned<AVPacket> m_packet{ffmpeg::av_packet_alloc()};
    ffmpeg::Owned<AVFrame> m_frame{ffmpeg::av_frame_alloc()};
    std::int64_t m_nextPacket = 0;
    std::optional<base::FrameCount> m_packetStart; // of the packet that was sent last, until it has given a frame
    base::FrameCount m_position = 0;               // the next frame to be read
    base::FrameCount m_decodedFrom = 0;            // where m_decoded starts
    dsp::Floats m_decoded;
    SoundShape m_routedShape;
    std::vector<ChannelRoute> m_routes;
    bool m_hasGaps = false;
};

} // namespace periphon::io
