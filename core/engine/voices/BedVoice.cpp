#include "engine/voices/RoomSend.h"
#include "engine/voices/Voice.h"
#include "methods/chains/UpmixProcessor.h"
#include "space/speakers/ChannelRouting.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

SplitProcessor::Setup splitSetup(const VoiceRecipe::Member& bed, const Framing& framing)
{
    return {framing, bed.source->recording().format.layout, bed.settings.split.groups, bed.settings.split.average};
}

SplitProcessor::Parameters splitParameters(const Settings& settings)
{
    return {settings.split, settings.balance.directGain(), settings.ambientGain()};
}

class SplitVoice : public Voice {
public:
    SplitVoice(const CompileContext& context, const VoiceRecipe& recipe)
        : Voice(context, recipe), m_parameters(splitParameters(recipe.own.settings))
    {
        const SplitProcessor::Setup setup = splitSetup(recipe.own, target().framing);
        openFeed(context, SplitProcessor::timing(setup, m_parameters), averagesFadeSeconds, recipe.own.decodedStream());
        addRoute(0, roomSend(target(), recipe.own.settings, encodeSpeakers(setup.layout)));
        addRoute(0, {Bus::Speakers, routeChannels(setup.layout, target().speakers->panner)});
        m_processor = &keepState<SplitProcessor>(context, setup);
    }

private:
    void feed(HopIndex hop) const override { m_processor->process(*readInput(hop).audio, m_parameters); }
    const AudioBuffer& signal(int index) const override { return m_processor->output(index); }

    void meter(float level, Mix& mix) const override
    {
        mix.activity.addChannels(signal(0), source().recording().format.layout, level);
    }

    SplitProcessor::Parameters m_parameters;
    SplitProcessor* m_processor;
};

/// A routing takes a while to work out, so it is kept between plans.
struct KeptRouting {
    struct Recipe {
        Layout bed;
        std::shared_ptr<const SpeakerSetup> speakers;
        UpmixParameters upmix;

        bool operator==(const Recipe&) const = default;
    };

    explicit KeptRouting(const Recipe& recipe) : routing(recipe.bed, recipe.speakers->panner, recipe.upmix) {}

    UpmixRouting routing;
};

class UpmixVoice : public Voice {
public:
    UpmixVoice(const CompileContext& context, const VoiceRecipe& recipe) : Voice(context, recipe)
    {
        static_assert(SilenceGate::runHops % SpeechDetector::framesPerStep == 0);
        constexpr unsigned firstSeed = 100; // the buses and the room use the seeds below
        const Settings& settings = recipe.own.settings;
        UpmixProcessor::Setup setup{.bed = splitSetup(recipe.own, target().framing),
                                    .speakers = target().channels(Bus::Speakers),
                                    .suppressIn = settings.speech.suppressIn,
                                    .seed = firstSeed + source().id};
        // Playback keeps listening while the guard is off, so that switching it loses no state.
        if (target().options.live ||
            (settings.speech.guard != SpeechParameters::Guard::Off && !settings.upmix.decodesMatrix()))
            setup.listensTo = settings.speech.detectIn;
        m_routing = context.cache.keep<KeptRouting>(
            KeptRouting::Recipe{setup.bed.layout, target().speakers, settings.upmix}, source().id);
        m_parameters = {splitParameters(settings), settings.upmix, settings.speech, &m_routing->routing,
                        target().options.live};

        openFeed(context, UpmixProcessor::timing(setup, m_parameters), averagesFadeSeconds, recipe.own.decodedStream());
        addRoute(UpmixProcessor::Balanced, roomSend(target(), settings, encodeSpeakers(setup.bed.layout)));
        addRoute(UpmixProcessor::Speakers, {Bus::Speakers, GainMatrix::identity(setup.speakers)});
        // These two switches change the sound in a step, so they start a new voice, which is cross-faded.
        const Switches switches{m_routing->routing.lfeSpeaker, m_routing->routing.fold.outputs() > 0};
        m_processor = &keepState<SwitchedUpmix>(context, {setup, switches}).upmix;
    }

private:
    using Switches = std::pair<std::optional<int>, bool>;

    struct SwitchedUpmix {
        using Setup = std::pair<UpmixProcessor::Setup, Switches>;

        explicit SwitchedUpmix(const Setup& setup) : upmix(setup.first) {}

        UpmixProcessor upmix;
    };

    void feed(HopIndex hop) const override
    {
        const FeedInput::Hop& input = readInput(hop);
        if (input.isFromNewFeed)
            m_processor->forgetAhead();
        if (lookAheadHops() > 0)
            hearAhead(hop + lookAheadHops());
        m_processor->process(*input.audio, m_parameters);
    }

    void hearAhead(HopIndex hop) const override
    {
        m_processor->hearAhead(ownFeed()[hop].audio, m_parameters,
                               markAt(hop - SpeechDetector::lookAhead(target().framing)));
    }

    /// Whether the user has marked the start of that hop as speech or as none. Speech in any clip counts.
    std::optional<bool> markAt(HopIndex hop) const
    {
        constexpr float unmarked = -1;
        const Framing& framing = target().framing;
        const FrameCount frame = ownFeed().recipe().time.sceneFrame(framing.firstFrameOf(hop));
        float speech = unmarked;
        ownFeed().clips().forEachIn(frame, frame + framing.hop, [&](const ClipFrames& clip) {
            speech = std::max(speech, correctedSpeech(unmarked, clip.recordedPosition(frame) / framing.rate,
                                                      source().speechRegionsOf(source().clips()[clip.index])));
        });
        return speech == unmarked ? std::nullopt : std::optional(speech > 0);
    }

    const AudioBuffer& signal(int index) const override { return m_processor->output(index); }

    void meter(float level, Mix& mix) const override
    {
        const Layout& speakers = target().speakers->layout();
        for (int speaker = 0; speaker < speakers.size(); ++speaker)
            if (!speakers[speaker].lfe)
                mix.activity.addDirect(speakers[speaker].azimuth, square(level) * m_processor->directPowers()[speaker]);
        mix.activity.diffuse += square(level) * m_processor->ambientPower();
    }

    std::shared_ptr<const KeptRouting> m_routing;
    UpmixProcessor::Parameters m_parameters;
    UpmixProcessor* m_processor;
};

} // namespace

SharedPart splitVoice(const CompileContext& context, const VoiceRecipe& recipe)
{
    return std::make_shared<SplitVoice>(context, recipe);
}

SharedPart upmixVoice(const CompileContext& context, const VoiceRecipe& recipe)
{
    return std::make_shared<UpmixVoice>(context, recipe);
}

} // namespace periphon::engine
