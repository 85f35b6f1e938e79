#pragma once

#include "dsp/buffer/AudioBuffer.h"
#include "engine/offline/Progress.h"
#include "scene/model/Recording.h"

namespace periphon::engine {

/// Each channel's peak in each of that many equal parts of a recording, for a thumbnail. Of a long part only the first
/// quarter of a second is read, so an hour takes no longer than a minute does.
dsp::AudioBuffer channelPeaks(const scene::Recording& recording, int parts, const Progress& progress);

} // namespace periphon::engine
