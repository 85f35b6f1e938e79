#pragma once

#include "scene/edits/Edits.h"
#include "scene/edits/Selection.h"

namespace periphon::scene {

/// Changes to all that is selected. Each passes over what it does not apply to.

std::vector<int> idsOf(const Selections& selections, Selection::Kind kind);
/// Whether the selected sources are all points, or all beds, and so on.
bool areOfOneKind(const Scene& scene, const Selections& selections);

void moveAll(Scene& scene, const Selections& selections, const Playhead& playhead, const space::Vector3& shift);
/// Moves their clips by that many seconds, or by less if a sound would then begin before the scene does. If one source
/// is selected, only its `chosenClip` moves. Microphones that are linked move whole, and together.
void moveClips(Scene& scene, const Selections& selections, std::size_t chosenClip, base::Seconds seconds);
void removeAll(Scene& scene, const Selections& selections);

enum class Listening { Mute, Solo };
/// Whether the object is muted or soloed. Gives nothing if it has no such switch.
std::optional<bool> stateOf(const Scene& scene, const Selection& selection, Listening which);
/// Turns it on for all, or off if all have it on.
void toggleAll(Scene& scene, const Selections& selections, Listening which);

/// A scene of just those sources and the microphones that their spots use. Each source takes along the settings that it
/// inherited from the scene.
Scene excerptOf(const Scene& scene, const std::vector<SourceId>& ids);
/// Adds copies of those sources of another scene, and returns them. A spot's microphone that is not among `ids` is
/// replaced by the scene's own microphone of that name, or copied too if there is none.
Selections addCopies(Scene& scene, const Scene& from, const std::vector<SourceId>& ids);

} // namespace periphon::scene
