#include "scene/edits/MicrophoneEdits.h"

#include "scene/edits/Edits.h"
#include "scene/model/Beams.h"

#include <algorithm>

namespace periphon::scene {

using namespace base;
using namespace space;

namespace {

/// Of the two places on a circle that are as far from `pivot` as `place` is, the one on the side of `place`. All lie at
/// one height.
std::optional<Vector3> swungOntoCircle(const Vector3& place, const Vector3& pivot, const Vector3& centre, double radius)
{
    const double apart = (pivot - centre).length();
    if (apart == 0)
        return std::nullopt;
    const double along = (square(radius) - square((place - pivot).length()) + square(apart)) / (2 * apart);
    if (std::abs(along) > radius)
        return std::nullopt;
    const Vector3 axis = (pivot - centre).unit();
    const Vector3 across{-axis.y, axis.x, 0};
    return centre + axis * along +
           across * std::copysign(std::sqrt(square(radius) - square(along)), across.dot(place - centre));
}

} // namespace

bool canTurn(const Source& microphone)
{
    return microphone.microphone() != nullptr &&
           (microphoneOf(microphone) == MicrophoneKind::Field || microphoneOf(microphone) == MicrophoneKind::Array);
}

void turnMicrophone(Scene& scene, SourceId id, double yaw)
{
    setSetting(scene, scene.find(id), "field.yaw", wrapDegrees(std::round(yaw)));
}

std::vector<const Source*> referencesOf(const Scene& scene, const Source& microphone)
{
    constexpr std::size_t most = 3; // Two fix a place, and the third checks it.
    std::vector<const Source*> references;
    for (const Source& other : scene.sources)
        if (other.microphone() != nullptr && other.id != microphone.id && references.size() < most)
            references.push_back(&other);
    return references;
}

void setDistance(Scene& scene, SourceId moved, SourceId other, double metres)
{
    const Scene& before = scene;
    const Vector3 place = before.find(moved)->path.front().value;
    const auto level = [&](const Vector3& point) { return Vector3{point.x, point.y, place.z}; };
    const Vector3 from = before.find(other)->path.front().value;
    const double radius = std::sqrt(std::max(0.0, square(metres) - square(from.z - place.z)));
    Vector3 wanted = level(from) + (place - level(from)).unit() * radius;
    std::vector<const Source*> references = referencesOf(before, *before.find(moved));
    std::erase(references, before.find(other));
    if (!references.empty())
        wanted =
            swungOntoCircle(place, level(references.front()->path.front().value), level(from), radius).value_or(wanted);
    moveSource(*scene.find(moved), 0, wanted);
}

} // namespace periphon::scene
