#pragma once

#include "engine/offline/Progress.h"
#include "engine/sync/SyncFinding.h"

#include <vector>

/// Finds from microphones' recordings when their recorders were started, how their clocks ran, and their polarities.
namespace periphon::engine {

struct SyncRequest {
    /// The first that has sound stays as it is. Those without a recording are passed over.
    std::vector<scene::SourceId> microphones = {};
    /// Where talkers are. They tell an offset from the difference of the ways of sound. Without any, the
    /// microphones' places are not used.
    std::vector<space::Vector3> talkers = {};
    /// If set, files that one recorder evidently wrote together stay exactly in step, whatever the talkers suggest.
    bool trustsRecorder = false;
};

/// Compares the recording of each microphone's first clip with the others'.
SyncFindings findSync(const scene::Scene& scene, const SyncRequest& request, const Progress& progress);

/// Synchronises each recorder once. It uses a soloed spot if the recorder has one, and else its first spot. In a scene
/// without spots, it synchronises all microphones by their sound alone.
SyncFindings synchronizeAll(scene::Scene& scene, const Progress& progress);

/// Makes a scene in which a spot is equally near to all of these mono recordings.
scene::Scene spotOfBeams(const std::vector<scene::Recording>& beams);

} // namespace periphon::engine
