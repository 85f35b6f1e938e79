#include "dsp/neural/Layers.h"

#include "dsp/simd/Kernels.h"
#include "dsp/simd/MatrixKernels.h"
#include "dsp/simd/Vectorized.h"

#include <array>

namespace periphon::dsp {

using namespace base;

namespace {

enum LstmGate { InputGate, ForgetGate, CandidateGate, OutputGate, LstmGates };

/// A row with the zeros that follow it, which make it as long as dotEach() needs.
ConstSamples paddedRow(const AudioBuffer& rows, int row)
{
    return {rows[row].data(), rows.stride()};
}

/// Takes one frame's gates for each place, and renews its cell and its memory.
void stepLstm(ConstSamples gates, Samples cells, AudioBuffer& memories)
{
    const int size = memories.frames();
    for (int place = 0; place < memories.channels(); ++place) {
        const float* gate = &gates[place * LstmGates * size];
        forEachIndex(size, [=, cell = &cells[place * size], memory = memories[place].data()](int i) {
            cell[i] = quickSigmoid(gate[ForgetGate * size + i]) * cell[i] +
                      quickSigmoid(gate[InputGate * size + i]) * quickTanh(gate[CandidateGate * size + i]);
            memory[i] = quickSigmoid(gate[OutputGate * size + i]) * quickTanh(cell[i]);
        });
    }
}

} // namespace

DenseLayer::DenseLayer(const QuantizedLayer& layer) : m_weights(layer.outputs, layer.inputs), m_biases(layer.biases)
{
    for (int row = 0; row < layer.outputs; ++row) {
        for (int i = 0; i < layer.inputs; ++i)
            m_weights[row][i] = layer.scales[row] * float(layer.weights[row * layer.inputs + i]);
        m_rows.push_back(paddedRow(m_weights, row));
    }
}

void DenseLayer::apply(const AudioBuffer& rows, Samples out) const
{
    std::array<ConstSamples, 64> some;
    for (int first = 0; first < rows.channels(); first += some.size()) {
        const int count = std::min<int>(some.size(), rows.channels() - first);
        for (int row = 0; row < count; ++row)
            some[row] = paddedRow(rows, first + row);
        dotEach(std::span(some).first(count), m_rows, out.subspan(first * outputs(), count * outputs()));
    }
    for (int row = 0; row < rows.channels(); ++row)
        addScaled(m_biases, 1, out.subspan(row * outputs(), outputs()));
}

Activations mapped(const DenseLayer& layer, const Activations& in)
{
    // Several frames at once use each weight more often while it is in the processor's cache.
    constexpr int fewestRows = 16;
    const int places = in.frames() / layer.inputs();
    const int together = std::max(1, fewestRows / places);
    Activations out(in.channels(), places * layer.outputs());
    AudioBuffer rows(together * places, layer.inputs());
    Floats results(together * out.frames());
    for (int first = 0; first < in.channels(); first += together) {
        const int count = std::min(together, in.channels() - first);
        for (int row = 0; row < count * places; ++row)
            std::copy_n(&in[first + row / places][row % places * layer.inputs()], layer.inputs(), rows[row].begin());
        layer.apply(rows, results);
        for (int frame = 0; frame < count; ++frame)
            std::copy_n(&results[frame * out.frames()], out.frames(), out[first + frame].begin());
    }
    return out;
}

Activations convolved(const DenseLayer& layer, const Activations& in, int channels, int stride)
{
    const int run = 3 * channels;
    const int span = layer.inputs() / run;
    const int places = in.frames() / channels / stride;
    Activations out(in.channels(), places * layer.outputs());
    AudioBuffer patches(places, layer.inputs());
    Floats bordered(in.frames() + 2 * channels);
    for (int frame = 0; frame < in.channels(); ++frame) {
        for (int step = 0; step < span; ++step) {
            const int heard = frame + step - span / 2;
            if (heard >= 0 && heard < in.channels())
                std::ranges::copy(in[heard], &bordered[channels]);
            else
                clear(bordered);
            for (int place = 0; place < places; ++place)
                std::copy_n(&bordered[place * stride * channels], run, &patches[place][step * run]);
        }
        layer.apply(patches, out[frame]);
        forEachIndex(out.frames(), [row = out[frame]](int i) { row[i] = maxOf(row[i], 0); });
    }
    return out;
}

Activations normalized(Activations in, int channels)
{
    constexpr float leastVariance = 1e-3F; // as in training
    for (int frame = 0; frame < in.channels(); ++frame) {
        for (int first = 0; first < in.frames(); first += channels) {
            const Samples place = in[frame].subspan(first, channels);
            forEachIndex(channels, [place, mean = sum(place) / float(channels)](int i) { place[i] -= mean; });
            scale(place, 1 / std::sqrt(meanSquare(place) + leastVariance), place);
        }
    }
    return in;
}

Activations remembered(std::span<const DenseLayer, 4> layers, const Activations& in)
{
    const int places = in.frames() / layers[0].inputs();
    const int size = layers[1].inputs();
    Activations out(in.channels(), places * 2 * size);
    for (const int direction : {0, 1}) {
        const Activations drive = mapped(layers[2 * direction], in);
        AudioBuffer memories(places, size);
        Floats cells(places * size);
        Floats gates(drive.frames());
        for (int step = 0; step < in.channels(); ++step) {
            const int frame = direction == 0 ? step : in.channels() - 1 - step;
            layers[2 * direction + 1].apply(memories, gates);
            addScaled(drive[frame], 1, gates);
            stepLstm(gates, cells, memories);
            for (int place = 0; place < places; ++place)
                std::ranges::copy(memories[place], &out[frame][(2 * place + direction) * size]);
        }
    }
    return out;
}

} // namespace periphon::dsp
