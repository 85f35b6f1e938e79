#pragma once

#include "dsp/buffer/AudioBuffer.h"

#include <cstdint>

namespace periphon::dsp {

/// A layer of a trained network: out[row] = scales[row]·Σ weights[row·inputs + i]·in[i] + biases[row]
struct QuantizedLayer {
    /// With at most this many inputs, a row's sum of 8-bit weights times 16-bit values fits in 32 bits.
    static constexpr int widest = 512;

    int outputs = 0;
    int inputs = 0;
    Floats scales;
    Floats biases;
    std::vector<std::int8_t, CacheLineAllocator<std::int8_t>> weights;
};

/// The file is little-endian: the number of layers as 32 bits, then for each layer its outputs and inputs as 32 bits,
/// a float scale and a float bias for each output, and a row of signed bytes for each output.
/// Throws std::invalid_argument unless the bytes are just that.
std::vector<QuantizedLayer> readLayers(std::span<const unsigned char> bytes);

/// Throws the same, for a network that finds that its layers do not fit each other.
void requireOfModel(bool condition);

} // namespace periphon::dsp
