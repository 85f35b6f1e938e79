#include "engine/beds/BedVoice.h"

#include <utility>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace methods;
using namespace scene;

namespace {

/// The split is fed a hop early for its latency, and the dialogue's fader one more for its own.
constexpr int splitAheadHops = 1;
constexpr int dialogueAheadHops = 2;

BedJobs bedJobsNow(const CompileContext& context, const VoiceRecipe& recipe)
{
    io::FileTimes now;
    return BedJobs::of(recipe.own, context.target->framing, context.target->speakers->layout(), now);
}

} // namespace

BedVoice::BedVoice(const CompileContext& context, const VoiceRecipe& recipe)
    : BedVoice(context, recipe, bedJobsNow(context, recipe))
{
}

BedVoice::BedVoice(const CompileContext& context, const VoiceRecipe& recipe, const BedJobs& jobs)
    : Voice(context, recipe), splitSetup{target().framing, source().recording().format.layout,
                                         recipe.own.settings.split.groups, recipe.own.settings.split.average},
      splitParameters{recipe.own.settings.split, recipe.own.settings.balance.directGain(),
                      recipe.own.settings.ambientGain()},
      reverberation(context, jobs.reverberation, splitAheadHops), m_dialogue(context, jobs.dialogue, dialogueAheadHops),
      m_fader(recipe.own.settings.dialogue)
{
}

void BedVoice::openBed(const CompileContext& context, const VoiceRecipe& recipe, Timing timing)
{
    if (m_dialogue.hasJob()) {
        const Timing fader = DialogueProcessor::timing(dialogueSetup().fader, {});
        timing.latencyFrames += fader.latencyFrames;
        timing.tailFrames += fader.tailFrames;
    }
    openFeed(context, timing, averagesFadeSeconds, recipe.own.decodedStream());
}

BedVoice::DialogueState::Setup BedVoice::dialogueSetup() const
{
    return {{target().framing, m_dialogue.hasJob() ? splitSetup.layout.size() : 0}, m_dialogue.setup()};
}

std::optional<BedVoice::Input> BedVoice::readBed(HopIndex hop, DialogueState& state) const
{
    const FeedInput::Hop& input = readInput(hop);
    if (!state.fader)
        return Input{hop, *input.audio, !input.isFromNewFeed};
    const Spectra* found = m_dialogue.process(hop, state.fader->analyze(*input.audio), state.part, markAt(hop));
    state.fader->process(*input.audio, {m_fader.gain(), m_fader.backgroundGain(), found});
    if (!std::exchange(state.isPrimed, true))
        return std::nullopt;
    return Input{hop - 1, state.fader->output(DialogueProcessor::Both), false};
}

std::optional<bool> BedVoice::markAt(HopIndex hop) const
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

} // namespace periphon::engine
