#include "dsp/spectral/Resynthesis.h"
#include "engine/render/CompileContext.h"
#include "engine/voices/SilenceGate.h"

#include "dsp/simd/Kernels.h"
#include "engine/input/FieldSource.h"
#include "methods/dirac/DiracDecoder.h"

#include <utility>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

class FieldVoice : public Part {
public:
    FieldVoice(const CompileContext& context, const Source& source, const Settings& settings)
        : m_target(context.plan.target), m_gate(SilenceGate::afterAverages(1, m_target.framing)),
          m_feed(context.feed(source, m_gate.reach())), m_dirac(settings.dirac),
          m_edits{source.sound()->wedges, settings.balance.directGain(), settings.ambientGain()},
          m_rotation(settings.field), m_gain(faderGain(source.gainDb)),
          m_decodes(!m_target.isAmbisonic() && m_dirac.decoder == DiracParameters::Decoder::Dirac)
    {
        const Format& format = source.recording().format;
        const GainMatrix turn = rotateField(m_rotation);
        if (m_target.options.output.isDirac())
            m_dirac.betaRule = DiracParameters::BetaRule::KeepDiffuseness;
        m_send = context.send(settings, turn);
        m_linear = m_target.isAmbisonic() ? Route{Bus::Ambix, turn}
                                          : Route{m_target.fieldBus(), m_target.fields->linear * turn};
        if (m_decodes) {
            const Layout& layout = m_target.fields->layout();
            // A stereo stream's Y is its own, so it is not turned.
            const GainMatrix microphones = format.kind == Format::Kind::Dirac ? diffuseMicrophones(layout, 1, {acn::W})
                                           : format.isDirac()
                                               ? diffuseMicrophones(layout, m_dirac.microphoneOmni, {acn::W, acn::Y})
                                               : virtualMicrophones(layout, m_dirac.microphoneOmni) * turn;
            m_direct = {m_target.fieldBus(), GainMatrix::identity(layout.size())};
            m_diffuse = {Bus::Diffuse, microphones};
        }
        const auto recipe = std::tuple(m_feed, m_decodes, m_send.shape(), settings.tetrahedron);
        m_state = context.state<State>(source.id, recipe, *this, source.recording(), settings.tetrahedron);
    }

    void process(Mix& mix) const override
    {
        if (m_gate.lasts(*m_feed, mix.block))
            return;
        State& s = *m_state;
        const bool needsFrames = m_decodes || mix.metering || !s.source.isPlainMatrix() || !m_edits.changeNothing();
        if (needsFrames && !std::exchange(s.started, true)) {
            s.source.process((*m_feed)[mix.block - 1], m_edits, m_dirac);
            processFrame(mix.block, mix);
        }
        if (needsFrames)
            processFrame(mix.block + 1, mix);

        if (needsField()) {
            AudioBuffer& field = s.change.block();
            if (!needsFrames)
                field.clear();
            if (s.source.isPlainMatrix())
                addMixed((*m_feed)[mix.block].audio, s.source.matrix(), 1, field);
            m_send.play(field, s.send, mix, m_gain);
            if (!m_decodes)
                m_linear.play(field, s.linear, mix, m_gain);
        }
        if (m_decodes) {
            m_direct.play(s.directPart.block(), s.direct, mix, m_gain);
            m_diffuse.play(s.diffusePart.block(), s.diffuse, mix, m_gain);
            m_linear.play(s.linearPart.block(), s.linear, mix, m_gain);
        }
    }

    const void* state() const override { return m_state.get(); }

private:
    struct State {
        State(const FieldVoice& voice, const Recording& recording, const Tetrahedron& microphone)
            : framing(voice.m_target.framing), source(recording, microphone, framing), editor(framing),
              analyzer(framing), decoder(framing, voice.m_direct.gains.outputs()),
              edited(fieldChannels, framing.bins()), change(framing, fieldChannels),
              directPart(framing, voice.m_direct.gains.outputs()), diffusePart(framing, fieldChannels),
              linearPart(framing, fieldChannels), direct(voice.m_direct.mixer()), diffuse(voice.m_diffuse.mixer()),
              linear(voice.m_linear.mixer()), send(voice.m_send.mixer())
        {
        }

        bool started = false;
        Framing framing;
        FieldSource source;
        FieldEditor editor;
        DiracAnalyzer analyzer;
        DiracDecoder decoder;
        Spectra edited;
        Resynthesis change; // what the field has beyond the plain matrix of its channels
        Resynthesis directPart;
        Resynthesis diffusePart;
        Resynthesis linearPart;
        RampedMixer direct;
        RampedMixer diffuse;
        RampedMixer linear;
        RampedMixer send;
    };

    bool needsField() const { return !m_decodes || m_send.exists(); }

    void processFrame(BlockIndex index, Mix& mix) const
    {
        State& s = *m_state;
        const Spectra& original = s.source.process((*m_feed)[index], m_edits, m_dirac);
        const StreamExpander* stream = s.source.stream();
        for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
            copy(original[component], s.edited[component]);
        if (stream == nullptr && !m_edits.changeNothing())
            s.editor.process(s.edited, m_edits, m_dirac.averageSeconds);

        if (m_decodes || mix.metering) {
            const std::vector<Tile>& tiles =
                stream != nullptr ? stream->tiles() : s.analyzer.process(s.edited, m_dirac.averageSeconds);
            if (m_decodes)
                decode(tiles);
            if (mix.metering && index > mix.block)
                show(tiles, mix);
        }
        if (!needsField())
            return;
        for (int component = 0; component < fieldChannels && s.source.isPlainMatrix(); ++component)
            addScaled(original[component], -1, s.edited[component]);
        s.change.take(s.edited);
    }

    void decode(const std::vector<Tile>& tiles) const
    {
        State& s = *m_state;
        const DiracDecoder::Controls controls{.rotation = m_rotation, .linearBlend = float(m_dirac.linearBlend)};
        if (const StreamExpander* stream = s.source.stream())
            s.decoder.processStream(s.edited, stream->measured(), tiles, m_target.fields->panner, controls);
        else
            s.decoder.processField(s.edited, tiles, m_target.fields->panner, controls);
        s.directPart.take(s.decoder.direct());
        s.diffusePart.take(s.decoder.diffuse());
        s.linearPart.take(s.decoder.linear());
    }

    void show(const std::vector<Tile>& tiles, Mix& mix) const
    {
        for (const Tile& tile : tiles) {
            const float power = square(m_gain * mix.fade) * tile.energy;
            mix.activity.addDirect(m_rotation(tile.direction).azimuth(), power * (1 - tile.diffuseness));
            if (!m_decodes) // else it is measured on the diffuse bus
                mix.activity.diffuse += power * tile.diffuseness;
        }
    }

    const Target& m_target;
    SilenceGate m_gate;
    std::shared_ptr<Feed> m_feed;
    DiracParameters m_dirac;
    FieldEdits m_edits;
    Rotation m_rotation;
    float m_gain;
    bool m_decodes;
    Route m_direct;
    Route m_diffuse;
    Route m_linear;
    Route m_send;
    std::shared_ptr<State> m_state;
};

} // namespace

NewPart fieldVoice(const CompileContext& context, const Source& source, const Settings& settings)
{
    return std::make_unique<FieldVoice>(context, source, settings);
}

} // namespace periphon::engine
