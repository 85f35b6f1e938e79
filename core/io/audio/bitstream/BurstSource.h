#pragma once

#include "io/audio/bitstream/Bursts.h"
#include "io/audio/codecs/CodecReader.h"
#include "io/audio/packets/PacketSource.h"

namespace periphon::io {

/// The packets in a pair of PCM channels. A packet's position is that of its first word, and so tells its time.
class BurstSource : public PacketSource {
public:
    /// The codec that such bursts are decoded with, if they can be.
    static std::optional<AVCodecID> codecOf(const Burst& burst);

    /// Bursts of another coding than the example's are passed over. The carrier has two channels.
    BurstSource(std::unique_ptr<CodecReader> carrier, const Burst& example);

    const AVCodecParameters& codec() const override { return m_codec; }
    bool read(AVPacket& packet) override;
    bool seekNear(const PacketMark& mark) override;
    std::optional<double> secondsOf(const AVPacket& packet, int rate) const override;

private:
    /// The words from the next one on: at least `count`, unless the carrier ends.
    std::span<const CarrierWord> wordsAhead(std::size_t count);
    std::optional<Burst> findBurst();
    bool takePayload(const Burst& burst, AVPacket& packet);

    std::unique_ptr<CodecReader> m_carrier;
    Burst::Coding m_coding;
    AVCodecParameters m_codec = {};
    dsp::Floats m_samples;
    std::vector<CarrierWord> m_words;
    std::int64_t m_firstWord = 0; // where m_words start in the carrier
    std::size_t m_next = 0;       // within m_words
};

} // namespace periphon::io
