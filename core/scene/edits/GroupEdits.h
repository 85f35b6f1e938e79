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
/// is selected, only its `chosenClip` moves.
void moveClips(Scene& scene, const Selections& selections, std::size_t chosenClip, base::Seconds seconds);
void removeAll(Scene& scene, const Selections& selections);

enum class Listening { Mute, Solo };
/// Nothing for what has no such switch.
std::optional<bool> stateOf(const Scene& scene, const Selection& selection, Listening which);
/// Turns it on for all, or off if all have it on.
void toggleAll(Scene& scene, const Selections& selections, Listening which);

/// Those sources alone, with the beams of their spots, and settings that do not depend on the scene's.
Scene excerptOf(const Scene& scene, const std::vector<SourceId>& ids);
/// Adds copies of those sources of another scene, and returns them. A spot uses the copies of its beams, or else the
/// scene's own beams of the same names; one that is neither is copied too.
Selections addCopies(Scene& scene, const Scene& from, const std::vector<SourceId>& ids);

} // namespace periphon::scene
