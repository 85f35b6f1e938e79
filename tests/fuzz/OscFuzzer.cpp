#include "Fuzzer.h"
#include "io/remote/Tracking.h"

/// No packet turns the head, or moves a source, to where there is no place.
void periphon::fuzz::tryInput(const std::string& bytes)
{
    HeadPose head;
    Scene scene;
    Source point;
    point.path = {{0, {1, 0, 0}}};
    const Source& moved = scene.add(point);
    for (const OscMessage& message : parseOsc(bytes)) {
        if (!head.take(message) && moveObject(message, 0, scene))
            head.recentre();
        const auto [yaw, pitch, roll] = head.orientation();
        require(std::isfinite(yaw + pitch + roll), "the head's angles are finite");
        require(moved.path.front().value.length() < 4, "the source stays near the loudspeakers");
    }
}
