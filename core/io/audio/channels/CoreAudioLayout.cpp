#include "io/audio/channels/CoreAudioLayout.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <map>

namespace periphon::io {

using namespace base;
using namespace space;

namespace {

/// The keys are the upper halves of Core Audio's AudioChannelLayoutTag values.
const std::map<std::uint64_t, std::string_view>& coreAudioTags()
{
    static const std::map<std::uint64_t, std::string_view> tags{
        {100, "C"},
        {101, "L R"},
        {102, "L R"},
        {103, "Lt Rt"},
        {104, "M S"},
        {105, "L R"},
        {106, "Lbin Rbin"},
        {108, "L R Lb Rb"},
        {109, "L R Lb Rb C"},
        {110, "L R Lb Rb C Cb"},
        {111, "L R Lb Rb C Cb Lss Rss"},
        {112, "L R Lb Rb Ltf Rtf Ltb Rtb"},
        {113, "L R C"},
        {114, "C L R"},
        {115, "L R C Cb"},
        {116, "C L R Cb"},
        {117, "L R C Ls Rs"},
        {118, "L R Ls Rs C"},
        {119, "L C R Ls Rs"},
        {120, "C L R Ls Rs"},
        {121, "L R C LFE Ls Rs"},
        {122, "L R Ls Rs C LFE"},
        {123, "L C R Ls Rs LFE"},
        {124, "C L R Ls Rs LFE"},
        {125, "L R C LFE Ls Rs Cb"},
        {126, "L R C LFE Ls Rs Lc Rc"},
        {127, "C Lc Rc L R Ls Rs LFE"},
        {128, "L R C LFE Ls Rs Lb Rb"},
        {129, "L R Ls Rs C LFE Lc Rc"},
        {130, "L R C LFE Ls Rs Lt Rt"},
        {131, "L R Cb"},
        {132, "L R Lss Rss"},
        {133, "L R LFE"},
        {134, "L R LFE Cb"},
        {135, "L R LFE Ls Rs"},
        {136, "L R C LFE"},
        {137, "L R C LFE Cb"},
        {138, "L R Ls Rs LFE"},
        {139, "L R Ls Rs C Cb"},
        {140, "L R Ls Rs C Lb Rb"},
        {141, "C L R Ls Rs Cb"},
        {142, "C L R Ls Rs Cb LFE"},
        {143, "C L R Ls Rs Lb Rb"},
        {144, "C L R Ls Rs Lb Rb Cb"},
        {145, "L R C Ctf Lss Rss Ls Rs Ltf Rtf Lw Rw Csd Cb LFE LFE2"},
        {146, "L R C Ctf Lss Rss Ls Rs Ltf Rtf Lw Rw Csd Cb LFE LFE2 Lc Rc - - -"},
        {148, "L R Ls Rs C Lc Rc"},
        {149, "C LFE"},
        {150, "L C R"},
        {151, "L C R Cb"},
        {152, "L C R LFE"},
        {153, "L R Cb LFE"},
        {154, "L C R Cb LFE"},
        {155, "L C R Ls Rs Cb"},
        {156, "L C R Ls Rs Lb Rb"},
        {157, "L C R Ls Rs LFE Cb"},
        {158, "L C R Ls Rs LFE Top"},
        {159, "L C R Ls Rs LFE Ctf"},
        {160, "L C R Ls Rs LFE Lb Rb"},
        {161, "L C R Ls Rs LFE Lc Rc"},
        {162, "L C R Ls Rs LFE Lss Rss"},
        {163, "L C R Ls Rs LFE Lw Rw"},
        {164, "L C R Ls Rs LFE Ltf Rtf"},
        {165, "L C R Ls Rs LFE Cb Top"},
        {166, "L C R Ls Rs LFE Cb Ctf"},
        {167, "L C R Ls Rs LFE Top Ctf"},
        {168, "C L R LFE"},
        {169, "C L R Cb LFE"},
        {170, "Lc Rc L R Ls Rs"},
        {171, "C L R Lb Rb Top"},
        {172, "C Cb L R Lb Rb"},
        {173, "Lc Rc L R Ls Rs LFE"},
        {174, "C L R Lb Rb Top LFE"},
        {175, "C Cb L R Lb Rb LFE"},
        {176, "Lc C Rc L R Ls Rs"},
        {177, "Lc C Rc L R Ls Rs LFE"},
        {178, "Lc Rc L R Ls Rs Lb Rb"},
        {179, "Lc C Rc L R Ls Cb Rs"},
        {180, "Lc Rc L R Ls Rs Lb Rb LFE"},
        {181, "Lc C Rc L R Ls Cb Rs LFE"},
        {182, "C L R Ls Rs LFE Cb"},
        {183, "C L R Ls Rs Lb Rb LFE"},
        {184, "C L R Ls Rs LFE Ltf Rtf"},
        {185, "L R Lb Rb"},
        {186, "L R C Lb Rb"},
        {187, "L R C LFE Lb Rb"},
        {188, "L R C LFE Cb Ls Rs"},
        {189, "L R C LFE Lb Rb Ls Rs"},
        {192, "L R C LFE Ls Rs Lb Rb Ltf Rtf Ltb Rtb"},
        {193, "L R C LFE Ls Rs Lb Rb Lw Rw Ltf Rtf Lts Rts Ltb Rtb"},
        {194, "L R C LFE Ls Rs Lts Rts"},
        {195, "L R C LFE Ls Rs Ltf Rtf Ltb Rtb"},
        {196, "L R C LFE Ls Rs Lb Rb Lts Rts"},
        {197, "L R Cb C"},
        {198, "L R Ls Rs Cb C"},
        {199, "L R Ls Rs Cb C LFE"},
        {200, "L C R Ls Cb Rs LFE"},
        {201, "L R Ls Rs Lb Rb C LFE"},
        {202, "L R Lb Rb Ls Rs C LFE Ltf Rtf Ltb Rtb"},
        {203, "L R Lb Rb Ls Rs C LFE Ltf Rtf Lts Rts Ltb Rtb"},
        {204, "Lw Rw C LFE Lb Rb L R Cb LFE2 Lss Rss Ltf Rtf Ctf Top Ltb Rtb Lts Rts Ctb Cbf Lbf Rbf"},
        {205, "L R C LFE Ls Rs Ltf Rtf"},
        {206, "L R C LFE Lb Rb LFE2 Lss Rss Ltf Rtf Ctb"},
        {207, "L R C LFE Ls Rs Ltf Rtf Ltb Rtb"},
        {208, "L R C LFE Ls Rs Ltf Rtf Ctf Ltb Rtb Top"},
        {209, "L R C LFE Ls Rs Lb Rb Ltf Rtf Ctf Ltb Rtb Top"},
        {210, "L R C LFE Lb Rb Lss Rss Ltf Rtf Ltb Rtb"},
        {211, "L R C LFE Lb Rb Lss Rss Ltf Rtf Ltb Rtb Lw Rw"},
        {212, "L C R Lb Rb"},
        {213, "L C R Lb Rb LFE"},
        {214, "L C R Ls Rs Cb LFE"},
        {215, "L C R Ls Rs Lb Rb LFE"},
        {216, "L R Lb Rb C"},
        {217, "L R Lb Rb C LFE"},
        {218, "L R Ls Rs C Cb LFE"},
        {219, "L R Lb Rb Ls Rs C LFE"},
    };
    return tags;
}

constexpr std::uint64_t firstNumberedSn3d = 2 << 16;
constexpr std::uint64_t firstNumberedN3d = 3 << 16;

/// From an AudioChannelLabel. The edges of the screen, 65 and 66, are taken for the wide pair.
std::string coreAudioLabel(std::uint64_t label)
{
    static const std::map<std::uint64_t, ChannelLabels> runs{
        {1, splitLabels("L R C LFE Ls Rs Lc Rc Cb Lss Rss Top Ltf Ctf Rtf Ltb Ctb Rtb")},
        {33, splitLabels("Lb Rb Lw Rw LFE2 Lt Rt - - C - Csd")},
        {49, splitLabels("Lts - Rts Ltb Ctb Rtb Lss Rss Lbf Rbf Cbf Ltb Rtb LFE2 Lb Rb Lw Rw")},
        {200, splitLabels("W X Y Z M S L R Lbin Rbin")},
        {301, splitLabels("L R")}};
    if (label >= firstNumberedSn3d && label < firstNumberedN3d + (1 << 16))
        return "ACN" + std::to_string(label & 0xFFFF);
    for (const auto& [first, labels] : runs)
        if (label >= first && label < first + labels.size())
            return labels[label - first];
    return {};
}

/// Core Audio's first coordinate, and its azimuth, grow to the right.
std::optional<Speaker> speakerAtCoordinates(std::string_view description)
{
    enum Flags { Rectangular = 1, Spherical = 2 };
    std::array<double, 3> values{};
    for (std::size_t index = 0; index < values.size(); ++index)
        values[index] = std::bit_cast<float>(std::uint32_t(fromBigEndian(description.substr(8 + 4 * index, 4))));
    const std::uint64_t flags = fromBigEndian(description.substr(4, 4));
    if (!std::isfinite(values[0] + values[1] + values[2]))
        return std::nullopt;
    if ((flags & Spherical) != 0 && std::abs(values[0]) <= 360 && std::abs(values[1]) <= 90)
        return Speaker{"", wrapDegrees(-values[0]), values[1]};
    if (const Vector3 place{values[1], -values[0], values[2]}; (flags & Rectangular) != 0 && place.length() > 0)
        return Speaker{"", place.unit().azimuth(), place.unit().elevation()};
    return std::nullopt;
}

/// A direct centre surround stands where the diffuse one does, and a layout may have both.
ChannelOrder orderOfCoreAudioLabels(ChannelLabels labels, std::map<int, Speaker> places = {})
{
    for (int channel = 0; channel < std::ssize(labels); ++channel) {
        if (labels[channel] == "Csd") {
            labels[channel].clear();
            places[channel] = {"", 180};
        }
    }
    return ChannelOrder::ofLabels(std::move(labels), std::move(places));
}

ChannelOrder describedOrder(std::string_view descriptions, int channels)
{
    constexpr std::size_t descriptionBytes = 20;
    constexpr std::uint64_t byCoordinates = 100;
    ChannelLabels labels(channels);
    std::map<int, Speaker> places;
    bool isN3d = false;
    for (int channel = 0; channel < channels && (channel + 1) * descriptionBytes <= descriptions.size(); ++channel) {
        const std::string_view description = descriptions.substr(channel * descriptionBytes, descriptionBytes);
        const std::uint64_t label = fromBigEndian(description.substr(0, 4));
        labels[channel] = coreAudioLabel(label);
        isN3d = isN3d || label == firstNumberedN3d;
        if (const std::optional<Speaker> speaker = speakerAtCoordinates(description); speaker && label == byCoordinates)
            places[channel] = *speaker;
    }
    // The surrounds are WAV's back pair, unless there is a pair behind them.
    if (std::ranges::count(labels, "Lb") == 0) {
        std::ranges::replace(labels, std::string("Ls"), std::string("Lb"));
        std::ranges::replace(labels, std::string("Rs"), std::string("Rb"));
    }
    ChannelOrder order = orderOfCoreAudioLabels(std::move(labels), std::move(places));
    if (isN3d)
        order.convention = Convention::N3d;
    return order;
}

/// Its bits are those of a WAV mask, and then the top middle pair and the top rear row.
ChannelOrder orderOfBitmap(std::uint64_t bitmap, int channels)
{
    constexpr int wavBits = 18;
    constexpr int bitOfTopMiddleLeft = 21;
    constexpr int labelOfTopMiddleLeft = 49;
    if (bitmap >> wavBits == 0)
        return ChannelOrder::ofMask(bitmap, channels);
    ChannelLabels labels;
    for (int bit = 0; bit < 32; ++bit)
        if ((bitmap >> bit & 1) != 0)
            labels.push_back(coreAudioLabel(bit < wavBits ? bit + 1 : bit - bitOfTopMiddleLeft + labelOfTopMiddleLeft));
    labels.resize(channels);
    return ChannelOrder::ofLabels(std::move(labels));
}

/// The major version of the FFmpeg library that has signed the header. It is 0 for a signature without one.
std::optional<int> ffmpegVersionIn(std::string_view header)
{
    const std::size_t at = header.find("Lavf");
    if (at == std::string_view::npos)
        return std::nullopt;
    int version = 0;
    std::from_chars(header.data() + at + 4, header.data() + header.size(), version);
    return version;
}

} // namespace

ChannelOrder coreAudioOrder(std::string_view layout, int channels)
{
    enum Tag { Described = 0, Bitmap = 1, BFormat = 107, Discrete = 147, Sn3d = 190, N3d = 191, Unknown = 0xFFFF };
    if (layout.size() < 12)
        return {};
    const std::uint64_t tag = fromBigEndian(layout.substr(0, 2));
    if (tag == Discrete || tag == Unknown)
        return {};
    if (tag == Described)
        return describedOrder(layout.substr(12), channels);
    if (tag == Bitmap)
        return orderOfBitmap(fromBigEndian(layout.substr(4, 4)), channels);
    if (tag == BFormat || tag == Sn3d || tag == N3d)
        return {{}, tag == BFormat ? Convention::Fuma : tag == Sn3d ? Convention::Ambix : Convention::N3d};
    const auto known = coreAudioTags().find(tag);
    if (known == coreAudioTags().end() || std::ssize(splitLabels(known->second)) != channels)
        return {.unread = Text::tr("Core Audio's tag %1").arg(tag)};
    ChannelOrder order = orderOfCoreAudioLabels(splitLabels(known->second));
    // The program of version 1 knew the tags up to 143 except the cube, and two more.
    order.sceneVersion = tag == 112 || (tag > 143 && tag != 148 && tag != 192) ? 2 : 1;
    return order;
}

ChannelOrder coreAudioOrder(std::string_view layout, int channels, std::string_view signature)
{
    ChannelOrder order = coreAudioOrder(layout, channels);
    constexpr int libraryOfFfmpeg7 = 61;
    if (const std::optional<int> version = ffmpegVersionIn(signature); version && *version < libraryOfFfmpeg7)
        std::ranges::sort(order.bits);
    else if (version)
        order.sceneVersion = 2;
    return order;
}

} // namespace periphon::io
