#include "engine/voices/RoomSend.h"
#include "engine/voices/Voice.h"
#include "methods/parametric/EarDecoder.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;

namespace {

class ParametricVoice : public Voice {
public:
    ParametricVoice(const CompileContext& context, const VoiceRecipe& recipe) : Voice(context, recipe)
    {
        const Layout& speakers = target().speakers->layout();
        const Layout& channels = source().recording().format.layout;
        const Rotation head(recipe.listener.orientation);
        m_parameters.parametric = recipe.own.settings.parametric;
        for (int channel = 0; channel < StreamChannels; ++channel) {
            m_speakers[channel] = speakers.find(channels[channel].label);
            m_parameters.directions[channel] =
                head.undo((m_speakers[channel] ? speakers[*m_speakers[channel]] : channels[channel]).direction());
        }

        EarDecoder::Setup setup{.framing = target().framing, .head = target().head.get()};
        openFeed(context, EarDecoder::timing(setup, m_parameters), 0, Feed::Stream::Coded);
        setup.channels = ownFeed().channels();
        addRoute(EarDecoder::Ears, {Bus::Head, GainMatrix::identity(earCount)});
        addRoute(EarDecoder::Downmix,
                 roomSend(target(), recipe.own.settings, encodeSpeakers(*Layout::named("stereo"))));
        m_decoder = &keepState<EarDecoder>(context, setup);
    }

private:
    void feed(HopIndex hop) const override
    {
        const FeedInput::Hop& input = readInput(hop);
        EarDecoder::Parameters parameters = m_parameters;
        parameters.cueRecord = input.streamRecord;
        m_decoder->process(*input.audio, parameters);
    }

    const AudioBuffer& signal(int index) const override { return m_decoder->output(index); }

    /// The meters show what the loudspeakers would play.
    void meter(float level, Mix& mix) const override
    {
        const std::array powers = m_decoder->channelPowers();
        for (int channel = 0; channel < StreamChannels; ++channel) {
            if (!m_speakers[channel])
                continue;
            const float power = square(level) * powers[channel];
            mix.activity.speakers[*m_speakers[channel]] += power;
            if (channel != LowFrequency)
                mix.activity.addDirect(target().speakers->layout()[*m_speakers[channel]].azimuth, power);
        }
    }

    EarDecoder::Parameters m_parameters;
    std::array<std::optional<int>, StreamChannels> m_speakers;
    EarDecoder* m_decoder;
};

} // namespace

SharedPart parametricVoice(const CompileContext& context, const VoiceRecipe& recipe)
{
    return std::make_shared<ParametricVoice>(context, recipe);
}

} // namespace periphon::engine
