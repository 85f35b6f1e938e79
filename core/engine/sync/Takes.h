#pragma once

#include "methods/sync/Take.h"
#include "scene/model/Scene.h"

#include <functional>

/// The recording of a microphone's first clip, whole and in the recorder's own time. `onRead` is called before each
/// excerpt is read, and may throw to stop the work.
namespace periphon::engine {

/// Up to four of its channels.
methods::Take takeOf(const scene::Source& microphone, const std::function<void()>& onRead);

/// What it hears of a talker at that place, as methods::talkerOf() gives it.
methods::Take talkerTakeOf(const scene::Scene& scene, const scene::Source& microphone, const space::Vector3& place,
                           const std::function<void()>& onRead);

/// These two judge by excerpts from all over the take.
bool isSilentTake(const methods::Take& take);
bool areSameTake(const methods::Take& first, const methods::Take& second);

} // namespace periphon::engine
