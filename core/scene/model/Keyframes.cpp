#include "scene/model/Keyframes.h"

#include "scene/model/Limits.h"

namespace periphon::scene {

using namespace space;

namespace {

template <typename Key, typename Value>
Value valueAt(const std::vector<Key>& keyframes, Value Key::*value, double seconds)
{
    const auto next = std::ranges::upper_bound(keyframes, seconds, {}, &Key::time);
    if (next == keyframes.begin())
        return (*next).*value;
    const Key& last = next[-1];
    if (next == keyframes.end())
        return last.*value;
    return last.*value + ((*next).*value - last.*value) * ((seconds - last.time) / (next->time - last.time));
}

} // namespace

Vector3 positionAt(const std::vector<Keyframe>& path, double seconds)
{
    return valueAt(path, &Keyframe::position, seconds);
}

double gainDbAt(const std::vector<GainKeyframe>& keyframes, double seconds)
{
    return keyframes.empty() ? 0 : valueAt(keyframes, &GainKeyframe::db, seconds);
}

Vector3 rounded(const Vector3& place)
{
    const auto round = [](double metres) {
        return std::round(std::clamp(metres, -limits::metres, limits::metres) * 1000) / 1000;
    };
    return {round(place.x), round(place.y), round(place.z)};
}

std::vector<Keyframe> circlePath(const Vector3& centre, const Vector3& from, const TimeRange& time)
{
    constexpr int steps = 24;
    std::vector<Vector3> places;
    for (int step = 0; step <= steps; ++step)
        places.push_back(centre + Rotation({.yaw = 360.0 * step / steps})(from - centre));
    return pathThrough(places, time);
}

std::vector<Keyframe> pathThrough(const std::vector<Vector3>& places, const TimeRange& time)
{
    std::vector<Keyframe> path;
    path.reserve(places.size());
    for (const Vector3& place : places) // with metres for times at first
        path.push_back({path.empty() ? 0 : path.back().time + (place - path.back().position).length(), place});
    const double metres = path.back().time;
    if (metres < 1e-3)
        return {{0, rounded(places.front())}};
    for (Keyframe& keyframe : path)
        keyframe = {roundedTime(time.start + time.length() * keyframe.time / metres), rounded(keyframe.position)};
    return path;
}

/// By Douglas and Peucker's method, with the distance taken at equal times.
std::vector<Keyframe> thinned(const std::vector<Keyframe>& path, double metres)
{
    if (path.size() < 3)
        return path;
    std::vector kept{path.front()};
    std::vector<std::size_t> ends{path.size() - 1};
    for (std::size_t from = 0; !ends.empty();) {
        const std::vector line{path[from], path[ends.back()]};
        std::pair<double, std::size_t> worst{metres, 0};
        for (std::size_t i = from + 1; i < ends.back(); ++i)
            worst = std::max(worst, {(positionAt(line, path[i].time) - path[i].position).length(), i});
        if (worst.second > 0) {
            ends.push_back(worst.second);
        } else {
            from = ends.back();
            ends.pop_back();
            kept.push_back(path[from]);
        }
    }
    return kept;
}

std::vector<Keyframe> spliced(std::vector<Keyframe> path, const std::vector<Keyframe>& take)
{
    if (path.size() < 2) // a place that it rested at must not pull it back afterwards
        return take;
    std::erase_if(path,
                  [&](const Keyframe& old) { return old.time >= take.front().time && old.time <= take.back().time; });
    path.insert(std::ranges::upper_bound(path, take.front().time, {}, &Keyframe::time), take.begin(), take.end());
    return path;
}

} // namespace periphon::scene
