#pragma once

#include "base/Text.h"
#include "base/Units.h"
#include "dsp/buffer/AudioBuffer.h"

namespace periphon::engine {

/// Whether it holds NaN or infinity, or is so loud that its power does, as every meter and analysis would then.
bool hasOverflowed(const dsp::AudioBuffer& sound);

/// The message for an overflow at that time of the scene.
base::Text overflowAt(base::Seconds seconds);

} // namespace periphon::engine
