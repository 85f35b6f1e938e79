#pragma once

#include "scene/model/Clip.h"
#include "space/geometry/Geometry.h"

#include <algorithm>
#include <vector>

namespace periphon::scene {

struct Keyframe {
    double time = 0;
    space::Vector3 position;

    bool operator==(const Keyframe&) const = default;
};

struct GainKeyframe {
    double time = 0;
    double db = 0;

    bool operator==(const GainKeyframe&) const = default;
};

/// Straight lines between keyframes, which are in order of time. It rests before the first and after the last.
space::Vector3 positionAt(const std::vector<Keyframe>& path, double seconds);
/// Likewise, in decibels. With no keyframes it is 0 dB.
double gainDbAt(const std::vector<GainKeyframe>& keyframes, double seconds);

/// Puts it in its place in time, instead of any that is less than a millisecond away.
template <typename Key>
void setKeyframe(std::vector<Key>& keyframes, const Key& key)
{
    std::erase_if(keyframes, [&](const Key& other) { return std::abs(other.time - key.time) < 0.001; });
    keyframes.insert(std::ranges::upper_bound(keyframes, key.time, {}, &Key::time), key);
}

/// To the millimetre, which keeps scene files readable.
space::Vector3 rounded(const space::Vector3& place);

/// Once around the centre to the left, at the height of `from`.
std::vector<Keyframe> circlePath(const space::Vector3& centre, const space::Vector3& from, const TimeRange& time);
/// Along the places at a steady speed.
std::vector<Keyframe> pathThrough(const std::vector<space::Vector3>& places, const TimeRange& time);
/// Without the keyframes that it needs not to stay within that many metres at all times.
std::vector<Keyframe> thinned(const std::vector<Keyframe>& path, double metres);
/// The path with `take` in place of what it had during that time.
std::vector<Keyframe> spliced(std::vector<Keyframe> path, const std::vector<Keyframe>& take);

} // namespace periphon::scene
