#include "base/Random.h"
#include "dsp/simd/Kernels.h"
#include "engine/render/CompileContext.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;

namespace {

/// Pink noise at −20 dB RMS that repeats without a seam: 100 Hz to 16 kHz, or for an LFE 30 to 120 Hz.
Floats pinkLoop(const Framing& framing, bool lfe)
{
    const int size = 64 * framing.hop;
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
        : m_channel(channel), m_state(context.state<State>(0, channel, context.target.framing,
                                                           context.target.speakers->layout()[channel].lfe))
    {
    }

    void process(Mix& mix) const override
    {
        State& s = *m_state;
        const Samples out = mix[Bus::Speakers][m_channel];
        addRamped(ConstSamples(s.loop).subspan(s.next, out.size()), s.gain, mix.fade, RampShape::Eased, out);
        s.gain = mix.fade;
        s.next = (s.next + out.size()) % s.loop.size();
    }

    const void* state() const override { return m_state.get(); }

private:
    struct State {
        State(const Framing& framing, bool lfe) : loop(pinkLoop(framing, lfe)) {}

        Floats loop;
        std::size_t next = 0;
        float gain = 0;
    };

    int m_channel;
    std::shared_ptr<State> m_state;
};

} // namespace

NewPart testNoise(const CompileContext& context, int channel)
{
    context.plan.frames = std::numeric_limits<FrameCount>::max();
    return std::make_unique<TestNoise>(context, channel);
}

} // namespace periphon::engine
