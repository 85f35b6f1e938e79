#include "scene/model/Keyframes.h"

#include "scene/model/Limits.h"

namespace periphon::scene {

using namespace space;

Vector3 rounded(const Vector3& place)
{
    const auto round = [](double metres) {
        return std::round(std::clamp(metres, -limits::metres, limits::metres) * 1000) / 1000;
    };
    return {round(place.x), round(place.y), round(place.z)};
}

Trajectory circlePath(const Vector3& centre, const Vector3& from, const TimeRange& time)
{
    constexpr int steps = 24; // the chords stay within 1 % of the radius
    std::vector<Vector3> places;
    for (int step = 0; step <= steps; ++step)
        places.push_back(centre + Rotation({.yaw = 360.0 * step / steps})(from - centre));
    return pathThrough(places, time);
}

Trajectory pathThrough(const std::vector<Vector3>& places, const TimeRange& time)
{
    std::vector<double> travelled(places.size());
    for (std::size_t index = 1; index < places.size(); ++index)
        travelled[index] = travelled[index - 1] + (places[index] - places[index - 1]).length();
    const double metres = travelled.back();
    if (metres < 1e-3) // less than places are rounded to
        return {{0, rounded(places.front())}};
    Trajectory path;
    for (std::size_t index = 0; index < places.size(); ++index)
        path.push_back({roundedTime(time.start + time.length() * travelled[index] / metres), rounded(places[index])});
    return path;
}

/// By Douglas and Peucker's method, with the distance taken at equal times.
Trajectory thinned(const Trajectory& path, double metres)
{
    if (path.size() < 3)
        return path;
    Trajectory kept{path.front()};
    std::vector<std::size_t> ends{path.size() - 1};
    for (std::size_t from = 0; !ends.empty();) {
        const Trajectory line{path[from], path[ends.back()]};
        std::pair<double, std::size_t> worst{metres, 0};
        for (std::size_t i = from + 1; i < ends.back(); ++i)
            worst = std::max(worst, {(line.at(path[i].seconds) - path[i].value).length(), i});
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

Trajectory spliced(Trajectory path, const Trajectory& take)
{
    if (path.size() < 2) // a source that stood still must not drift back to its old place
        return take;
    const auto first = std::ranges::lower_bound(path, take.front().seconds, {}, &PlaceKeyframe::seconds);
    const auto last = std::ranges::upper_bound(path, take.back().seconds, {}, &PlaceKeyframe::seconds);
    path.insert(path.erase(first, last), take.begin(), take.end());
    return path;
}

} // namespace periphon::scene
