#pragma once

#include "scene/model/Scene.h"

namespace periphon::engine {

/// The scene for stems that are taken before the faders: those of its sounds and spots with their keyframes, Dialogue,
/// Direct, Ambience, Less room and the output are all at 0 dB. A microphone keeps its gain, which only matches it to
/// the others.
scene::Scene beforeFaders(scene::Scene scene);

} // namespace periphon::engine
