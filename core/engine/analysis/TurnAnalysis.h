#pragma once

#include "engine/offline/Progress.h"
#include "methods/spot/bearings/Rose.h"
#include "scene/model/Scene.h"

#include <optional>
#include <vector>

/// These functions read the recordings of B-format and A-format microphones and of arrays, to find which way they
/// faced.
namespace periphon::engine {

/// The directions that a microphone hears, in azimuths from its own front. Its place and its yaw do not matter.
methods::Rose roseOf(const scene::Scene& scene, const scene::Source& microphone, const Progress& progress);

struct TurnEstimate {
    scene::SourceId microphone = 0;
    std::optional<double> yaw = {}; ///< There is none if the recordings do not tell.
    double margin = 0;              ///< The yaw is right to within this many degrees nine times in ten.
    int talkers = 0;                ///< the most that it shares with another microphone
    base::Text doubt = {};          ///< why there is no yaw, and what would help
};

/// Estimates the yaw of each of locatingBeams() from the talkers that it shares with the others. The microphones must
/// be in their places, and their recordings roughly in step. `talker` is where someone is known to have spoken.
std::vector<TurnEstimate> estimateTurns(const scene::Scene& scene, const std::optional<space::Vector3>& talker,
                                        const Progress& progress);

} // namespace periphon::engine
