#include "methods/dialogue/DialogueNetwork.h"

#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"
#include "methods/dialogue/DialogueFeatures.h"

namespace periphon::methods {

using namespace dsp;

namespace {

/// Where the layers are in the file. A memory has four.
namespace layer {
enum {
    Down = 0,
    Gather = 4,
    WholeMemory = 5,
    Scatter = 9,
    Up = 10,
    BandMemory = 13,
    Fine = 17,
    Gains,
    Presence,
    Place, ///< Its rows are added to the first convolution's places, which tells them their frequencies.
    Count
};
}

/// Each layer's outputs and inputs.
constexpr std::array<std::pair<int, int>, layer::Count> dialogueLayerSizes{
    {{24, 90},   {48, 216},  {48, 432},  {64, 432}, {192, 512}, {512, 192}, {512, 128},
     {512, 192}, {512, 128}, {512, 256}, {96, 192}, {96, 144},  {48, 144},  {96, 48},
     {96, 24},   {96, 48},   {96, 24},   {24, 216}, {6, 44},    {1, 256},   {64, 24}}};

void addFrames(const Activations& in, Activations& out)
{
    for (int frame = 0; frame < out.channels(); ++frame)
        addScaled(in[frame], 1, out[frame]);
}

/// Each place of `a`, followed by the same place of `b`.
Activations sideBySide(const Activations& a, const Activations& b, int places)
{
    Activations joined(a.channels(), a.frames() + b.frames());
    for (int frame = 0; frame < a.channels(); ++frame) {
        float* out = joined[frame].data();
        for (int place = 0; place < places; ++place)
            for (const Activations* part : {&a, &b})
                out = std::copy_n(&(*part)[frame][place * part->frames() / places], part->frames() / places, out);
    }
    return joined;
}

} // namespace

DialogueNetwork::DialogueNetwork(std::span<const unsigned char> bytes)
{
    const std::vector<QuantizedLayer> layers = readLayers(bytes);
    requireOfModel(std::ranges::equal(layers, dialogueLayerSizes, {},
                                      [](const QuantizedLayer& read) { return std::pair(read.outputs, read.inputs); }));
    for (const QuantizedLayer& read : layers)
        m_layers.emplace_back(read);
}

const DialogueNetwork& DialogueNetwork::builtIn()
{
    static const DialogueNetwork network(dialogueModelBytes());
    return network;
}

DialogueNetwork::Output DialogueNetwork::run(const Activations& inputs, const std::function<void()>& pause) const
{
    const auto widthAt = [&](int level) { return m_layers[layer::Down + level].outputs(); };
    const auto convolve = [&](int index, const Activations& in, int channels, int stride = 1) {
        pause();
        return convolved(m_layers[index], in, channels, stride);
    };
    const auto remember = [&](int index, Activations in) {
        pause();
        return remembered(std::span(m_layers).subspan(index).first<4>(),
                          normalized(std::move(in), m_layers[index].inputs()));
    };

    std::array<Activations, 4> skips{convolve(layer::Down, inputs, dialogueInputsPerBand, 2)};
    const DenseLayer& places = m_layers[layer::Place];
    for (int frame = 0; frame < inputs.channels(); ++frame)
        for (int place = 0; place < places.outputs(); ++place)
            addScaled(places.weightsOf(place), 1, skips[0][frame].subspan(place * widthAt(0), widthAt(0)));
    for (int level = 1; level < std::ssize(skips); ++level)
        skips[level] = convolve(layer::Down + level, skips[level - 1], widthAt(level - 1), 2);

    const Activations whole = remember(layer::WholeMemory, mapped(m_layers[layer::Gather], skips[3]));
    Activations x = mapped(m_layers[layer::Scatter], whole);
    for (int level = 3; level > 0; --level) {
        addFrames(skips[level], x);
        if (level == 1)
            addFrames(remember(layer::BandMemory, x), x);
        // Its outputs are read as half the channels at twice the places.
        x = convolve(layer::Up + 3 - level, x, widthAt(level));
    }
    addFrames(skips[0], x);
    x = sideBySide(convolve(layer::Fine, x, widthAt(0)), inputs, places.outputs());

    Output output{mapped(m_layers[layer::Gains], x), Floats(inputs.channels())};
    const Activations presence = mapped(m_layers[layer::Presence], whole);
    for (int frame = 0; frame < inputs.channels(); ++frame) {
        const Samples gains = output.gains[frame];
        forEachIndex(gains.size(), [gains](int i) { gains[i] = quickSigmoid(gains[i]); });
        // The cross gain vanishes where all or nothing is dialogue.
        for (std::size_t band = 0; band < gains.size(); band += Gains) {
            const float both = gains[band + Mid] + gains[band + Side];
            gains[band + Cross] = (gains[band + Cross] - 0.5F) * both * (2 - both);
        }
        output.probability[frame] = quickSigmoid(presence[frame][0]);
    }
    return output;
}

} // namespace periphon::methods
