#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Framing.h"

#include <functional>

namespace periphon::methods {

/// The gates do not listen below this, where there is rumble and no voice.
inline constexpr double lowestVoiceHz = 90;

/// For each frame, how much of its predicted reverberation may be taken from a voice: 0 if the voice is dry, and 1 if
/// it is in a room. A prediction always holds some of the voice itself, which outweighs a room that is faint.
///
/// It judges by how far the level falls when a syllable ends, over some seconds around the frame: a room fills those
/// gaps. Only those `channels` count, and each frame as much as `speech` says.
dsp::Floats roomGate(const dsp::Framing& framing, std::span<const int> channels, std::span<const dsp::Spectra> frames,
                     dsp::ConstSamples speech, const std::function<void()>& pause);

} // namespace periphon::methods
