#include "methods/speech/SpeechNetwork.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// Each block remembers twice as much as the one before, so a damaged count must not ask for many.
constexpr int mostSpeechBlocks = 8;

/// A block reads h[t − 2d], h[t − d] and h[t].
constexpr int tapsPerSpeechBlock = 3;

/// The order in which a GRU layer's outputs hold its gates.
enum GruGate { ResetGate, UpdateGate, CandidateGate, GruGates };

float gateOpening(float logit)
{
    constexpr float widestLogit = 30; // The gate is as good as shut or open here, and exp() cannot overflow.
    return 1 / (1 + std::exp(-clampTo(logit, -widestLogit, widestLogit)));
}

} // namespace

SpeechWeights::SpeechWeights(std::span<const unsigned char> bytes)
{
    constexpr int otherLayers = 4;
    const std::vector<Layer> layers = readLayers(bytes);
    requireOfModel(layers.size() >= otherLayers && layers.size() <= otherLayers + mostSpeechBlocks);
    const auto afterBlocks = layers.end() - (otherLayers - 1);
    entry = layers.front();
    blocks.assign(layers.begin() + 1, afterBlocks);
    gatesFromInput = afterBlocks[0];
    gatesFromMemory = afterBlocks[1];
    exit = afterBlocks[2];

    const int width = entry.outputs;
    const int memory = gatesFromMemory.inputs;
    for (const Layer& block : blocks)
        requireOfModel(block.inputs == tapsPerSpeechBlock * width && block.outputs == width);
    requireOfModel(gatesFromInput.inputs == width && gatesFromInput.outputs == GruGates * memory);
    requireOfModel(gatesFromMemory.outputs == GruGates * memory && exit.inputs == width + memory);
}

SpeechNetwork::SpeechNetwork(const SpeechWeights& weights)
    : m_weights(&weights), m_state(weights.exit.inputs), m_taps(tapsPerSpeechBlock * weights.entry.outputs),
      m_change(weights.entry.outputs), m_inputGates(weights.gatesFromInput.outputs),
      m_memoryGates(weights.gatesFromMemory.outputs), m_logits(weights.exit.outputs), m_rounded(QuantizedLayer::widest),
      m_totals(QuantizedLayer::widest)
{
    for (std::size_t block = 0; block < weights.blocks.size(); ++block)
        m_pasts.emplace_back(2 << block, weights.entry.outputs);
}

void SpeechNetwork::reset()
{
    for (AudioBuffer& past : m_pasts)
        past.clear();
    m_steps = 0;
    clear(m_state);
}

ConstSamples SpeechNetwork::step(ConstSamples input)
{
    const Samples hidden = Samples(m_state).first(m_weights->entry.outputs);
    apply(m_weights->entry, input, hidden);
    for (float& value : hidden)
        value = maxOf(value, 0);
    for (int block = 0; block < std::ssize(m_pasts); ++block)
        convolve(block, hidden);
    remember(hidden, Samples(m_state).subspan(hidden.size()));
    apply(m_weights->exit, m_state, m_logits);
    ++m_steps;
    return m_logits;
}

/// The input is rounded to 16 bits, so that the products with the 8-bit weights can be summed as integers.
void SpeechNetwork::apply(const SpeechWeights::Layer& layer, ConstSamples in, Samples out)
{
    constexpr float fullScale = 32000;    // This leaves room for rounding below 32767.
    constexpr float smallestPeak = 1e-6F; // An input of zeros must not make the unit zero.
    const float unit = maxOf(peak(in), smallestPeak) / fullScale;
    const float perUnit = 1 / unit;
    const std::span rounded = std::span(m_rounded).first(layer.inputs);
    const std::span totals = std::span(m_totals).first(layer.outputs);
    forEachIndex(layer.inputs,
                 [=](int i) { rounded[i] = static_cast<std::int16_t>(in[i] * perUnit + std::copysign(0.5F, in[i])); });
    dotRows(layer.weights, rounded, totals);
    forEachIndex(layer.outputs,
                 [&](int row) { out[row] = float(totals[row]) * unit * layer.scales[row] + layer.biases[row]; });
}

void SpeechNetwork::convolve(int block, Samples hidden)
{
    AudioBuffer& past = m_pasts[block];
    const int length = past.channels();
    const int oldest = static_cast<int>(m_steps % length);
    const std::size_t width = hidden.size();
    const Samples taps = m_taps;
    copy(past[oldest], taps.first(width));
    copy(past[(oldest + length / 2) % length], taps.subspan(width, width));
    copy(hidden, taps.last(width));
    copy(hidden, past[oldest]);
    apply(m_weights->blocks[block], taps, m_change);
    forEachIndex(width, [&](int i) { hidden[i] += maxOf(m_change[i], 0); });
}

void SpeechNetwork::remember(ConstSamples hidden, Samples memory)
{
    apply(m_weights->gatesFromInput, hidden, m_inputGates);
    apply(m_weights->gatesFromMemory, memory, m_memoryGates);
    const std::size_t size = memory.size();
    for (std::size_t i = 0; i < size; ++i) {
        const auto fromInput = [&](GruGate gate) { return m_inputGates[gate * size + i]; };
        const auto fromMemory = [&](GruGate gate) { return m_memoryGates[gate * size + i]; };
        const float recalled = gateOpening(fromInput(ResetGate) + fromMemory(ResetGate));
        const float kept = gateOpening(fromInput(UpdateGate) + fromMemory(UpdateGate));
        const float drive = fromInput(CandidateGate) + recalled * fromMemory(CandidateGate);
        const float candidate = 2 * gateOpening(2 * drive) - 1; // This is tanh(drive).
        memory[i] = candidate + kept * (memory[i] - candidate);
    }
}

} // namespace periphon::methods
