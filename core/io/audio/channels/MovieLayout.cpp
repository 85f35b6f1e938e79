#include "io/audio/codecs/ChannelOrder.h"

#include "io/audio/channels/CoreAudioLayout.h"
#include "io/audio/codecs/MovieBoxes.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>

/// What the description of a track in a MOV or MP4 file says about its channels.
namespace periphon::io {

using namespace base;
using namespace space;

namespace {

/// Reads big-endian numbers one after another, and zeros past the end.
class BoxFields {
public:
    explicit BoxFields(std::string_view bytes) : m_rest(bytes) {}

    std::uint64_t next(std::size_t bytes)
    {
        m_isCutShort = m_isCutShort || bytes > m_rest.size();
        const std::uint64_t value = m_isCutShort ? 0 : fromBigEndian(m_rest.substr(0, bytes));
        m_rest.remove_prefix(std::min(bytes, m_rest.size()));
        return value;
    }
    bool isCutShort() const { return m_isCutShort; }

private:
    std::string_view m_rest;
    bool m_isCutShort = false;
};

/// The channel configurations of ISO/IEC 23091-3.
ChannelLabels labelsOfConfiguration(std::uint64_t configuration, std::uint64_t omitted)
{
    static const std::map<std::uint64_t, std::string_view> configurations{
        {1, "C"},
        {2, "L R"},
        {3, "C L R"},
        {4, "C L R Cb"},
        {5, "C L R Ls Rs"},
        {6, "C L R Ls Rs LFE"},
        {7, "C Lc Rc L R Ls Rs LFE"},
        {9, "L R Cb"},
        {10, "L R Ls Rs"},
        {11, "C L R Ls Rs Cb LFE"},
        {12, "C L R Ls Rs Lb Rb LFE"},
        {13, "C L R Lw Rw Lss Rss Lb Rb Cb LFE LFE2 Ctf Ltf Rtf Lts Rts Top Ltb Rtb Ctb Cbf Lbf Rbf"},
        {14, "C L R Ls Rs LFE Ltf Rtf"}};
    const auto known = configurations.find(configuration);
    ChannelLabels labels;
    for (const std::string& label : splitLabels(known == configurations.end() ? "" : known->second)) {
        if ((omitted & 1) == 0)
            labels.push_back(label);
        omitted >>= 1;
    }
    return labels;
}

/// The loudspeaker positions of ISO/IEC 23091-3, one for each channel.
ChannelOrder orderOfPositions(BoxFields& fields, int channels)
{
    constexpr std::uint64_t byDirection = 126;
    static const ChannelLabels positions =
        splitLabels("L R C LFE Ls Rs Lc Rc Lb Rb Cb Lss Rss Lss Rss Lw Rw Ltf Rtf Ctf Ltb Rtb Ctb Lts Rts Top LFE2 "
                    "Lbf Rbf Cbf Ltb Rtb - - - - LFE2 Lw Rw Lc Rc Lb Rb");
    ChannelLabels labels(channels);
    std::map<int, Speaker> places;
    for (int channel = 0; channel < channels; ++channel) {
        const std::uint64_t position = fields.next(1);
        if (position < positions.size())
            labels[channel] = positions[position];
        if (position == byDirection) {
            const double azimuth = std::int16_t(fields.next(2));
            const double elevation = std::int8_t(fields.next(1));
            places[channel] = {"", wrapDegrees(azimuth), std::clamp(elevation, -90.0, 90.0)};
        }
    }
    return ChannelOrder::ofLabels(std::move(labels), std::move(places));
}

/// Reads the ChannelLayout box of ISO/IEC 14496-12. Its version 1 has more counts, and may leave out the omissions.
std::optional<ChannelOrder> isoOrder(std::string_view box, int channels)
{
    constexpr std::uint64_t channelsOnly = 1; // and no objects
    BoxFields fields(box);
    const std::uint64_t version = fields.next(4) >> 24;
    const std::uint64_t structure = version == 0 ? fields.next(1) : fields.next(2) >> 12;
    if (version > 1 || structure != channelsOnly)
        return std::nullopt;
    ChannelOrder order;
    if (const std::uint64_t configuration = fields.next(1); configuration == 0) {
        if (version == 1 && fields.next(1) != std::uint64_t(channels))
            return std::nullopt;
        order = orderOfPositions(fields, channels);
    } else {
        const std::uint64_t flags = version == 0 ? 1 : fields.next(1);
        const ChannelLabels labels = labelsOfConfiguration(configuration, (flags & 1) != 0 ? fields.next(8) : 0);
        const bool hasOtherOrder = (flags & 0xE) != 0;
        if (hasOtherOrder || std::ssize(labels) != channels)
            return std::nullopt;
        order = ChannelOrder::ofLabels(labels);
    }
    order.sceneVersion = 2;
    return fields.isCutShort() ? std::nullopt : std::optional(order);
}

/// Its map gives the track's channel for each component in ACN order, and then for the head-locked pair.
std::optional<ChannelOrder> spatialAudioOrder(std::string_view box, int channels)
{
    constexpr std::uint64_t typeBits = 0x7F; // the eighth says that there is head-locked stereo
    BoxFields fields(box);
    const bool isPeriphonic = fields.next(1) == 0 && (fields.next(1) & typeBits) == 0;
    const std::uint64_t side = std::min<std::uint64_t>(fields.next(4), channels) + 1;
    const bool isAmbix = fields.next(2) == 0;
    const auto components = static_cast<int>(side * side);
    if (!isPeriphonic || !isAmbix || fields.next(4) != std::uint64_t(channels) ||
        (channels != components && channels != components + 2))
        return std::nullopt;
    ChannelLabels labels(channels);
    for (int index = 0; index < channels; ++index) {
        const std::uint64_t channel = fields.next(4);
        if (fields.isCutShort() || channel >= labels.size() || !labels[channel].empty())
            return std::nullopt;
        labels[channel] = index < components ? "ACN" + std::to_string(index) : index == components ? "Lbin" : "Rbin";
    }
    return ChannelOrder::ofLabels(std::move(labels));
}

} // namespace

std::optional<ChannelOrder> ChannelOrder::ofSpatialMovie(const FileView& file, int trak, int channels)
{
    const std::string description = sampleDescriptionOf(file, trak);
    const std::optional<std::string_view> box = boxInDescription(description, "SA3D");
    if (!box)
        return std::nullopt;
    return spatialAudioOrder(*box, channels).value_or(ChannelOrder{.unread = Text::verbatim("SA3D")});
}

ChannelOrder ChannelOrder::ofMovie(const FileView& file, int trak, int channels)
{
    constexpr std::size_t versionBytes = 4;
    const std::string description = sampleDescriptionOf(file, trak);
    if (const std::optional<std::string_view> box = boxInDescription(description, "chnl"))
        return isoOrder(*box, channels).value_or(ChannelOrder{.unread = Text::verbatim("chnl")});
    const std::optional<std::string_view> box = boxInDescription(description, "chan");
    if (!box || box->size() < versionBytes)
        return {};
    const MovieBox movie = movieBoxOf(file);
    return coreAudioOrder(box->substr(versionBytes), channels,
                          contentOfBox(file, boxIn(file, movie, "udta")) +
                              contentOfBox(file, boxIn(file, movie, "meta")));
}

} // namespace periphon::io
