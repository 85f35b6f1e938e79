#pragma once

#include "engine/offline/Progress.h"
#include "methods/spot/Localizer.h"
#include "scene/model/Scene.h"

/// What is found out about beamformers by reading their recordings.
namespace periphon::engine {

/// Sets when each of a spot's recorders started against its first, up to a minute either way, from the sound of the
/// spot in their first three minutes. A recording that has too little in common with the first is left, with a warning.
base::Warnings synchronize(scene::Scene& scene, scene::SourceId spot, const Progress& progress);

/// Each recorder once, by a soloed spot if it has one, and else by its first.
base::Warnings synchronizeAll(scene::Scene& scene, const Progress& progress);

/// A spot that is as near to all of these mono recordings, and synchronised.
scene::Scene spotOfBeams(const std::vector<scene::Recording>& beams, base::Warnings& warnings,
                         const Progress& progress);

/// The recorded beamformers that can tell directions apart.
std::vector<scene::Source> locatingBeams(const scene::Scene& scene);

/// From up to half a minute of excerpts. It needs two of locatingBeams(), or an array that is wide against the
/// distances.
methods::FloorMap mapFloor(const scene::Scene& scene, const Progress& progress);

} // namespace periphon::engine
