#pragma once

#include "engine/offline/Progress.h"
#include "methods/spot/Localizer.h"
#include "scene/model/Scene.h"

/// These functions read microphones' recordings to find where the sound comes from.
namespace periphon::engine {

/// The recorded beamformers that can tell directions apart.
std::vector<scene::Source> locatingBeams(const scene::Scene& scene);

/// Maps where sound comes from, using up to half a minute of excerpts. It needs two of locatingBeams(), or an array
/// that is wide against the distances.
methods::FloorMap mapFloor(const scene::Scene& scene, const Progress& progress);

} // namespace periphon::engine
