#include "dsp/spectral/Resynthesis.h"
#include "engine/voices/SilenceGate.h"
#include "engine/voices/SpeechLookAhead.h"

#include "dsp/filter/Decorrelator.h"
#include "dsp/filter/Lowpass.h"
#include "dsp/simd/Kernels.h"
#include "methods/speech/SpeechGuard.h"
#include "methods/upmix/Upmixer.h"
#include "space/speakers/ChannelRouting.h"

#include <utility>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

class BedVoice : public Part {
public:
    BedVoice(const CompileContext& context, const Source& source, const Settings& settings)
        : m_target(context.plan.target), m_layout(source.recording().format.layout), m_settings(settings),
          m_regions(source.sound()->speechRegions), m_gain(faderGain(source.gainDb)),
          m_upmixes(needsUpmix(m_layout, m_target.speakers->layout())),
          m_send(context.send(settings, encodeSpeakers(m_layout))),
          m_gate(SilenceGate::afterAverages(1 + (m_upmixes ? SpeechLookAhead::frames(m_target.framing) : 0),
                                            m_target.framing))
    {
        const SpeakerSetup& speakers = *m_target.speakers;
        m_routing =
            context.cache.keep<UpmixRouting>(source.id, std::tuple(m_layout, m_target.speakers, settings.upmix), [&] {
                return std::make_shared<UpmixRouting>(m_layout, speakers.panner, settings.upmix);
            });
        m_main = {Bus::Speakers, m_upmixes ? GainMatrix::identity(speakers.layout().size()) : m_routing->plain};
        m_controls = {settings.balance.directGain(), settings.ambientGain(), float(settings.upmix.centreWidth)};

        // Playback keeps listening while the guard is off, so that switching it loses no state.
        if (m_upmixes && (m_target.options.live || settings.speech.guard != SpeechParameters::Guard::Off))
            m_listensTo = settings.speech.detectIn;
        m_feed = context.feed(source, m_gate.reach());
        const auto recipe =
            std::tuple(m_feed, m_upmixes, m_listensTo, m_send.shape(), m_routing->fold.outputs(), settings.split.groups,
                       settings.split.average, settings.speech.suppressIn, m_routing->lfeSpeaker);
        m_state = context.state<State>(source.id, recipe, *this, source.id);
    }

    void process(Mix& mix) const override
    {
        static_assert(SilenceGate::run % SpeechDetector::framesPerStep == 0);
        if (m_gate.lasts(*m_feed, mix.block))
            return;
        State& s = *m_state;
        if (!std::exchange(s.started, true))
            processFrame(mix.block);
        processFrame(mix.block + 1);

        // Only the faders' change went through the transform, so at 0 dB this is the recording to the bit.
        const AudioBuffer& recorded = (*m_feed)[mix.block].audio;
        for (int channel = 0; channel < recorded.channels() && s.changedBlocks > 0; ++channel)
            addScaled(recorded[channel], 1, s.change.block()[channel]);
        const AudioBuffer& balanced = s.changedBlocks > 0 ? s.change.block() : recorded;
        m_send.play(balanced, s.send, mix, m_gain);
        if (!m_upmixes && mix.metering)
            mix.activity.addChannels(balanced, m_layout, m_gain * mix.fade);
        m_main.play(m_upmixes ? finishUpmix(balanced, mix) : balanced, s.main, mix, m_gain);
    }

    const void* state() const override { return m_state.get(); }

private:
    struct Upmixing {
        Upmixing(const Framing& framing, int channels, int speakers, unsigned seed)
            : upmixer(framing, channels, speakers), guard(framing), placed(framing, speakers),
              around(framing, channels), spread(speakers, channels), surround(speakers, framing.hop),
              decorrelator(framing.rate, speakers, seed), bass(1, framing.hop), lacking(channels, framing.hop)
        {
        }

        Upmixer upmixer;
        SpeechGuard guard;
        std::optional<Splitter> secondSplitter;
        Resynthesis placed;
        Resynthesis around;
        RampedMixer spread;
        AudioBuffer surround;
        Decorrelator decorrelator;
        AudioBuffer bass;
        Lowpass lowpass;
        AudioBuffer lacking;
    };

    struct State {
        State(const BedVoice& voice, SourceId id)
            : input(voice.m_target.framing, voice.m_layout, voice.m_listensTo, voice.m_settings.split),
              splitter(voice.m_target.framing, voice.m_layout, voice.m_settings.split),
              work(voice.m_layout.size(), voice.m_target.framing.bins()),
              change(voice.m_target.framing, voice.m_layout.size()), main(voice.m_main.mixer()),
              send(voice.m_send.mixer())
        {
            if (!voice.m_upmixes)
                return;
            upmixing.emplace(voice.m_target.framing, voice.m_layout.size(), voice.m_main.gains.outputs(), 100 + id);
            if (voice.m_settings.speech.suppressIn == SpeechParameters::Stage::Input)
                upmixing->secondSplitter.emplace(voice.m_target.framing, voice.m_layout, voice.m_settings.split);
        }

