#include "io/audio/codecs/ChannelOrder.h"

#include <algorithm>
#include <map>

namespace periphon::io {

using namespace space;

namespace {

/// The bits of a WAV mask. Core Audio's labels are these plus one.
enum MaskBit { FL, FR, FC, LF, BL, BR, FLC, FRC, BC, SL, SR, TC, TFL, TFC, TFR, TBL, TBC, TBR, MaskBits };

/// The keys are the upper halves of Core Audio's AudioChannelLayoutTag values.
std::vector<int> bitsOfCoreAudioTag(std::uint64_t tag)
{
    static const std::map<std::uint64_t, std::vector<int>> orders{
        {108, {FL, FR, BL, BR}},
        {109, {FL, FR, BL, BR, FC}},
        {110, {FL, FR, BL, BR, FC, BC}},
        {111, {FL, FR, BL, BR, FC, BC, SL, SR}},
        {113, {FL, FR, FC}},
        {114, {FC, FL, FR}},
        {115, {FL, FR, FC, BC}},
        {116, {FC, FL, FR, BC}},
        {117, {FL, FR, FC, SL, SR}},
        {118, {FL, FR, SL, SR, FC}},
        {119, {FL, FC, FR, SL, SR}},
        {120, {FC, FL, FR, SL, SR}},
        {121, {FL, FR, FC, LF, SL, SR}},
        {122, {FL, FR, SL, SR, FC, LF}},
        {123, {FL, FC, FR, SL, SR, LF}},
        {124, {FC, FL, FR, SL, SR, LF}},
        {125, {FL, FR, FC, LF, SL, SR, BC}},
        {126, {FL, FR, FC, LF, BL, BR, FLC, FRC}},
        {127, {FC, FLC, FRC, FL, FR, BL, BR, LF}},
        {128, {FL, FR, FC, LF, SL, SR, BL, BR}},
        {129, {FL, FR, BL, BR, FC, LF, FLC, FRC}},
        {130, {FL, FR, FC, LF, SL, SR}}, // two more channels hold a stereo mix, and have no bits
        {131, {FL, FR, BC}},
        {132, {FL, FR, SL, SR}},
        {133, {FL, FR, LF}},
        {134, {FL, FR, LF, BC}},
        {135, {FL, FR, LF, SL, SR}},
        {136, {FL, FR, FC, LF}},
        {137, {FL, FR, FC, LF, BC}},
        {138, {FL, FR, SL, SR, LF}},
        {139, {FL, FR, SL, SR, FC, BC}},
        {140, {FL, FR, SL, SR, FC, BL, BR}},
        {141, {FC, FL, FR, SL, SR, BC}},
        {142, {FC, FL, FR, SL, SR, BC, LF}},
        {143, {FC, FL, FR, SL, SR, BL, BR}},
        {148, {FL, FR, BL, BR, FC, FLC, FRC}},
        {192, {FL, FR, FC, LF, SL, SR, BL, BR, TFL, TFR, TBL, TBR}},
    };
    const auto order = orders.find(tag);
    return order == orders.end() ? std::vector<int>() : order->second;
}

/// Core Audio's surrounds are the rear pair of WAV, unless there is a pair of rear surrounds behind them.
std::vector<int> bitsOfCoreAudioLabels(std::string_view descriptions)
{
    constexpr std::size_t descriptionBytes = 20;
    constexpr int rearLeft = 32;                 // the label of the left rear surround, less one
    constexpr std::uint64_t unknownLabel = 1000; // larger labels are cut to this, to fit an int
    std::vector<int> bits;
    for (std::size_t at = 0; at + descriptionBytes <= descriptions.size(); at += descriptionBytes)
        bits.push_back(int(std::min<std::uint64_t>(fromBigEndian(descriptions.substr(at, 4)), unknownLabel)) - 1);
    const bool hasRearPair = std::ranges::count(bits, rearLeft) > 0;
    for (int& bit : bits) {
        if (bit == rearLeft || bit == rearLeft + 1)
            bit += BL - rearLeft;
        else if (hasRearPair && (bit == BL || bit == BR))
            bit += SL - BL;
    }
    bits.erase(std::ranges::find_if(bits, [](int bit) { return bit < 0 || bit >= MaskBits; }), bits.end());
    return bits;
}

/// Reads an AudioChannelLayout: a tag, a bitmap and a count of four bytes each, and then a description of each channel.
/// FFmpeg names the right loudspeakers in it, but leaves the channels in WAV order.
ChannelOrder coreAudioOrder(std::string_view layout, int channels, bool fromFfmpeg)
{
    enum Tag { Labels = 0, Bitmap = 1, BFormat = 107, AcnSn3d = 190, AcnN3d = 191 };
    if (layout.size() < 12)
        return {};
    const std::uint64_t tag = fromBigEndian(layout.substr(0, 2));
    if (tag == Bitmap)
        return ChannelOrder::ofMask(fromBigEndian(layout.substr(4, 4)), channels);
    if (tag == BFormat || tag == AcnSn3d || tag == AcnN3d)
        return {{}, tag == BFormat ? Convention::Fuma : tag == AcnSn3d ? Convention::Ambix : Convention::N3d};
    ChannelOrder order{tag == Labels ? bitsOfCoreAudioLabels(layout.substr(12)) : bitsOfCoreAudioTag(tag)};
    if (fromFfmpeg)
        std::ranges::sort(order.bits);
    return std::ssize(order.bits) > channels ? ChannelOrder() : order;
}

ChannelOrder wavOrder(const ChunkList& chunks, int channels)
{
    constexpr int extensible = 0xFFFE;
    constexpr std::int64_t ambisonicSubformat = 0x0721;
    const std::string format = chunks.content("fmt ", 40);
    const bool extended = chunks.number(format, 0, 2) == extensible;
    if (extended && chunks.number(format, 28, 2) == ambisonicSubformat)
        return {{}, Convention::Fuma};
    // Nuendo and Cubase name the channels of AmbiX in their iXML.
    if (chunks.content("iXML", 1 << 16).find("<FUNCTION>ACN0") != std::string::npos)
        return {{}, Convention::Ambix};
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
        return coreAudioOrder(chunks.content("chan", mostBytes), channels,
                              chunks.content("info", mostBytes).find("Lavf") != std::string::npos);
    if (chunks.kind() != ChunkList::Kind::Aiff)
        return wavOrder(chunks, channels);
    // FFmpeg does not put its name in AIFF files. They are recognised by having the layout before the format.
    const std::optional<Chunk> layout = chunks.find("CHAN");
    return coreAudioOrder(chunks.content("CHAN", mostBytes), channels,
                          layout && layout->offset < chunks.find("COMM").value_or(Chunk()).offset);
}

ChannelOrder ChannelOrder::ofMovie(const FileView& file, int trak, int channels)
{
    // These bound the work that a damaged file can cause.
    constexpr int mostAtoms = 1000;
    constexpr std::int64_t mostMovieBytes = 32 << 20;
    std::int64_t at = 0;
    for (int count = 0; count < mostAtoms; ++count) {
        if (at + 16 > file.size())
            break;
        // An atom starts with its size and its name. A size of 1 means that a size of 64 bits follows the name.
        const std::string head = file.bytesAt(at, 16) + std::string(16, '\0');
        const std::uint64_t shortSize = fromBigEndian(head.substr(0, 4));
        const auto size = std::int64_t(std::clamp<std::uint64_t>(
            shortSize == 1 ? fromBigEndian(head.substr(8, 8)) : shortSize, 8, file.size() - at));
        if (head.substr(4, 4) == "moov") {
            // The layout lies seven atoms deep, in an entry whose own length depends on its version. So its
            // name is searched for.
            const std::string movie = file.bytesAt(at, std::min<std::int64_t>(size, mostMovieBytes));
            std::size_t start = movie.find("tkhd");
            for (int passed = 0; passed < trak && start != std::string::npos; ++passed)
                start = movie.find("tkhd", start + 4);
            const std::size_t name = movie.find(std::string_view("chan\0\0\0\0", 8), start);
            if (name == std::string::npos || name > movie.find("tkhd", start + 4))
                return {};
            const std::uint64_t length = std::max<std::uint64_t>(fromBigEndian(movie.substr(name - 4, 4)), 12) - 12;
            return coreAudioOrder(std::string_view(movie).substr(name + 8, length), channels,
                                  movie.find("Lavf") != std::string::npos);
        }
        at += size;
    }
    return {};
}

std::uint32_t ChannelOrder::mask() const
{
    std::uint32_t all = 0;
    for (const int bit : bits)
        all |= 1U << bit;
    return all;
}

} // namespace periphon::io
