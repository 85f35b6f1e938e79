#include "io/scene/SceneLimits.h"

#include "io/audio/AudioDecoder.h"
#include "methods/room/Echoes.h"
#include "scene/model/Beams.h"
#include "scene/model/Limits.h"

#include <cmath>

namespace periphon::io {

using namespace base;
using namespace methods;
using namespace scene;

namespace {

/// A path is straight between its keyframes, so it is farthest from a microphone at one of them.
Text distantMicrophone(const Scene& scene, const Source& spot)
{
    for (const Source* beam : beamsOf(scene, spot))
        for (const PlaceKeyframe& keyframe : spot.path)
            if (Text problem = beamTooLong(*beam, spot, keyframe.value); !problem.empty())
                return problem;
    return {};
}

Text echoesCutShort(const RoomParameters& room)
{
    if (!room.enabled || room.structure != RoomParameters::Structure::Echoes)
        return {};
    Seconds seconds = room.reverbSeconds;
    if (room.hasEchoes(RoomParameters::EchoSource::Measured)) {
        try {
            const AudioDecoder response(room.response);
            seconds = double(response.frames()) / response.rate();
        } catch (const Error&) {
            return {}; // The room says what is wrong with the file when it plays.
        }
    }
    return seconds <= longestEchoSeconds ? Text()
                                         : Text::tr("the room would ring for %1 s, but its echoes end after %2 s")
                                               .arg(seconds)
                                               .arg(longestEchoSeconds);
}

} // namespace

Warnings limitsPassedBy(const Scene& scene)
{
    constexpr double hour = 3600;
    Warnings warnings{echoesCutShort(scene.resolved().room)};
    if (scene.seconds() > limits::seconds)
        warnings.push_back(Text::tr("the scene lasts %1 hours, and the limit is %2")
                               .arg(std::ceil(scene.seconds() / hour))
                               .arg(std::floor(limits::seconds / hour)));
    // Where a spot starts has been checked by spotProblem().
    for (const Source& source : scene.sources)
        if (source.spot() != nullptr && source.path.size() > 1)
            warnings.push_back(distantMicrophone(scene, source));
    std::erase_if(warnings, [](const Text& warning) { return warning.empty(); });
    return warnings;
}

} // namespace periphon::io
