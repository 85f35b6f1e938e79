#include "space/speakers/ChannelRouting.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "space/speakers/FoldRules.h"

#include <numeric>

namespace periphon::space {

using namespace base;
using namespace dsp;

namespace {

/// A channel beyond this azimuth is a back centre, which belongs to neither side.
constexpr double backCentreDegrees = 160;

/// A channel beyond this elevation is overhead or underfoot, and has no azimuth to be flattened to.
constexpr double overheadDegrees = 80;

/// Finds the loudspeaker that stands in for a surround channel, such as Ls for Lss and Lb.
std::optional<int> standIn(const Speaker& channel, const Layout& to)
{
    if (channel.isFront() || channel.isHigh())
        return std::nullopt;
    const double azimuth = wrapDegrees(channel.azimuth);
    if (std::abs(azimuth) > backCentreDegrees)
        return std::nullopt;
    return to.find(azimuth > 0 ? "Ls" : "Rs");
}

void foldChannel(const Speaker& channel, const Panner& to, Samples gains)
{
    const Layout& layout = to.layout();
    if (foldByRule(channel, layout, gains))
        return;
    const std::vector<int> mains = layout.mainChannels();
    const auto any = [&](auto&& test) { return std::ranges::any_of(mains, [&](int i) { return test(layout[i]); }); };
    const bool hasSurrounds = any([](const Speaker& speaker) { return !speaker.isFront(); });
    const bool hasHeights = any([](const Speaker& speaker) { return speaker.isHigh(); });
    const double azimuth = wrapDegrees(channel.azimuth);

    const bool flattened = !hasHeights && std::abs(channel.elevation) < overheadDegrees;
    const Speaker place{channel.label, azimuth, flattened ? 0 : channel.elevation};
    if (const std::optional<int> speaker = standIn(place, layout))
        gains[*speaker] = 1;
    else if (!hasSurrounds && !place.isFront() && std::abs(azimuth) < backCentreDegrees)
        to.pan(Vector3::towards(std::copysign(90, azimuth)), gains);
    else
        to.pan(place.direction(), gains);

    // As in ITU-R BS.775, surrounds go into the fronts 3 dB down, and so does all but the centre into mono.
    if (!hasSurrounds && !place.isFront())
        scale(gains, halfPower, gains);
    if (mains.size() == 1 && std::abs(azimuth) > 1)
        scale(gains, halfPower, gains);
}

} // namespace

GainMatrix routeChannels(const Layout& from, const Panner& to)
{
    const Layout& layout = to.layout();
    if (from == layout)
        return GainMatrix::identity(from.size());
    GainMatrix routing(layout.size(), from.size());
    const auto anyLfe = std::ranges::find(layout.speakers, true, &Speaker::lfe);
    for (int channel = 0; channel < from.size(); ++channel) {
        if (const std::optional<int> same = layout.find(from[channel].label))
            routing(*same, channel) = 1;
        else if (!from[channel].lfe)
            foldChannel(from[channel], to, routing.column(channel));
        else if (anyLfe != layout.speakers.end())
            routing(static_cast<int>(anyLfe - layout.speakers.begin()), channel) = 1;
    }
    return routing;
}

std::vector<int> placeChannels(const Layout& layout, const Layout& device)
{
    std::vector<int> places;
    for (const Speaker& speaker : layout.speakers) {
        std::optional<int> place = device.find(speaker.label);
        if (!place && (speaker.label == "Ls" || speaker.label == "Rs"))
            place = device.find(speaker.label + "s");
        if (!place || std::ranges::count(places, *place) > 0) {
            places.resize(layout.size());
            std::iota(places.begin(), places.end(), 0);
            break;
        }
        places.push_back(*place);
    }
    return places;
}

bool needsUpmix(const Layout& from, const Layout& to)
{
    return to.mainChannels().size() > from.mainChannels().size();
}

} // namespace periphon::space
