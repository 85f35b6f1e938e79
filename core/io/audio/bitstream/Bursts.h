#pragma once

#include <cstdint>
#include <optional>
#include <span>

/// Coded sound that poses as a pair of PCM channels: DTS as on a surround CD, and the bursts of IEC 61937 and
/// SMPTE 337 from a digital output or a broadcast master. The two channels' samples, in turn, are its words.
namespace periphon::io {

/// The upper 24 bits of a sample.
using CarrierWord = std::uint32_t;

CarrierWord carrierWord(float sample);

struct Burst {
    enum class Coding { Ac3, Eac3, Dts, MpegAudio, Aac, DtsHd, TrueHd, DolbyE, Other };

    /// A burst is recognised from so many words.
    static constexpr std::size_t syncWords = 4;

    /// The burst that starts with the first of these words, if one does. Pauses and null bursts are none.
    static std::optional<Burst> at(std::span<const CarrierWord> words);

    /// Whether the word is one of the two that start a burst of IEC 61937 or SMPTE 337.
    static bool isPreamble(CarrierWord word);

    const char* name() const;

    Coding coding = Coding::Other;
    bool hasSixteenBits = true; ///< if not, it has 20 or 24 to a word
    bool isSwapped = false;     ///< the two bytes of each word have changed places
    int headerWords = 0;
    std::optional<int> payloadBytes = {}; ///< bare DTS has none, and lasts until its next frame
};

} // namespace periphon::io
