#pragma once

#include "scene/model/Scene.h"

/// Changes to where microphones stand and which way they face.
namespace periphon::scene {

/// Whether its yaw matters, as that of a B-format or A-format microphone or an array does.
bool canTurn(const Source& microphone);
/// The yaw is rounded to a whole degree, and may be any angle.
void turnMicrophone(Scene& scene, SourceId id, double yaw);

/// The first few of the other microphones. Distances are shown and typed to these.
std::vector<const Source*> referencesOf(const Scene& scene, const Source& microphone);

/// Moves a microphone at its height until it is that far from another, or as near as the heights allow. If it can, it
/// stays as far from the first other of its references as it was, so that two tape measures fix its place.
void setDistance(Scene& scene, SourceId moved, SourceId other, double metres);

} // namespace periphon::scene
