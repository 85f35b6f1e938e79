#include "engine/render/CompileContext.h"
#include "engine/voices/Placement.h"
#include "engine/voices/SilenceGate.h"

#include "dsp/simd/Kernels.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace scene;

namespace {

class PointVoice : public Part {
public:
    PointVoice(const CompileContext& context, const Source& source, const Settings& settings)
        : m_gate(0, Placement::tailBlocks(context.target)), m_feed(context.feed(source, m_gate.reach())),
          m_downmix(monoDownmix(source.recording(), settings, context.target.framing)),
          m_placement(context, source.id, source.path, settings, m_feed), m_gain(faderGain(source.gainDb)),
          m_signal(context.state<AudioBuffer>(source.id, 0, 1, context.target.framing.hop))
    {
    }

    void process(Mix& mix) const override
    {
        if (m_gate.lasts(*m_feed, mix.block))
            return;
        const AudioBuffer& audio = (*m_feed)[mix.block].audio;
        if (audio.channels() == 1 && m_downmix(0, 0) == 1)
            return m_placement.play(audio, m_gain, mix);
        m_signal->clear();
        addMixed(audio, m_downmix, 1, *m_signal);
        m_placement.play(*m_signal, m_gain, mix);
    }

    const void* state() const override { return m_placement.state(); }

private:
    SilenceGate m_gate;
    std::shared_ptr<Feed> m_feed;
    GainMatrix m_downmix;
    Placement m_placement;
    float m_gain;
    std::shared_ptr<AudioBuffer> m_signal;
};

} // namespace

NewPart pointVoice(const CompileContext& context, const Source& source, const Settings& settings)
{
    return std::make_unique<PointVoice>(context, source, settings);
}

} // namespace periphon::engine
