#include "methods/spot/joint/JointSetup.h"

namespace periphon::methods {

using namespace base;
using namespace space;

std::optional<Vector3> PlacedMicrophone::axis() const
{
    const auto* places = std::get_if<SpotProcessor::ArrayCapsules>(&capsules);
    if (places == nullptr || places->size() < 2)
        return std::nullopt;
    const Vector3 first = places->front();
    const Vector3 along =
        std::ranges::max(*places, {}, [&](const Vector3& place) { return (place - first).length(); }) - first;
    constexpr double straightShare = 0.02; // Capsules this near to the line, against its length, cannot tell its sides.
    const auto liesOnIt = [&](const Vector3& place) {
        return (place - first).cross(along.unit()).length() <= straightShare * along.length();
    };
    return std::ranges::all_of(*places, liesOnIt) ? std::optional(Rotation(orientation)(along.unit())) : std::nullopt;
}

int JointSetup::channels() const
{
    int count = 0;
    for (const PlacedMicrophone& microphone : microphones)
        count += microphone.channels();
    return count;
}

double JointSetup::spreadMetres() const
{
    double longest = 0;
    for (const PlacedMicrophone& one : microphones)
        for (const PlacedMicrophone& other : microphones)
            longest = std::max(longest, (one.position - other.position).length());
    return longest;
}

double JointSetup::miss(const Vector3& talker, const Vector3& spot) const
{
    // People set a microphone's turn to within some degrees, and pace out places less exactly in a larger set-up.
    constexpr double forgivenDegrees = 8;
    const double forgivenMetres = 0.05 + spreadMetres() / 10;
    // They seldom set a spot's height at all, and talkers are seldom above each other.
    constexpr double heightWeight = 0.3;
    const Vector3 lowered{talker.x, talker.y, std::lerp(spot.z, talker.z, heightWeight)};
    double largest = 0;
    for (const PlacedMicrophone& microphone : microphones) {
        if (!microphone.tellsDirections())
            continue;
        const Vector3 toSpot = spot - microphone.position;
        const std::optional<Vector3> line = microphone.axis();
        const double apart = line ? std::abs(line->degreesTo(talker - microphone.position) - line->degreesTo(toSpot))
                                  : toSpot.degreesTo(lowered - microphone.position);
        largest = std::max(largest, apart / (forgivenDegrees + degrees(std::atan2(forgivenMetres, toSpot.length()))));
    }
    return largest;
}

} // namespace periphon::methods
