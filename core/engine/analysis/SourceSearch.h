#pragma once

#include "engine/offline/Progress.h"
#include "methods/spot/Localizer.h"
#include "methods/spot/joint/JointSetup.h"
#include "scene/model/Scene.h"

#include <string>
#include <vector>

namespace periphon::engine {

/// Lines of capsules on one axis hear a talker alike from all around that axis. For such microphones this turns the
/// talker about the axis to where `side` is. For any others, it gives the talker's place as it is.
space::Vector3 turnedToSide(const methods::JointSetup& setup, const space::Vector3& talker, const space::Vector3& side);

/// The places of the talkers that the joint method separates in a few stretches, the strongest first. The analysis is
/// shared with new spots on all microphones. Where that method cannot be used or finds nobody, they are the map's
/// peaks.
std::vector<space::Vector3> findSources(const scene::Scene& scene, const methods::FloorMap& map,
                                        const Progress& progress);

/// As putSpotsOn(), but it adds no spot for a talker whom a joint spot plays already, from wherever that stands.
void putSpotsOnTalkers(scene::Scene& scene, const std::vector<space::Vector3>& places, const std::string& name);

} // namespace periphon::engine
