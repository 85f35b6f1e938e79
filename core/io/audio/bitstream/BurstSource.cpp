#include "io/audio/bitstream/BurstSource.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace periphon::io {

using namespace base;

std::optional<AVCodecID> BurstSource::codecOf(const Burst& burst)
{
    using enum Burst::Coding;
    constexpr std::pair<Burst::Coding, AVCodecID> codecs[]{{Ac3, AV_CODEC_ID_AC3},
                                                           {Eac3, AV_CODEC_ID_EAC3},
                                                           {Dts, AV_CODEC_ID_DTS},
                                                           {MpegAudio, AV_CODEC_ID_MP3}, // it reads all three layers
                                                           {Aac, AV_CODEC_ID_AAC}};
    for (const auto& [coding, codec] : codecs)
        if (burst.hasSixteenBits && coding == burst.coding)
            return codec;
    return std::nullopt;
}

BurstSource::BurstSource(std::unique_ptr<CodecReader> carrier, const Burst& example)
    : m_carrier(std::move(carrier)), m_coding(example.coding)
{
    m_codec.codec_type = AVMEDIA_TYPE_AUDIO;
    m_codec.codec_id = codecOf(example).value_or(AV_CODEC_ID_NONE);
    m_codec.format = AV_SAMPLE_FMT_NONE;
}

bool BurstSource::read(AVPacket& packet)
{
    ffmpeg::av_packet_unref(&packet);
    while (const std::optional<Burst> burst = findBurst())
        if (takePayload(*burst, packet))
            return true;
    return false;
}

bool BurstSource::seekNear(const PacketMark& mark)
{
    m_words.clear();
    m_next = 0;
    m_firstWord = mark.byte / 2 * 2;
    return m_carrier->seek(m_firstWord / 2);
}

/// The carrier runs at the rate of the sound, and for E-AC-3 at four times that. Its header's rate is not trusted, as
/// the programs that wrap a bitstream in a WAV file often just state the usual one.
std::optional<double> BurstSource::secondsOf(const AVPacket& packet, int rate) const
{
    const std::int64_t frame = packet.pos / 2;
    return double(frame) / (m_coding == Burst::Coding::Eac3 ? 4.0 : 1.0) / rate;
}

std::span<const CarrierWord> BurstSource::wordsAhead(std::size_t count)
{
    if (m_words.size() - m_next < count) {
        m_words.erase(m_words.begin(), m_words.begin() + std::ptrdiff_t(m_next));
        m_firstWord += std::int64_t(std::exchange(m_next, 0));
        const FrameCount left = m_carrier->header().frames - (m_firstWord + std::ssize(m_words)) / 2;
        constexpr FrameCount framesPerRead = 1 << 15; // more than the longest burst has words
        m_samples.resize(2 * std::clamp<FrameCount>(left, 0, framesPerRead));
        m_samples.resize(2 * m_carrier->read(m_samples));
        std::ranges::transform(m_samples, std::back_inserter(m_words), carrierWord);
    }
    return std::span(m_words).subspan(m_next);
}

std::optional<Burst> BurstSource::findBurst()
{
    for (;; ++m_next) {
        const std::span<const CarrierWord> words = wordsAhead(Burst::syncWords);
        if (words.size() < Burst::syncWords)
            return std::nullopt;
        if (const std::optional<Burst> burst = Burst::at(words);
            burst && burst->hasSixteenBits && burst->coding == m_coding)
            return burst;
    }
}

/// Gives false for a burst that is empty or broken off.
bool BurstSource::takePayload(const Burst& burst, AVPacket& packet)
{
    constexpr std::size_t longestDtsWords = 9363; // 16 384 bytes, at 14 bits to a word
    std::size_t count = burst.payloadBytes ? (*burst.payloadBytes + 1) / 2 : longestDtsWords;
    const std::span<const CarrierWord> words = wordsAhead(burst.headerWords + count).subspan(burst.headerWords);
    if (!burst.payloadBytes) {
        const std::size_t most = std::min(count, words.size());
        for (count = 1; count < most && !Burst::at(words.subspan(count));)
            ++count;
    }
    const std::int64_t position = m_firstWord + std::int64_t(m_next);
    m_next += burst.headerWords + std::min(count, words.size());
    if (count == 0 || count > words.size())
        return false;
    if (ffmpeg::av_new_packet(&packet, int(2 * count)) < 0)
        throw std::bad_alloc();
    for (std::size_t at = 0; at < count; ++at) {
        packet.data[2 * at + (burst.isSwapped ? 1 : 0)] = std::uint8_t(words[at] >> 16);
        packet.data[2 * at + (burst.isSwapped ? 0 : 1)] = std::uint8_t(words[at] >> 8);
    }
    packet.size = burst.payloadBytes.value_or(packet.size);
    packet.pos = packet.pts = position;
    return true;
}

} // namespace periphon::io
