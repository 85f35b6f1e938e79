#include "dsp/neural/Layers.h"
#include "base/Random.h"
#include "support/Signals.h"
#include "support/Suite.h"

namespace periphon::test {

class LayersTest : public QObject {
    Q_OBJECT

    static QuantizedLayer randomLayer(int outputs, int inputs, unsigned seed)
    {
        QuantizedLayer layer{outputs, inputs, noise(outputs, seed, 0.01F), noise(outputs, seed + 1, 0.5F), {}};
        for (const float value : noise(outputs * inputs, seed + 2, 25))
            layer.weights.push_back(std::int8_t(clampTo(value, -127, 127)));
        return layer;
    }

    static Activations randomFrames(int frames, int width)
    {
        Activations made(frames, width);
        for (int frame = 0; frame < frames; ++frame)
            std::ranges::copy(noise(width, 50 + frame, 1), made[frame].begin());
        return made;
    }

    static double outputOf(const QuantizedLayer& layer, int row, const std::vector<double>& in)
    {
        double total = 0;
        for (int i = 0; i < layer.inputs; ++i)
            total += layer.weights[row * layer.inputs + i] * in[i];
        return total * layer.scales[row] + layer.biases[row];
    }

private slots:
    void tanhIsCloseAndReachesItsEnds()
    {
        for (int step = -800; step <= 800; ++step)
            CHECK_NEAR(quickTanh(0.01F * float(step)), std::tanh(0.01 * step), 1.1e-4);
        CHECK_NEAR(quickSigmoid(-1e9F), 0, 1e-6);
        CHECK_NEAR(quickSigmoid(1e9F), 1, 1e-6);
    }

    void mapsEachPlaceOfAnyNumberOfFrames()
    {
        const QuantizedLayer layer = randomLayer(7, 19, 1);
        for (const int places : {1, 3, 70}) {
            const Activations in = randomFrames(21, places * layer.inputs);
            const Activations out = mapped(DenseLayer(layer), in);
            for (int frame = 0; frame < in.channels(); ++frame) {
                for (int at = 0; at < out.frames(); ++at) {
                    const ConstSamples place = in[frame].subspan(at / layer.outputs * layer.inputs, layer.inputs);
                    CHECK_NEAR(out[frame][at], outputOf(layer, at % layer.outputs, {place.begin(), place.end()}), 1e-4);
                }
            }
        }
    }

    void convolvesWithZerosBeyondTheEnds()
    {
        constexpr int channels = 5, places = 6, frames = 4;
        const Activations in = randomFrames(frames, places * channels);
        const auto patchAt = [&](int frame, int place, int span) {
            std::vector<double> patch;
            for (int t = frame - span / 2; t <= frame + span / 2; ++t)
                for (int i = (place - 1) * channels; i < (place + 2) * channels; ++i)
                    patch.push_back(t < 0 || t >= frames || i < 0 || i >= in.frames() ? 0 : in[t][i]);
            return patch;
        };
        for (const auto& [span, stride] : {std::pair{1, 1}, {3, 1}, {3, 2}}) {
            const QuantizedLayer layer = randomLayer(4, span * 3 * channels, 7);
            const Activations out = convolved(DenseLayer(layer), in, channels, stride);
            QCOMPARE(out.frames(), 4 * places / stride);
            for (int frame = 0; frame < frames; ++frame)
                for (int at = 0; at < out.frames(); ++at)
                    CHECK_NEAR(out[frame][at],
                               std::max(0.0, outputOf(layer, at % 4, patchAt(frame, at / 4 * stride, span))), 1e-4);
        }
    }
};

PERIPHON_TEST(LayersTest);

} // namespace periphon::test

#include "LayersTest.moc"
