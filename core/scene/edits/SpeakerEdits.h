#pragma once

#include "scene/model/Scene.h"

namespace periphon::scene {

/// Changes to a scene's loudspeakers. Their mutes, solos and device channels go with them.

void setSpeakers(Scene& scene, const space::Layout& layout);

/// `order` has the old channel of each loudspeaker that stays. Nothing changes if only LFEs would be left.
void reorderSpeakers(Scene& scene, const std::vector<int>& order);
/// The loudspeakers in between move up or down by one.
void renumberSpeaker(Scene& scene, int from, int to);
/// Renumbers the loudspeakers ring by ring from the lowest, clockwise from the front. LFEs come last.
void numberSpeakersClockwise(Scene& scene);

/// Adds as many of them as the limit on channels allows.
void addSpeakers(Scene& scene, const std::vector<space::Speaker>& speakers);
/// Adds a copy of each, with no label, at the first free place to its right.
void duplicateSpeakers(Scene& scene, const std::vector<int>& channels);
/// A new loudspeaker in the widest gap at ear height.
space::Speaker nextSpeaker(const space::Layout& layout);
/// A ring of evenly spaced loudspeakers, clockwise from `first`.
std::vector<space::Speaker> ringOf(int count, const space::Speaker& first);

/// `offset` is from the listener. When `level`, it keeps its elevation, so that a ring stays a ring.
void placeSpeaker(space::Speaker& speaker, const space::Vector3& offset, bool level);
space::Vector3 placeOfSpeaker(const Scene& scene, int channel);

} // namespace periphon::scene
