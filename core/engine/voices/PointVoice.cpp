#include "engine/input/FieldConversion.h"
#include "engine/voices/Voice.h"

namespace periphon::engine {

using namespace dsp;

namespace {

class PointVoice : public Voice {
public:
    PointVoice(const CompileContext& context, const VoiceRecipe& recipe)
        : Voice(context, recipe),
          m_downmix(monoDownmix(source().recording(), recipe.own.settings.tetrahedron, target().framing)),
          m_isMono(m_downmix == GainMatrix::identity(1))
    {
        const Placement& placement = place({context, source().path, recipe.listener, recipe.own.settings});
        openFeed(context, {.tailFrames = placement.tailFrames()}, 0, recipe.own.decodedStream());
        m_mono = &keepState<MonoHop>(context, {m_isMono ? 0 : target().framing.hop, m_downmix}).audio;
    }

private:
    /// The downmix is not ramped. It is part of the setup, so that another one starts a new voice, which is
    /// cross-faded.
    struct MonoHop {
        using Setup = std::pair<int, GainMatrix>;

        explicit MonoHop(const Setup& setup) : audio(1, setup.first) {}

        AudioBuffer audio;
    };

    void feed(HopIndex hop) const override
    {
        const AudioBuffer& audio = *readInput(hop).audio;
        if (m_isMono)
            return;
        m_mono->clear();
        addMixed(audio, m_downmix, 1, *m_mono);
    }

    const AudioBuffer& signal(int /*index*/) const override { return m_isMono ? *latestInput().audio : *m_mono; }

    GainMatrix m_downmix;
    bool m_isMono;
    AudioBuffer* m_mono;
};

} // namespace

SharedPart pointVoice(const CompileContext& context, const VoiceRecipe& recipe)
{
    return std::make_shared<PointVoice>(context, recipe);
}

} // namespace periphon::engine
