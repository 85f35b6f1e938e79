#pragma once

#include "engine/offline/Export.h"

namespace periphon::engine {

/// The delivery's encoding, with what the job's recordings pass on: their clock, tags, markers and kind of surrounds.
/// The export is `frames` long at the scene's rate.
io::Encoding encodingFor(const ExportFile& job, const Delivery& delivery, base::FrameCount frames);

} // namespace periphon::engine