        bool started = false;
        SpeechLookAhead input;
        Splitter splitter;
        Spectra work;
        Resynthesis change;
        int changedBlocks = 0; // that it has yet to give, with the latest
        std::optional<Upmixing> upmixing;
        RampedMixer main;
        RampedMixer send;
    };

    void processFrame(BlockIndex index) const
    {
        State& s = *m_state;
        const Spectra& in = s.input.frame(index, *m_feed, m_settings.split, m_regions);
        s.splitter.process(in, m_settings.split);
        const bool rebalanced = m_controls.directGain != 1 || m_controls.ambientGain != 1;
        s.changedBlocks = rebalanced ? 2 : std::max(0, s.changedBlocks - 1);
        if (s.changedBlocks > 0) {
            for (int channel = 0; channel < in.channels(); ++channel) {
                scale(s.splitter.direct()[channel], m_controls.directGain - 1, s.work[channel]);
                addScaled(s.splitter.ambient()[channel], m_controls.ambientGain - 1, s.work[channel]);
            }
            s.change.take(s.work);
        }
        if (m_upmixes)
            upmixFrame(in);
    }

    void upmixFrame(const Spectra& in) const
    {
        State& s = *m_state;
        Upmixing& u = *s.upmixing;
        const bool guarded = m_settings.speech.guard != SpeechParameters::Guard::Off;
        const bool adaptive = m_settings.upmix.method == UpmixParameters::Method::Adaptive;
        Upmixer::Controls controls = m_controls;
        controls.speech = guarded ? s.input.presence() : 0;
        if (adaptive)
            u.upmixer.processAdaptive(s.splitter.direct(), s.splitter.ambient(), *m_routing, controls);
        else
            u.upmixer.processPassive(in, *m_routing, controls);

        Spectra& around = u.upmixer.around();
        if (guarded) {
            const ConstSamples gains =
                u.guard.process(s.splitter.direct(), s.splitter.ambient(), controls.speech, m_settings.speech);
            const bool splitsAgain = u.secondSplitter && adaptive;
            for (int channel = 0; channel < in.channels(); ++channel)
                multiply(splitsAgain ? in[channel] : around[channel], gains,
                         splitsAgain ? s.work[channel] : around[channel]);
            if (splitsAgain) {
                u.secondSplitter->process(s.work, m_settings.split);
                u.upmixer.replaceAround(u.secondSplitter->ambient(), controls);
            }
        }
        u.placed.take(u.upmixer.placed());
        u.around.take(around);
    }

    const AudioBuffer& finishUpmix(const AudioBuffer& balanced, Mix& mix) const
    {
        Upmixing& u = *m_state->upmixing;
        AudioBuffer& out = u.placed.block();
        for (int speaker = 0; speaker < out.channels(); ++speaker)
            if (u.decorrelator.isRinging(speaker))
                clear(u.surround[speaker]);
        u.spread.add(u.around.block(), m_routing->spread, 1, mix.first, u.surround);
        u.decorrelator.process(u.surround);
        if (mix.metering) {
            mix.activity.addChannels(out, m_target.speakers->layout(), m_gain * mix.fade);
            for (int speaker = 0; speaker < out.channels(); ++speaker)
                mix.activity.diffuse += square(m_gain * mix.fade) * meanSquare(u.surround[speaker]);
        }
        for (int speaker = 0; speaker < out.channels(); ++speaker)
            if (u.decorrelator.isRinging(speaker))
                addScaled(u.surround[speaker], 1, out[speaker]);

        if (m_routing->lfeSpeaker) {
            u.bass.clear();
            addMixed(balanced, m_routing->toLfe, 1, u.bass);
            u.lowpass.process(u.bass[0], m_settings.upmix.lfeCrossoverHz, m_target.framing.rate);
            addScaled(u.bass[0], 1, out[*m_routing->lfeSpeaker]);
        }
        if (m_routing->fold.outputs() > 0) {
            for (int channel = 0; channel < balanced.channels(); ++channel)
                copy(balanced[channel], u.lacking[channel]);
            addMixed(out, m_routing->fold, -1, u.lacking);
            addMixed(u.lacking, m_routing->correction, 1, out);
        }
        return out;
    }

    const Target& m_target;
    Layout m_layout;
    Settings m_settings;
    std::vector<SpeechRegion> m_regions;
    float m_gain;
    bool m_upmixes;
    Route m_send;
    SilenceGate m_gate;
    Route m_main;
    Upmixer::Controls m_controls;
    std::optional<SpeechParameters::Signal> m_listensTo;
    std::shared_ptr<const UpmixRouting> m_routing;
    std::shared_ptr<Feed> m_feed;
    std::shared_ptr<State> m_state;
};

} // namespace

NewPart bedVoice(const CompileContext& context, const Source& source, const Settings& settings)
{
    return std::make_unique<BedVoice>(context, source, settings);
}

} // namespace periphon::engine
