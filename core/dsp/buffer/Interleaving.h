#pragma once

#include "dsp/buffer/AudioBuffer.h"

#include <cstdint>

/// Between planar floats and the order and coding of files and devices, for every InstructionSet.
namespace periphon::dsp {

/// Fills `interleaved` with frames of all of `in`'s channels, from its frame `at` on.
void interleave(const AudioBuffer& in, int at, Samples interleaved);

/// Spreads frames of `channels` samples over `out`, from its frame `at` and its channel `firstChannel` on. Channels for
/// which it has no room are left out.
void deinterleave(ConstSamples interleaved, int channels, AudioBuffer& out, int at = 0, int firstChannel = 0);

/// Fills `out` from signed little-endian integers of 2, 3 or 4 bytes, whose full scale becomes 1.
void fromPcm(std::span<const std::uint8_t> bytes, int bytesPerSample, Samples out);

} // namespace periphon::dsp
