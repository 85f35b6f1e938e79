#pragma once

#include "scene/model/Scene.h"

namespace periphon::scene {

/// Changes to a scene's loudspeakers. Their mutes, solos and device channels go with them.

void setSpeakers(Scene& scene, const space::Layout& layout);

/// `order` has the old channel of each loudspeaker that stays. Nothing changes if only LFEs would.
void reorderSpeakers(Scene& scene, const std::vector<int>& order);
/// The loudspeakers in between move up or down by one.
void renumberSpeaker(Scene& scene, int from, int to);
/// Ring by ring from the lowest, each from the front to the right; LFEs come last.
void numberSpeakersClockwise(Scene& scene);

/// As many as the limit allows.
void addSpeakers(Scene& scene, const std::vector<space::Speaker>& speakers);
/// Adds a copy of each, with no label, at the first free place to its right.
void duplicateSpeakers(Scene& scene, const std::vector<int>& channels);
/// In the widest gap between those at the height of the ears.
space::Speaker nextSpeaker(const space::Layout& layout);
/// Evenly spaced, from `first` to the right.
std::vector<space::Speaker> ringOf(int count, const space::Speaker& first);

/// `offset` is from the listener. When `level`, it keeps its elevation, so that a ring stays a ring.
void placeSpeaker(space::Speaker& speaker, const space::Vector3& offset, bool level);
space::Vector3 placeOfSpeaker(const Scene& scene, int channel);

} // namespace periphon::scene
