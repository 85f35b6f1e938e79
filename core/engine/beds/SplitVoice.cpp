#include "engine/beds/BedVoice.h"
#include "engine/voices/RoomSend.h"
#include "space/speakers/ChannelRouting.h"

#include <tuple>

namespace periphon::engine {

using namespace dsp;
using namespace space;
using namespace methods;

namespace {

class SplitVoice : public BedVoice {
public:
    SplitVoice(const CompileContext& context, const VoiceRecipe& recipe) : BedVoice(context, recipe)
    {
        openBed(context, recipe, SplitProcessor::timing(splitSetup, splitParameters));
        addRoute(0, roomSend(target(), recipe.own.settings, encodeSpeakers(splitSetup.layout)));
        addRoute(0, {Bus::Speakers, routeChannels(splitSetup.layout, target().speakers->panner)});
        m_kept = &keepState<Kept>(context, {dialogueSetup(), reverberation.setup(), splitSetup});
    }

private:
    struct Kept {
        using Setup = std::tuple<DialogueState::Setup, SlowPart::Setup, SplitProcessor::Setup>;

        explicit Kept(const Setup& setup)
            : dialogue(std::get<0>(setup)), reverberation(std::get<1>(setup)), split(std::get<2>(setup))
        {
        }

        DialogueState dialogue;
        SlowPart::State reverberation;
        SplitProcessor split;
    };

    void feed(HopIndex hop) const override
    {
        const std::optional<Input> input = readBed(hop, m_kept->dialogue);
        if (!input)
            return;
        const Spectra& frame = m_kept->split.analyze(input->audio);
        SplitProcessor::Parameters parameters = splitParameters;
        parameters.reverberation = reverberation.process(input->hop, frame, m_kept->reverberation);
        m_kept->split.process(input->audio, frame, parameters);
    }

    const AudioBuffer& signal(int index) const override { return m_kept->split.output(index); }

    void meter(float level, Mix& mix) const override { mix.activity.addChannels(signal(0), splitSetup.layout, level); }

    Kept* m_kept;
};

} // namespace

SharedPart splitVoice(const CompileContext& context, const VoiceRecipe& recipe)
{
    return std::make_shared<SplitVoice>(context, recipe);
}

} // namespace periphon::engine
