#pragma once

#include "ui/inspector/form/Form.h"

/// What the inspector shows for each kind of selection.
namespace periphon::ui {

/// A moving source's place and gain are shown as they are at the playhead.
void fillSourcePage(Form& form, const scene::Source& source, bool& advancedOpen);
void addCapsuleButton(Form& form, scene::SourceId id);
void addPlaceRows(Form& form, scene::SourceId id);
/// Names the file and the channels that the source's chosen clip plays, with a button that replaces them.
void addFileRow(Form& form, scene::SourceId id);
/// Chooses among the tracks of the film that the source plays, if that has several.
void addTrackRow(Form& form, const scene::Source& source);
void addClipRows(Form& form, const scene::Source& source);
/// The start, clock, polarity and link of a microphone that has a recording.
void addRecorderRows(Form& form, const scene::Source& microphone);
void addBeamRows(Form& form, const scene::Source& beam, bool& advancedOpen);
void addSpotRows(Form& form, const scene::Source& spot, bool& advancedOpen);
void fillSpeakerPage(Form& form, int channel);
void fillListenerPage(Form& form);
void fillOutputPage(Form& form);
void fillRoomPage(Form& form);
void addFloorPlanRows(Form& form);
void fillScenePage(Form& form);

} // namespace periphon::ui
