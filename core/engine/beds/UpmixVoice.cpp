#include "engine/beds/BedVoice.h"
#include "engine/voices/RoomSend.h"
#include "methods/chains/UpmixProcessor.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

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

/// The upmix of separated dialogue, which sends nothing around and has no wider stage than the front loudspeakers.
UpmixParameters inFront(UpmixParameters upmix)
{
    upmix.stageWidth = std::min(upmix.width(), 2 * frontHalfWidth);
    upmix.style = UpmixParameters::Style::DirectAmbient;
    upmix.rearShare = 0;
    return upmix;
}

/// It has one upmix for the bed. With the guard `separate`, that takes the background, and a second the dialogue.
class UpmixVoice : public BedVoice {
public:
    UpmixVoice(const CompileContext& context, const VoiceRecipe& recipe) : BedVoice(context, recipe)
    {
        static_assert(SilenceGate::runHops % SpeechDetector::framesPerStep == 0);
        constexpr unsigned firstSeed = 100; // the buses and the room use the seeds below
        const Settings& settings = recipe.own.settings;
        const bool isApart = upmixesDialogueApart(recipe.own, target().speakers->layout());
        UpmixProcessor::Setup setup{.bed = splitSetup,
                                    .speakers = target().channels(Bus::Speakers),
                                    .suppressIn = settings.speech.suppressIn,
                                    .seed = firstSeed + source().id};
        // Playback keeps listening while the guard is off, so that switching it loses no state. It also needs the
        // detector until the dialogue is separated, which an export waits for.
        if (target().options.live ||
            (settings.speech.guard != SpeechParameters::Guard::Off && !settings.upmix.decodesMatrix() && !isApart))
            setup.listensTo = settings.speech.detectIn;
        addPart(context, settings.upmix, settings.speech);
        if (isApart)
            addPart(context, inFront(settings.upmix), {.guard = SpeechParameters::Guard::Off});

        openBed(context, recipe, UpmixProcessor::timing(setup, m_parts[0].parameters));
        for (int part = 0; part < std::ssize(m_parts); ++part) {
            const int first = part * UpmixProcessor::outputCount;
            addRoute(first + UpmixProcessor::Balanced, roomSend(target(), settings, encodeSpeakers(splitSetup.layout)));
            addRoute(first + UpmixProcessor::Speakers, {Bus::Speakers, GainMatrix::identity(setup.speakers)});
        }
        const UpmixRouting& routing = m_parts[0].routing->routing;
        m_kept = &keepState<Kept>(context, {dialogueSetup(), reverberation.setup(), setup, isApart, routing.lfeSpeaker,
                                            routing.fold.outputs() > 0});
    }

private:
    struct BedPart {
        std::shared_ptr<const KeptRouting> routing;
        UpmixProcessor::Parameters parameters;
    };

    struct Kept {
        struct Setup {
            DialogueState::Setup dialogue;
            SlowPart::Setup reverberation;
            UpmixProcessor::Setup upmix;
            bool isApart;
            // These two switches change the sound in a step, so they start a new voice, which is cross-faded.
            std::optional<int> lfeSpeaker;
            bool foldsExactly;

            bool operator==(const Setup&) const = default;
        };

        struct Chain {
            SlowPart::State reverberation;
            UpmixProcessor upmix;
        };

        explicit Kept(const Setup& setup) : dialogue(setup.dialogue)
        {
            chains.push_back({SlowPart::State(setup.reverberation), UpmixProcessor(setup.upmix)});
            if (setup.isApart)
                chains.push_back(
                    {SlowPart::State(setup.reverberation), UpmixProcessor({setup.upmix.bed, setup.upmix.speakers})});
        }

        DialogueState dialogue;
        std::vector<Chain> chains; // one for each part
    };

    void addPart(const CompileContext& context, const UpmixParameters& upmix, const SpeechParameters& speech)
    {
        const int key = 2 * source().id + static_cast<int>(m_parts.size());
        const auto routing =
            context.cache.keep<KeptRouting>(KeptRouting::Recipe{splitSetup.layout, target().speakers, upmix}, key);
        m_parts.push_back({routing, {splitParameters, upmix, speech, &routing->routing, target().options.live}});
    }

    void feed(HopIndex hop) const override
    {
        const std::optional<Input> input = readBed(hop, m_kept->dialogue);
        if (!input)
            return;
        if (!input->isOwnFeed)
            m_kept->chains[0].upmix.forgetAhead();
        if (lookAheadHops() > 0)
            hearAhead(input->hop + lookAheadHops());
        if (m_parts.size() == 1)
            return upmix(0, input->hop, input->audio, {});
        const DialogueProcessor& fader = *m_kept->dialogue.fader;
        upmix(0, input->hop, fader.output(DialogueProcessor::Background),
              {fader.dialoguePower(), m_kept->dialogue.part.fade.readiness()});
        upmix(1, input->hop, fader.output(DialogueProcessor::Dialogue), {});
    }

    void upmix(int part, HopIndex hop, const AudioBuffer& in, const UpmixProcessor::Separation& separation) const
    {
        Kept::Chain& chain = m_kept->chains[part];
        const Spectra& frame = chain.upmix.analyze(in);
        UpmixProcessor::Parameters parameters = m_parts[part].parameters;
        parameters.balance.reverberation = reverberation.process(hop, frame, chain.reverberation);
        parameters.separation = separation;
        chain.upmix.process(in, frame, parameters);
    }

    void hearAhead(HopIndex hop) const override
    {
        m_kept->chains[0].upmix.hearAhead(ownFeed()[hop].audio, m_parts[0].parameters,
                                          markAt(hop - SpeechDetector::lookAhead(target().framing)));
    }

    const AudioBuffer& signal(int index) const override
    {
        return m_kept->chains[index / UpmixProcessor::outputCount].upmix.output(index % UpmixProcessor::outputCount);
    }

    void meter(float level, Mix& mix) const override
    {
        const Layout& speakers = target().speakers->layout();
        for (const Kept::Chain& chain : m_kept->chains) {
            for (int speaker = 0; speaker < speakers.size(); ++speaker)
                if (!speakers[speaker].lfe)
                    mix.activity.addDirect(speakers[speaker].azimuth,
                                           square(level) * chain.upmix.directPowers()[speaker]);
            mix.activity.diffuse += square(level) * chain.upmix.ambientPower();
        }
    }

    std::vector<BedPart> m_parts;
    Kept* m_kept;
};

} // namespace

SharedPart upmixVoice(const CompileContext& context, const VoiceRecipe& recipe)
{
    return std::make_shared<UpmixVoice>(context, recipe);
}

} // namespace periphon::engine
