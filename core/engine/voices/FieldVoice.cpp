#include "engine/input/FieldConversion.h"
#include "engine/voices/RoomSend.h"
#include "engine/voices/Voice.h"
#include "methods/dirac/DiracProcessor.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

class FieldVoice : public Voice {
public:
    FieldVoice(const CompileContext& context, const VoiceRecipe& recipe)
        : Voice(context, recipe), m_edits{source().sound()->wedges, recipe.own.settings.balance.directGain(),
                                          recipe.own.settings.ambientGain()},
          m_decodes(!target().isAmbisonic() && recipe.own.settings.dirac.decoder == DiracParameters::Decoder::Dirac)
    {
        const Settings& settings = recipe.own.settings;
        m_parameters = {settings.dirac, &m_edits, Rotation(settings.field), &target().fields->panner,
                        target().options.live};
        if (target().options.output.isDirac())
            m_parameters.dirac.betaRule = DiracParameters::BetaRule::KeepDiffuseness;

        const GainMatrix turn = rotateField(m_parameters.rotation);
        const Route send = roomSend(target(), settings, turn);
        const int speakers = m_decodes ? target().fields->layout().size() : 0;
        addRoute(DiracProcessor::Field, send);
        if (m_decodes) {
            addRoute(DiracProcessor::Direct, {target().fieldBus(), GainMatrix::identity(speakers)});
            addRoute(DiracProcessor::Diffuse, {Bus::Diffuse, microphonesForDiffuse(turn)});
        }
        addRoute(m_decodes ? DiracProcessor::Linear : DiracProcessor::Field, linearRoute(target(), turn));

        const DiracProcessor::Setup setup{fieldSourceOf(source().recording(), settings.tetrahedron, target().framing),
                                          speakers, !m_decodes || send.exists()};
        openFeed(context, DiracProcessor::timing(setup, m_parameters), averagesFadeSeconds, Feed::Stream::Coded);
        m_processor = &keepState<DiracProcessor>(context, setup);
    }

private:
    /// A mono stream knows only W of the diffuse sound. A stereo stream's Y is its own, so it is not turned.
    GainMatrix microphonesForDiffuse(const GainMatrix& turn) const
    {
        const Layout& layout = target().fields->layout();
        const double omni = m_parameters.dirac.microphoneOmni;
        switch (source().recording().format.kind) {
        case Format::Kind::Dirac:
            return diffuseMicrophones(layout, 1, {acn::W});
        case Format::Kind::StereoDirac:
            return diffuseMicrophones(layout, omni, {acn::W, acn::Y});
        default:
            return virtualMicrophones(layout, omni) * turn;
        }
    }

    void feed(HopIndex hop) const override
    {
        const FeedInput::Hop& input = readInput(hop);
        DiracProcessor::Parameters parameters = m_parameters;
        parameters.streamRecord = input.streamRecord;
        m_processor->process(*input.audio, parameters);
    }

    const AudioBuffer& signal(int index) const override { return m_processor->output(index); }

    /// What DirAC decodes as diffuse is measured on the diffuse bus.
    void meter(float level, Mix& mix) const override
    {
        for (const Tile& tile : m_processor->tiles()) {
            const float power = square(level) * tile.energy;
            mix.activity.addDirect(m_parameters.rotation(tile.direction).azimuth(), power * (1 - tile.diffuseness));
            if (!m_decodes)
                mix.activity.diffuse += power * tile.diffuseness;
        }
    }

    FieldEdits m_edits;
    bool m_decodes;
    DiracProcessor::Parameters m_parameters;
    DiracProcessor* m_processor;
};

} // namespace

SharedPart fieldVoice(const CompileContext& context, const VoiceRecipe& recipe)
{
    return std::make_shared<FieldVoice>(context, recipe);
}

} // namespace periphon::engine
