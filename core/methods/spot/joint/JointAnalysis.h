#pragma once

#include "methods/spot/joint/RecordingCheck.h"

namespace periphon::methods {

/// Finds the talkers of a stretch, and a filter for each. The same sound always gives the same result.
/// `pause` is called every few milliseconds, and may throw to stop it.
JointFilters analyzeJointly(const JointSetup& setup, const StretchAudio& audio, const std::function<void()>& pause);

} // namespace periphon::methods
