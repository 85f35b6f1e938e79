#pragma once

#include "io/audio/codecs/Ffmpeg.h"
#include "io/audio/packets/Passage.h"

#include <deque>
#include <map>

namespace periphon::io {

/// What a packet decodes to.
struct PacketSound {
    int frames = 0;
    SoundShape shape = {};
    int paddingFrames = 0; ///< that the decoder asks to have dropped from the start
    bool isAmbisonic = false;
};

/// Decodes the packet, or with null drains the decoder. It gives no frames for a packet that is damaged.
PacketSound decodeToMeasure(AVCodecContext& decoder, AVPacket* packet);

/// Tells what each packet of a track decodes to. Where the codec allows, few of them are decoded for that.
class PacketMeter {
public:
    /// `sound` is what `example` decodes to.
    PacketMeter(const AVCodecParameters& codec, const AVPacket& example, const PacketSound& sound);

    /// Packets must be given in the order of the file. This may take the packet's content.
    PacketSound measure(AVPacket& packet);

    /// By how many frames the last packet is longer than measure() said.
    int finish();

    /// Whether a packet's sound may come out of the decoder a packet earlier or later than its time stamp says.
    bool hasLoosePackets() const;

    /// Whether a decoder that starts in the middle soon gives what one that has read from the start does.
    bool settles() const;

    /// Whether the next packet starts with a whole sample. A DVD's PCM may be split anywhere.
    bool isBetweenSamples() const { return m_carriedBits == 0; }

private:
    enum class Method {
        ByHeader, ///< packets with the same header have the same length and shape
        ByParser,
        BySize,
        ByCount, ///< each packet states its length
        ByDecoding
    };

    int statedFrames(const AVPacket& packet);
    void followHeader(AVPacket& packet);
    void keepForEnd(AVPacket& packet);

    const AVCodecParameters& m_codec;
    Method m_method = Method::ByDecoding;
    PacketSound m_sound; // of the latest packet
    std::int64_t m_carriedBits = 0;
    ffmpeg::Owned<AVCodecContext> m_decoder;
    ffmpeg::Owned<AVCodecContext> m_parserContext;
    ffmpeg::Owned<AVCodecParserContext> m_parser;
    std::map<std::string, PacketSound> m_soundOfHeader;
    std::deque<ffmpeg::Owned<AVPacket>> m_lastPackets;
};

} // namespace periphon::io
