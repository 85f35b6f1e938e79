#include "engine/beds/BedJobs.h"

#include "engine/beds/DereverbJob.h"

namespace periphon::engine {

using namespace dsp;
using namespace scene;

BedJobs BedJobs::of(const VoiceRecipe::Member& source, const Framing& framing, io::FileTimes& times)
{
    BedJobs jobs;
    if (source.source->kind() != Source::Kind::Bed || source.source->clips().empty())
        return jobs;
    if (source.settings.split.dereverb)
        jobs.reverberation = std::make_shared<DereverbJob>(BedInput(source, framing, times));
    return jobs;
}

std::vector<std::shared_ptr<const BedJob>> BedJobs::all() const
{
    std::vector<std::shared_ptr<const BedJob>> jobs{reverberation};
    std::erase(jobs, nullptr);
    return jobs;
}

} // namespace periphon::engine
