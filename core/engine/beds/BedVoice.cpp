#include "engine/beds/BedJobs.h"
#include "engine/beds/SlowPart.h"
#include "engine/voices/RoomSend.h"
#include "engine/voices/Voice.h"
#include "methods/chains/UpmixProcessor.h"
#include "space/speakers/ChannelRouting.h"

#include <tuple>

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

/// The slow analyses of a bed, as its voice plays them.
class BedParts {
public:
    struct Setup {
        SlowPart::Setup reverberation;

        bool operator==(const Setup&) const = default;
    };

    struct State {
        explicit State(const Setup& setup) : reverberation(setup.reverberation) {}

        SlowPart::State reverberation;
    };

    BedParts(const CompileContext& context, const VoiceRecipe& recipe) : BedParts(context, jobsOf(context, recipe)) {}

    Setup setup() const { return {m_reverberation.setup()}; }

    /// Gives the split what has been found in the frame that ends with that hop.
    void find(HopIndex hop, const Spectra& frame, State& state, SplitProcessor::Parameters& parameters) const
    {
        parameters.reverberation = m_reverberation.process(hop, frame, state.reverberation);
    }

private:
    static constexpr int latencyHops = 1; // of the split, and so of the upmix

    static BedJobs jobsOf(const CompileContext& context, const VoiceRecipe& recipe)
    {
        io::FileTimes now;
        return BedJobs::of(recipe.own, context.target->framing, now);
    }

    BedParts(const CompileContext& context, const BedJobs& jobs)
        : m_reverberation(context, jobs.reverberation, latencyHops)
    {
    }

    SlowPart m_reverberation;
};

class SplitVoice : public Voice {
public:
    SplitVoice(const CompileContext& context, const VoiceRecipe& recipe)
        : Voice(context, recipe), m_parts(context, recipe), m_parameters(splitParameters(recipe.own.settings))
    {
        const SplitProcessor::Setup setup = splitSetup(recipe.own, target().framing);
        openFeed(context, SplitProcessor::timing(setup, m_parameters), averagesFadeSeconds, recipe.own.decodedStream());
        addRoute(0, roomSend(target(), recipe.own.settings, encodeSpeakers(setup.layout)));
        addRoute(0, {Bus::Speakers, routeChannels(setup.layout, target().speakers->panner)});
        m_kept = &keepState<KeptSplit>(context, {setup, m_parts.setup()});
    }

private:
    struct KeptSplit {
        using Setup = std::pair<SplitProcessor::Setup, BedParts::Setup>;

        explicit KeptSplit(const Setup& setup) : split(setup.first), parts(setup.second) {}

        SplitProcessor split;
        BedParts::State parts;
    };

    void feed(HopIndex hop) const override
    {
        const AudioBuffer& in = *readInput(hop).audio;
        const Spectra& frame = m_kept->split.analyze(in);
        SplitProcessor::Parameters parameters = m_parameters;
        m_parts.find(hop, frame, m_kept->parts, parameters);
        m_kept->split.process(in, frame, parameters);
    }

    const AudioBuffer& signal(int index) const override { return m_kept->split.output(index); }

    void meter(float level, Mix& mix) const override
    {
        mix.activity.addChannels(signal(0), source().recording().format.layout, level);
    }

    BedParts m_parts;
    SplitProcessor::Parameters m_parameters;
    KeptSplit* m_kept;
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
    UpmixVoice(const CompileContext& context, const VoiceRecipe& recipe)
        : Voice(context, recipe), m_parts(context, recipe)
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
        SwitchedUpmix& kept = keepState<SwitchedUpmix>(context, {setup, switches, m_parts.setup()});
        m_processor = &kept.upmix;
        m_partsState = &kept.parts;
    }

private:
    using Switches = std::pair<std::optional<int>, bool>;

    struct SwitchedUpmix {
        using Setup = std::tuple<UpmixProcessor::Setup, Switches, BedParts::Setup>;

        explicit SwitchedUpmix(const Setup& setup) : upmix(std::get<0>(setup)), parts(std::get<2>(setup)) {}

        UpmixProcessor upmix;
        BedParts::State parts;
    };

    void feed(HopIndex hop) const override
    {
        const FeedInput::Hop& input = readInput(hop);
        if (input.isFromNewFeed)
            m_processor->forgetAhead();
        if (lookAheadHops() > 0)
            hearAhead(hop + lookAheadHops());
        const Spectra& frame = m_processor->analyze(*input.audio);
        UpmixProcessor::Parameters parameters = m_parameters;
        m_parts.find(hop, frame, *m_partsState, parameters.balance);
        m_processor->process(*input.audio, frame, parameters);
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

    BedParts m_parts;
    std::shared_ptr<const KeptRouting> m_routing;
    UpmixProcessor::Parameters m_parameters;
    UpmixProcessor* m_processor;
    BedParts::State* m_partsState;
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
