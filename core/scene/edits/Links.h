#pragma once

#include "scene/model/Scene.h"

#include <set>
#include <vector>

/// Microphones whose recordings are in step are linked, so that they move in time together.
namespace periphon::scene {

/// Those sources, and all that are linked with one of them.
std::set<SourceId> withLinked(const Scene& scene, const std::vector<SourceId>& ids);
bool isLinked(const Scene& scene, SourceId id);

/// The lowest number that no microphone has as its link.
int freeLink(const Scene& scene);
/// Links these microphones with each other, and with no others.
void linkMicrophones(Scene& scene, const std::vector<SourceId>& microphones);
void unlinkMicrophone(Scene& scene, SourceId microphone);

/// Moves a source's clips so that the earliest starts then. Those of the microphones linked with it move as far.
void moveWithLinked(Scene& scene, SourceId id, base::Seconds start);

} // namespace periphon::scene
