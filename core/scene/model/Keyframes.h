#pragma once

#include "scene/model/Clip.h"
#include "space/geometry/Geometry.h"

#include <algorithm>
#include <vector>

namespace periphon::scene {

/// Where a source is, in metres, over the scene's time.
using Trajectory = dsp::Envelope<space::Vector3>;
using PlaceKeyframe = Trajectory::value_type;

/// A gain in decibels over the scene's time.
using GainEnvelope = dsp::Envelope<double>;
using GainKeyframe = GainEnvelope::value_type;

/// Rounds to the millimetre, which keeps scene files readable.
space::Vector3 rounded(const space::Vector3& place);

/// One anticlockwise turn around the centre, which starts and ends at `from`.
Trajectory circlePath(const space::Vector3& centre, const space::Vector3& from, const TimeRange& time);
/// A path through the places at a steady speed.
Trajectory pathThrough(const std::vector<space::Vector3>& places, const TimeRange& time);
/// The path with fewer keyframes. It never strays from the original by more than that many metres.
Trajectory thinned(const Trajectory& path, double metres);
/// The path with `take` in place of what it had during that time.
Trajectory spliced(Trajectory path, const Trajectory& take);

} // namespace periphon::scene
