#pragma once

#include "engine/slow/SlowFeed.h"
#include "engine/spots/JointJob.h"

#include <set>

namespace periphon::engine {

/// Where a `joint` spot has no talker, and what is wrong with its recordings.
class SpotReport : public SlowReport {
public:
    /// The job must be that of the recipe.
    SpotReport(std::shared_ptr<const JointJob> job, const VoiceRecipe& recipe);

    void add(int stretch, const SlowResult& result) override;
    base::Warnings warnings(const FrameRange& exported) const override;

    /// The times, of the stretches added so far, at which nobody was found at the spot. Neighbours are joined.
    std::vector<FrameRange> lost() const;
    /// One sentence for each fault of the recordings within that time.
    base::Warnings faults(const FrameRange& within) const;

private:
    base::Text describe(const methods::RecordingFault& fault) const;
    base::Text timesOf(const std::vector<FrameRange>& ranges) const;

    std::shared_ptr<const JointJob> m_job;
    base::Shared<scene::Source> m_spot;
    std::vector<std::string> m_names; // of the setup's microphones
    std::map<int, std::vector<FrameRange>> m_lost;
    std::map<methods::RecordingFault, std::set<int>> m_faults; // each with its stretches
};

} // namespace periphon::engine
