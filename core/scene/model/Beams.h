#pragma once

#include "scene/model/Scene.h"

/// The geometry of beamformers and spots.
namespace periphon::scene {

enum class MicrophoneKind { Simulated, Directional, Field, Array };
MicrophoneKind microphoneOf(const Source& beam);

/// The scene has microphones and no sounds, and is heard in mono or stereo, as the scene of a recording session is.
bool isOfMicrophonesOnly(const Scene& scene);

std::vector<const Source*> beamsOf(const Scene& scene, const Source& spot);
std::vector<const Source*> spotsOf(const Scene& scene, const Source& beam);

/// The point that a beam aims at: that spot, or else the first spot that uses the beam, or else its own aim. A recorded
/// directional microphone cannot be steered, so it keeps its own aim if it has one.
space::Vector3 aimOf(const Scene& scene, const Source& beam, const Source* spot, double seconds);

/// The angle in degrees between the two of the spot's beams that are nearest to a right angle.
std::optional<double> crossingAngle(const Scene& scene, const Source& spot, double seconds);

/// Why the joint method cannot be used on those microphones, if it cannot.
base::Text jointObstacle(const std::vector<const Source*>& microphones);
/// Says so if the source is a spot that is set to the joint method, and cannot use it.
base::Text jointFallback(const Scene& scene, const Source& spot);

/// Says so if the spot, at that place, is too far from the beam's microphone for its delay to be followed.
base::Text beamTooLong(const Source& beam, const Source& spot, const space::Vector3& place);

/// Why the spot will work badly, if it will.
base::Text spotProblem(const Scene& scene, const Source& spot, double seconds);

/// A beam's gain for a sound at any place in the scene, at one frequency: 1 at its aim.
std::function<double(const space::Vector3&)> directivityOf(const Scene& scene, const Source& beam,
                                                           const space::Vector3& aim, double hz);

} // namespace periphon::scene
