#pragma once

#include "base/Units.h"
#include "dsp/neural/LayerFile.h"

/// The layers of a network that takes many frames at once. They allocate, so they are not for the renderer.
namespace periphon::dsp {

/// A row for each frame. It holds places along frequency, one after the other, each with the same few channels.
using Activations = AudioBuffer;

/// A matrix and its biases, as floats.
class DenseLayer {
public:
    explicit DenseLayer(const QuantizedLayer& layer);
    DenseLayer(const DenseLayer&) = delete;
    DenseLayer(DenseLayer&&) = default;

    int inputs() const { return m_weights.frames(); }
    int outputs() const { return m_weights.channels(); }
    ConstSamples weightsOf(int output) const { return m_weights[output]; }

    /// Each of the rows has inputs() values. `out` gets outputs() for one after the other.
    void apply(const AudioBuffer& rows, Samples out) const;

private:
    AudioBuffer m_weights;
    std::vector<ConstSamples> m_rows;
    Floats m_biases;
};

/// The layer's outputs for every place, which has as many channels as the layer has inputs.
Activations mapped(const DenseLayer& layer, const Activations& in);

/// relu(layer(patch)) at every `stride`th place. A patch is the place with its two neighbours, in as many frames
/// around its own as the layer has inputs for, the earliest first. All beyond the ends is zero.
Activations convolved(const DenseLayer& layer, const Activations& in, int channels, int stride = 1);

/// Each place with a mean of 0 and a variance of 1 over its channels.
Activations normalized(Activations in, int channels);

/// A long short-term memory for each place, forwards and backwards in time, whose two outputs stand side by side.
/// For each direction there is a layer for the input and one for the memory. Their gates are in the order input,
/// forget, candidate, output.
Activations remembered(std::span<const DenseLayer, 4> layers, const Activations& in);

/// Lambert's continued fraction, which vectorises. It is within 1e-4 of tanh, and reaches 1 at the limit.
constexpr float quickTanh(float value)
{
    constexpr float limit = 4.9717F;
    const float x = base::clampTo(value, -limit, limit);
    const float y = x * x;
    return x * (135135 + y * (17325 + y * (378 + y))) / (135135 + y * (62370 + y * (3150 + y * 28)));
}

constexpr float quickSigmoid(float value)
{
    return 0.5F + 0.5F * quickTanh(0.5F * value);
}

} // namespace periphon::dsp
