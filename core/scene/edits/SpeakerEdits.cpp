#include "scene/edits/SpeakerEdits.h"

#include "scene/model/Limits.h"

#include <numeric>

namespace periphon::scene {

using namespace base;
using namespace space;

namespace {

std::vector<int> channelsOf(const Scene& scene)
{
    std::vector<int> channels(scene.speakers.size());
    std::iota(channels.begin(), channels.end(), 0);
    return channels;
}

} // namespace

void setSpeakers(Scene& scene, const Layout& layout)
{
    scene.speakers = layout;
    scene.mutedSpeakers.clear();
    scene.soloSpeakers.clear();
    scene.deviceChannels.clear();
}

void reorderSpeakers(Scene& scene, const std::vector<int>& order)
{
    const Scene old = scene;
    if (std::ranges::all_of(order, [&](int channel) { return old.speakers[channel].lfe; }))
        return;
    setSpeakers(scene, {});
    for (const int from : order) {
        const int to = scene.speakers.size();
        scene.speakers.speakers.push_back(old.speakers[from]);
        if (old.mutedSpeakers.contains(from))
            scene.mutedSpeakers.insert(to);
        if (old.soloSpeakers.contains(from))
            scene.soloSpeakers.insert(to);
        if (old.deviceChannels.contains(from))
            scene.deviceChannels[to] = old.deviceChannels.at(from);
    }
}

void renumberSpeaker(Scene& scene, int from, int to)
{
    std::vector<int> order = channelsOf(scene);
    order.erase(order.begin() + from);
    order.insert(order.begin() + to, from);
    reorderSpeakers(scene, order);
}

void numberSpeakersClockwise(Scene& scene)
{
    std::vector<int> order = channelsOf(scene);
    std::ranges::stable_sort(order, {}, [&](int channel) {
        const Speaker& speaker = scene.speakers[channel];
        constexpr double ringDegrees = 20; // elevations that round to the same multiple of this make one ring
        return std::tuple(speaker.lfe, std::lround(speaker.elevation / ringDegrees),
                          std::fmod(720 - speaker.azimuth, 360));
    });
    reorderSpeakers(scene, order);
}

void addSpeakers(Scene& scene, const std::vector<Speaker>& speakers)
{
    for (const Speaker& speaker : speakers)
        if (scene.speakers.size() < limits::channels)
            scene.speakers.speakers.push_back(speaker);
}

void duplicateSpeakers(Scene& scene, const std::vector<int>& channels)
{
    constexpr int stepDegrees = 10;
    constexpr double hiddenDegrees = 8; // a little under a step, so that one step clears the original
    for (const int channel : channels) {
        Speaker copy = scene.speakers[channel];
        copy.label.clear();
        copy.elevation = std::clamp(copy.elevation, -75.0, 75.0); // at a pole, every azimuth is the same place
        const auto hides = [&](const Speaker& other) {
            return other.direction().degreesTo(copy.direction()) < hiddenDegrees;
        };
        for (int turn = 0; turn < 360; turn += stepDegrees) {
            if (std::ranges::none_of(scene.speakers.speakers, hides))
                break;
            copy.azimuth = wrapDegrees(copy.azimuth - stepDegrees);
        }
        addSpeakers(scene, {copy});
    }
}

Speaker nextSpeaker(const Layout& layout)
{
    const auto clearance = [&](int azimuth) {
        double nearest = 180;
        for (const int channel : layout.mainChannels())
            nearest = std::min(nearest, layout[channel].direction().degreesTo(Vector3::towards(azimuth)));
        return nearest;
    };
    int best = 0;
    for (int azimuth = 180; azimuth > -180; azimuth -= 5)
        best = clearance(azimuth) > clearance(best) + 0.01 ? azimuth : best;
    return {"", double(best), 0, layout[0].distance};
}

std::vector<Speaker> ringOf(int count, const Speaker& first)
{
    std::vector<Speaker> ring(count, first);
    for (int index = 0; index < count; ++index)
        ring[index].azimuth = std::round(100 * wrapDegrees(first.azimuth - 360.0 * index / count)) / 100;
    return ring;
}

void placeSpeaker(Speaker& speaker, const Vector3& offset, bool level)
{
    constexpr double overheadDegrees = 80; // a loudspeaker above this could not be dragged away at its own elevation
    const bool keepsElevation = level && std::abs(speaker.elevation) < overheadDegrees;
    const double distance =
        keepsElevation ? std::hypot(offset.x, offset.y) / std::cos(radians(speaker.elevation)) : offset.length();
    speaker.azimuth = std::round(offset.azimuth());
    speaker.elevation = keepsElevation ? speaker.elevation : std::round(offset.elevation());
    speaker.distance = std::clamp(std::round(distance * 100) / 100, limits::nearestSpeaker, limits::farthestSpeaker);
}

Vector3 placeOfSpeaker(const Scene& scene, int channel)
{
    return scene.listener.position + scene.speakers[channel].direction() * scene.speakers[channel].distance;
}

} // namespace periphon::scene
