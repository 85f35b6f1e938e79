#include "engine/beds/BedJobs.h"

#include "engine/beds/DereverbJob.h"
#include "engine/beds/DialogueJob.h"
#include "space/speakers/ChannelRouting.h"

namespace periphon::engine {

using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

BedJobs BedJobs::of(const VoiceRecipe::Member& source, const Framing& framing, const Layout& speakers,
                    io::FileTimes& times)
{
    BedJobs jobs;
    if (source.source->kind() != Source::Kind::Bed || source.source->clips().empty())
        return jobs;
    if (!source.settings.dialogue.isNeutral() || upmixesDialogueApart(source, speakers))
        jobs.dialogue = std::make_shared<DialogueJob>(BedInput(source, framing, times));
    if (source.settings.split.dereverb)
        jobs.reverberation = std::make_shared<DereverbJob>(BedInput(source, framing, times));
    return jobs;
}

std::vector<std::shared_ptr<const BedJob>> BedJobs::all() const
{
    std::vector<std::shared_ptr<const BedJob>> jobs{dialogue, reverberation};
    std::erase(jobs, nullptr);
    return jobs;
}

bool upmixesDialogueApart(const VoiceRecipe::Member& bed, const Layout& speakers)
{
    return bed.settings.speech.guard == SpeechParameters::Guard::Separate && !bed.settings.upmix.decodesMatrix() &&
           !bed.source->clips().empty() && needsUpmix(bed.source->recording().format.layout, speakers);
}

} // namespace periphon::engine
