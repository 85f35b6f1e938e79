#pragma once

#include "engine/offline/Progress.h"
#include "methods/spot/Localizer.h"
#include "scene/model/Scene.h"

/// These functions read microphones' recordings to find when they started and where the sound comes from.
namespace periphon::engine {

/// Sets when each of a spot's recorders started against its first, up to a minute either way, from the sound of the
/// spot in their first three minutes. A recording that has too little in common with the first is left, with a warning.
base::Warnings synchronize(scene::Scene& scene, scene::SourceId spot, const Progress& progress);

/// Synchronises each recorder once. It uses a soloed spot if the recorder has one, and else its first spot.
base::Warnings synchronizeAll(scene::Scene& scene, const Progress& progress);

/// Makes a scene in which a spot is equally near to all of these mono recordings, and synchronises them.
scene::Scene spotOfBeams(const std::vector<scene::Recording>& beams, base::Warnings& warnings,
                         const Progress& progress);

/// The recorded beamformers that can tell directions apart.
std::vector<scene::Source> locatingBeams(const scene::Scene& scene);

/// Maps where sound comes from, using up to half a minute of excerpts. It needs two of locatingBeams(), or an array
/// that is wide against the distances.
methods::FloorMap mapFloor(const scene::Scene& scene, const Progress& progress);

} // namespace periphon::engine
