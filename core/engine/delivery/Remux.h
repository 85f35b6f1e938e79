#pragma once

#include "engine/offline/Export.h"

/// Finds the film that an export goes back into, and where the mix lies against its picture.
namespace periphon::engine {

/// The first clip that plays a film's sound, or null. Its place in the scene is that of the picture.
const scene::Clip* filmClipOf(const scene::Scene& scene);

/// The delivery's choices for the job, completed from its scene. Throws a UsageError if there is no picture. It touches
/// no file.
io::FilmOutput filmOutputOf(const ExportFile& job, const Delivery& delivery);

/// What the user should know of the new film. Throws if its container cannot hold the picture.
base::Warnings checkRemux(const ExportFile& job, const Delivery& delivery);

} // namespace periphon::engine
