#include "io/audio/bitstream/Bursts.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace periphon::io {
namespace {

/// The words Pa and Pb, for 16, 20 and 24 bits.
constexpr std::array<std::array<CarrierWord, 2>, 3> preambles{
    {{0xF87200, 0x4E1F00}, {0x6F8720, 0x54E1F0}, {0x96F872, 0xA54E1F}}};

/// The low five bits of the word Pc. IEC 61937 and SMPTE 338 agree on these, but for E-AC-3, which has one in each.
std::optional<Burst::Coding> codingOfType(CarrierWord type)
{
    using enum Burst::Coding;
    switch (type) {
    case 0: // null
    case 2: // a time stamp
    case 3: // a pause
        return std::nullopt;
    case 1:
        return Ac3;
    case 4:
    case 5:
    case 6:
        return MpegAudio;
    case 7:
        return Aac;
    case 11:
    case 12:
    case 13:
        return Dts;
    case 17:
        return DtsHd;
    case 21:
        return Eac3;
    case 22:
        return TrueHd;
    case 28:
        return DolbyE;
    default:
        return Other;
    }
}

/// DTS starts a frame with 0x7FFE8001 and then, in all but a last short frame, six ones. A CD spreads those bits over
/// words of 14, which keeps the noise 12 dB lower if it is played by mistake.
bool startsDtsFrame(CarrierWord first, CarrierWord second, CarrierWord third)
{
    return (first == 0x7FFE && second == 0x8001 && (third & 0xFC00) == 0xFC00) ||
           (first == 0x1FFF && second == 0xE800 && (third & 0xFFF0) == 0x07F0);
}

std::optional<Burst> sixteenBitBurst(std::span<const CarrierWord> words, bool isSwapped)
{
    const auto word = [&](int at) {
        const CarrierWord plain = words[at] >> 8;
        return isSwapped ? (plain >> 8 | plain << 8) & 0xFFFF : plain;
    };
    if (startsDtsFrame(word(0), word(1), word(2)))
        return Burst{Burst::Coding::Dts, true, isSwapped};
    if (word(0) << 8 != preambles[0][0] || word(1) << 8 != preambles[0][1])
        return std::nullopt;
    const std::optional<Burst::Coding> coding = codingOfType(word(2) & 0x1F);
    if (!coding)
        return std::nullopt;
    // Pd is the payload's length: in bytes for E-AC-3, and in bits for the older codings.
    return Burst{*coding, true, isSwapped, 4, int(coding == Burst::Coding::Eac3 ? word(3) : (word(3) + 7) / 8)};
}

} // namespace

CarrierWord carrierWord(float sample)
{
    return std::abs(sample) <= 1 ? CarrierWord(std::int32_t(sample * 0x1p23F)) & 0xFFFFFF : 0;
}

std::optional<Burst> Burst::at(std::span<const CarrierWord> words)
{
    if (words.size() < syncWords)
        return std::nullopt;
    // Nearly every word fails here, at its upper byte, which makes the search of a whole disc quick.
    switch (words[0] >> 16) {
    case 0x7F:
    case 0x1F:
    case 0xF8:
        return sixteenBitBurst(words, false);
    case 0xFE:
    case 0xFF:
    case 0x72:
        return sixteenBitBurst(words, true);
    case 0x6F:
    case 0x96:
        for (const auto& [first, second] : std::span(preambles).subspan(1))
            if (const std::optional<Coding> coding = codingOfType(words[2] >> 8 & 0x1F);
                coding && words[0] == first && words[1] == second)
                return Burst{*coding, false};
        return std::nullopt;
    default:
        return std::nullopt;
    }
}

bool Burst::isPreamble(CarrierWord word)
{
    return std::ranges::any_of(preambles, [&](const auto& pair) { return word == pair[0] || word == pair[1]; });
}

const char* Burst::name() const
{
    constexpr std::array names{"AC-3",   "E-AC-3", "DTS",     "MPEG audio",           "AAC",
                               "DTS-HD", "TrueHD", "Dolby E", "IEC 61937 / SMPTE 337"};
    return names.at(static_cast<std::size_t>(coding));
}

} // namespace periphon::io
