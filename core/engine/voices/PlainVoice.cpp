#include "engine/render/CompileContext.h"

#include "space/speakers/ChannelRouting.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace scene;

namespace {

class PlainVoice : public Part {
public:
    PlainVoice(const CompileContext& context, const Source& source, const Settings& settings)
        : m_feed(context.feed(source, {})), m_layout(source.recording().format.layout), m_gain(faderGain(source.gainDb))
    {
        const Target& target = context.target;
        const Format& format = source.recording().format;
        const GainMatrix toField = plainField(source.recording(), settings, target.framing);
        if (format.kind == Format::Kind::Binaural && target.isBinaural())
            m_main = {Bus::Ears, GainMatrix::identity(earCount)};
        else if (format.isBed())
            m_main = {Bus::Speakers, routeChannels(m_layout, target.speakers->panner)};
        else if (target.isAmbisonic())
            m_main = {Bus::Ambix, toField};
        else
            m_main = {target.fieldBus(), target.fields->linear * toField};
        m_send = context.send(settings, toField);
        m_state = context.state<State>(source.id, std::tuple(m_feed, m_main.shape(), m_send.shape()), m_main, m_send);
    }

    void process(Mix& mix) const override
    {
        const AudioBuffer& audio = (*m_feed)[mix.block].audio;
        m_main.play(audio, m_state->main, mix, m_gain);
        m_send.play(audio, m_state->send, mix, m_gain);
        if (mix.metering)
            mix.activity.addChannels(audio, m_layout, m_gain * mix.fade);
    }

    const void* state() const override { return m_state.get(); }

private:
    struct State {
        State(const Route& mainRoute, const Route& sendRoute) : main(mainRoute.mixer()), send(sendRoute.mixer()) {}

        RampedMixer main;
        RampedMixer send;
    };

    std::shared_ptr<Feed> m_feed;
    Layout m_layout;
    float m_gain;
    Route m_main;
    Route m_send;
    std::shared_ptr<State> m_state;
};

} // namespace

NewPart plainVoice(const CompileContext& context, const Source& source, const Settings& settings)
{
    return std::make_unique<PlainVoice>(context, source, settings);
}

} // namespace periphon::engine
