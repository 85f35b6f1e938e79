#pragma once

#include "dsp/neural/LayerFile.h"

#include <cstdint>

namespace periphon::methods {

/// A trained network's weights, which any number of SpeechNetworks can share.
struct SpeechWeights {
    using Layer = dsp::QuantizedLayer;

    /// Throws std::invalid_argument unless the bytes are a whole model whose layers fit each other.
    explicit SpeechWeights(std::span<const unsigned char> bytes);

    Layer entry;
    std::vector<Layer> blocks;
    Layer gatesFromInput;
    Layer gatesFromMemory;
    Layer exit;
};

/// A causal network, run one step at a time from a past of zeros:
///
///     h = relu(entry(x))
///     h += relu(block_i(h[t − 2d], h[t − d], h[t])), with d = 2^i, for each block in turn
///     m = GRU(h, m), whose gates are in the order reset, update, candidate
///     y = exit(h, m)
class SpeechNetwork {
public:
    /// The weights must outlive the network.
    explicit SpeechNetwork(const SpeechWeights& weights);
    void reset();

    /// Returns the logits y, which stay valid until the next step.
    dsp::ConstSamples step(dsp::ConstSamples input);

private:
    void apply(const SpeechWeights::Layer& layer, dsp::ConstSamples in, dsp::Samples out);
    void convolve(int block, dsp::Samples hidden);
    void remember(dsp::ConstSamples hidden, dsp::Samples memory);

    const SpeechWeights* m_weights;
    std::vector<dsp::AudioBuffer> m_pasts; // Each block has a ring of its last 2d inputs.
    std::int64_t m_steps = 0;
    dsp::Floats m_state; // It holds h followed by m, as the exit layer reads them together.
    dsp::Floats m_taps, m_change, m_inputGates, m_memoryGates, m_logits;
    std::vector<std::int16_t, dsp::CacheLineAllocator<std::int16_t>> m_rounded;
    std::vector<std::int32_t> m_totals;
};

} // namespace periphon::methods
