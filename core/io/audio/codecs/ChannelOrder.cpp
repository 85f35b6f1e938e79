#include "io/audio/codecs/ChannelOrder.h"

#include "io/audio/channels/CoreAudioLayout.h"

#include <algorithm>
#include <utility>

namespace periphon::io {

using namespace space;

namespace {

/// The bits of a WAV mask.
enum MaskBit { FL, FR, FC, LF, BL, BR, FLC, FRC, BC, SL, SR, TC, TFL, TFC, TFR, TBL, TBC, TBR, MaskBits };

ChannelOrder wavOrder(const ChunkList& chunks, int channels)
{
    constexpr int extensible = 0xFFFE;
    constexpr std::int64_t ambisonicSubformat = 0x0721;
    const std::string format = chunks.content("fmt ", 40);
    const bool extended = chunks.number(format, 0, 2) == extensible;
    if (extended && chunks.number(format, 28, 2) == ambisonicSubformat)
        return {{}, Convention::Fuma};
    return ChannelOrder::ofMask(extended ? chunks.number(format, 20, 4) : 0, channels);
}

} // namespace

ChannelOrder ChannelOrder::ofMask(std::uint64_t mask, int channels)
{
    ChannelOrder order;
    for (int bit = 0; bit < MaskBits; ++bit)
        if ((mask >> bit & 1) != 0 && std::ssize(order.bits) < channels)
            order.bits.push_back(bit);
    return order;
}

ChannelOrder ChannelOrder::ofLabels(ChannelLabels labels, std::map<int, Speaker> places)
{
    if (places.empty() && std::ranges::count(labels, "") == std::ssize(labels))
        return {};
    if (const std::optional<std::vector<int>> bits = maskBitsOf(labels))
        return {*bits};
    return {.labels = std::move(labels), .places = std::move(places)};
}

ChannelOrder ChannelOrder::ofVorbis(int channels)
{
    const std::vector<int> orders[] = {{FL, FC, FR},
                                       {FL, FR, BL, BR},
                                       {FL, FC, FR, BL, BR},
                                       {FL, FC, FR, BL, BR, LF},
                                       {FL, FC, FR, SL, SR, BC, LF},
                                       {FL, FC, FR, SL, SR, BL, BR, LF}};
    return channels >= 3 && channels <= 8 ? ChannelOrder{orders[channels - 3]} : ChannelOrder();
}

ChannelOrder ChannelOrder::ofFlac(int channels)
{
    return ofMask(ofVorbis(channels).mask(), channels);
}

ChannelOrder ChannelOrder::ofChunks(const ChunkList& chunks, int channels)
{
    constexpr int mostBytes = 1 << 12;
    if (chunks.kind() == ChunkList::Kind::Caf)
        return coreAudioOrder(chunks.content("chan", mostBytes), channels, chunks.content("info", mostBytes));
    if (chunks.kind() != ChunkList::Kind::Aiff)
        return wavOrder(chunks, channels);
    // FFmpeg does not put its name in AIFF files. They are recognised by having the layout before the format.
    const std::optional<Chunk> layout = chunks.find("CHAN");
    return coreAudioOrder(chunks.content("CHAN", mostBytes), channels,
                          layout && layout->offset < chunks.find("COMM").value_or(Chunk()).offset ? "Lavf" : "");
}

std::uint32_t ChannelOrder::mask() const
{
    std::uint32_t all = 0;
    for (const int bit : bits)
        all |= 1U << bit;
    return all;
}

} // namespace periphon::io
