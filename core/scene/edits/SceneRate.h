#pragma once

#include "scene/model/Scene.h"

#include <optional>

namespace periphon::scene {

/// A scene that states no rate takes its first file's. If that cuts audible treble from a later file, this is a rate
/// that would keep it.
std::optional<int> rateThatKeepsTreble(const Scene& scene);

/// Says which file has set such a rate, and what is lost. It is empty if nothing is.
base::Text lostTreble(const Scene& scene);

/// States the rate that keeps the treble, if the scene needs one.
void keepTreble(Scene& scene);

} // namespace periphon::scene
