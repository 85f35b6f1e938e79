#pragma once

#include "scene/model/Scene.h"

namespace periphon::scene {

/// The source with that name, or else the only one whose name differs from it just in letter case, or null.
const Source* sourceCalled(const Scene& scene, const std::string& name);

} // namespace periphon::scene
