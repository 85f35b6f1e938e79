#include "io/audio/packets/Passage.h"

#include "io/audio/codecs/Ffmpeg.h"

#include <algorithm>
#include <bit>
#include <numbers>

namespace periphon::io {
namespace {

constexpr std::uint64_t backPair = AV_CH_BACK_LEFT | AV_CH_BACK_RIGHT;
constexpr std::uint64_t sidePair = AV_CH_SIDE_LEFT | AV_CH_SIDE_RIGHT;

/// The places that a passage takes among `available`. A single pair of surrounds is the same pair whether its codec
/// calls it back or side, and mono plays from left and right where there is no centre.
std::uint64_t placesAmong(std::uint64_t mask, std::uint64_t available)
{
    if (mask == AV_CH_LAYOUT_MONO && (available & AV_CH_LAYOUT_SURROUND) == AV_CH_LAYOUT_STEREO)
        return AV_CH_LAYOUT_STEREO;
    constexpr std::uint64_t surrounds = backPair | sidePair;
    const auto hasOnePair = [](std::uint64_t one) {
        return (one & surrounds) == backPair || (one & surrounds) == sidePair;
    };
    return hasOnePair(mask) && hasOnePair(available) ? (mask & ~surrounds) | (available & surrounds) : mask;
}

/// The other pair's place on the same side.
std::uint64_t otherSurround(std::uint64_t place)
{
    constexpr int apart = std::countr_zero(sidePair) - std::countr_zero(backPair);
    return (place & backPair) != 0 ? place << apart : (place & sidePair) >> apart;
}

} // namespace

SoundShape SoundShape::of(const AVFrame& frame, const AVCodecContext& decoder)
{
    const AVChannelLayout& layout = frame.ch_layout;
    SoundShape shape{decoder.sample_rate, layout.nb_channels};
    if (layout.order == AV_CHANNEL_ORDER_NATIVE && std::popcount(layout.u.mask) == shape.channels)
        shape.mask = layout.u.mask;
    if (shape.channels <= 2 && (shape.mask == 0 || shape.mask == AV_CH_LAYOUT_STEREO_DOWNMIX))
        shape.mask = shape.channels == 1 ? AV_CH_LAYOUT_MONO : AV_CH_LAYOUT_STEREO;
    return shape;
}

std::vector<SoundShape> lastingShapes(const std::vector<Passage>& passages)
{
    // One flipped bit gives a packet another layout. No programme is as short as a few packets.
    const double shortest = std::min(0.2, std::ranges::max(passages, {}, &Passage::seconds).seconds());
    std::vector<SoundShape> shapes;
    for (const Passage& passage : passages)
        if (passage.seconds() >= shortest)
            shapes.push_back(passage.shape);
    return shapes;
}

SoundShape widestShape(const std::vector<Passage>& passages)
{
    const std::vector<SoundShape> shapes = lastingShapes(passages);
    SoundShape widest = std::ranges::max(shapes, {}, &SoundShape::channels);
    for (const SoundShape& shape : shapes) {
        widest.rate = std::max(widest.rate, shape.rate);
        if (widest.mask != 0) {
            widest.mask |= placesAmong(shape.mask, widest.mask);
            widest.channels = std::popcount(widest.mask);
        }
    }
    return widest;
}

std::vector<ChannelRoute> channelRoutes(const SoundShape& from, const SoundShape& to)
{
    std::vector<ChannelRoute> routes;
    if (from.mask == 0 || to.mask == 0) {
        for (int channel = 0; channel < std::min(from.channels, to.channels); ++channel)
            routes.push_back({channel, channel});
        return routes;
    }
    const std::uint64_t taken = placesAmong(from.mask, to.mask);
    constexpr float halfPower = std::numbers::sqrt2_v<float> / 2;
    if (std::popcount(taken) > from.channels)
        return {{0, 0, halfPower}, {0, 1, halfPower}};
    int channel = 0;
    for (std::uint64_t rest = from.mask; rest != 0; rest &= rest - 1, ++channel) {
        const std::uint64_t own = std::uint64_t(1) << std::countr_zero(rest);
        if (const std::uint64_t place = (taken & own) != 0 ? own : otherSurround(own); (to.mask & place) != 0)
            routes.push_back({channel, std::popcount(to.mask & (place - 1))});
    }
    return routes;
}

} // namespace periphon::io
