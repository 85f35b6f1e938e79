#include "engine/render/CompileContext.h"

#include "dsp/simd/Kernels.h"
#include "methods/parametric/EarDecoder.h"
#include "methods/parametric/SpeakerDecoder.h"

#include <utility>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

class ParametricVoice : public Part {
public:
    ParametricVoice(const CompileContext& context, const Source& source, const Settings& settings)
        : m_target(context.plan.target), m_feed(context.feed(source, {.ahead = 1, .stream = Feed::Stream::Coded})),
          m_parameters(settings.parametric), m_gain(faderGain(source.gainDb)),
          m_early{Bus::Head, GainMatrix::identity(earCount)}
    {
        const Layout& speakers = m_target.speakers->layout();
        const Layout& channels = source.recording().format.layout;
        const Rotation head(context.scene.listener.orientation);
        for (int channel = 0; channel < StreamChannels; ++channel) {
            m_speakers[channel] = speakers.find(channels[channel].label);
            m_directions[channel] =
                head.undo((m_speakers[channel] ? speakers[*m_speakers[channel]] : channels[channel]).direction());
        }
        GainMatrix downmix(2, m_feed->channels());
        downmix(0, 0) = downmix(1, 1) = 1;
        m_send = context.send(settings, encodeSpeakers(*Layout::named("stereo")) * downmix);
        m_state = context.state<State>(source.id, std::pair(m_feed, m_send.shape()), *this);
    }

    void process(Mix& mix) const override
    {
        State& s = *m_state;
        if (!std::exchange(s.started, true)) {
            s.transform.process((*m_feed)[mix.block - 1].audio, s.frame);
            processFrame(mix.block);
        }
        processFrame(mix.block + 1);
        m_early.play(s.decoder.early(), s.early, mix, m_gain);
        const float gain = m_gain * mix.fade;
        s.decoder.addLate(mix.first ? gain : s.gain, gain, mix.fft, mix.ears);
        s.gain = gain;
        m_send.play((*m_feed)[mix.block].audio, s.send, mix, m_gain);
        if (mix.metering)
            show(mix);
    }

    const void* state() const override { return m_state.get(); }

private:
    struct State {
        explicit State(const ParametricVoice& voice)
            : transform(voice.m_target.framing, voice.m_feed->channels()),
              frame(voice.m_feed->channels(), voice.m_target.framing.bins()), sums(3, frame.bins()),
              decoder(voice.m_target.framing, voice.m_target.head->partitions()), early(voice.m_early.mixer()),
              send(voice.m_send.mixer())
        {
        }

        bool started = false;
        float gain = 0;
        StftAnalyzer transform;
        Spectra frame;
        Spectra sums;
        EarDecoder decoder;
        RampedMixer early;
        RampedMixer send;
    };

    void processFrame(BlockIndex index) const
    {
        const Feed::Block& block = (*m_feed)[index];
        m_state->transform.process(block.audio, m_state->frame);
        m_state->decoder.process(m_state->frame, block.parameters, *m_target.head, m_directions, m_parameters);
    }

    /// What the loudspeakers would play.
    void show(Mix& mix) const
    {
        State& s = *m_state;
        const Bands& bands = s.decoder.bands();
        predictSums(s.frame, s.decoder.cues(), bands, s.sums);
        std::array<float, StreamChannels> powers{};
        for (int band = 0; band < bands.count(); ++band) {
            const Cues& cue = s.decoder.cues()[band];
            for (const auto& [sum, share, first, second] : {std::tuple{0, cue.sides[0], FrontLeft, BackLeft},
                                                            {1, cue.sides[1], FrontRight, BackRight},
                                                            {2, cue.centre, FrontCentre, LowFrequency}}) {
                const ConstSpectrum part = bandOf(s.sums[sum], bands, band);
                const float power = square(s.gain) * realProduct(part, part) * (sum == 2 ? 2.0F : 1.0F);
                powers[first] += power * square(share.first());
                powers[second] += power * square(share.second());
            }
        }
        for (int channel = 0; channel < StreamChannels; ++channel) {
            if (!m_speakers[channel])
                continue;
            mix.activity.speakers[*m_speakers[channel]] += powers[channel];
            mix.activity.addDirect(m_target.speakers->layout()[*m_speakers[channel]].azimuth,
                                   channel == LowFrequency ? 0 : powers[channel]);
        }
    }

    const Target& m_target;
    std::shared_ptr<Feed> m_feed;
    ParametricParameters m_parameters;
    float m_gain;
    Route m_early;
    Route m_send;
    StreamDirections m_directions;
    std::array<std::optional<int>, StreamChannels> m_speakers;
    std::shared_ptr<State> m_state;
};

} // namespace

NewPart parametricVoice(const CompileContext& context, const Source& source, const Settings& settings)
{
    return std::make_unique<ParametricVoice>(context, source, settings);
}

} // namespace periphon::engine
