#include "base/Random.h"
#include "dsp/simd/Kernels.h"
#include "engine/voices/Voices.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;

namespace {

/// Pink noise at −20 dB RMS that repeats without a seam: 100 Hz to 16 kHz, or for an LFE 30 to 120 Hz.
Floats pinkLoop(const Framing& framing, bool lfe)
{
    const int size = 64 * framing.hop; // over a second, which is too long to be heard as a pattern
    Fft fft(size);
    Spectra spectrum(1, size / 2 + 1);
    Random random(1);
    for (int bin = 1; bin < size / 2; ++bin)
        if (const double hz = double(bin) * framing.rate / size;
            lfe ? hz >= 30 && hz <= 120 : hz >= 100 && hz <= 16'000)
            spectrum[0].set(bin, std::polar(float(1 / std::sqrt(hz)), float(random.uniform(0, 2 * pi))));
    fft.inverse(spectrum[0]);
    Floats loop(size);
    scale(fft.time(), 0.1F / std::sqrt(meanSquare(fft.time())), loop);
    return loop;
}

class TestNoise : public Part {
public:
    TestNoise(const CompileContext& context, int channel)
        : m_channel(channel),
          m_state(context.states.keep<State>(
              State::Setup{context.target->framing, context.target->speakers->layout()[channel].lfe}, channel))
    {
    }

    void process(Mix& mix) const override
    {
        State& state = *m_state;
        if (mix.block.isFirst())
            state.gain = {state.gain.to, mix.levelFor(1)};
        const Samples out = mix[Bus::Speakers][m_channel];
        addRamped(ConstSamples(state.loop).subspan(state.nextFrame), state.gain.from, state.gain.to, RampShape::Eased,
                  mix.block, out);
        state.nextFrame = (state.nextFrame + out.size()) % state.loop.size();
    }

    const void* state() const override { return m_state.get(); }

private:
    struct State {
        struct Setup {
            Framing framing;
            bool lfe = false;

            bool operator==(const Setup&) const = default;
        };

        explicit State(const Setup& setup) : loop(pinkLoop(setup.framing, setup.lfe)) {}

        Floats loop;
        std::size_t nextFrame = 0;
        HopRamp<float> gain;
    };

    int m_channel;
    std::shared_ptr<State> m_state;
};

} // namespace

SharedPart testNoise(const CompileContext& context, const int& channel)
{
    return std::make_shared<TestNoise>(context, channel);
}

} // namespace periphon::engine
