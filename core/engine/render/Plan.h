#pragma once

#include "engine/input/Feed.h"
#include "engine/render/Part.h"

namespace periphon::engine {

/// A scene, compiled for one target. It never changes.
struct Plan {
    static constexpr int mostGroups = 16;

    Target target;
    std::vector<std::unique_ptr<const Part>> parts; ///< in the order in which they run
    std::vector<const void*> states;                ///< of the parts, sorted
    std::vector<std::shared_ptr<Feed>> feeds;
    base::FrameCount frames = 0; ///< with the room's tail

    /// The voices come first among the parts, in groups that each have a mix of their own. The groups depend on the
    /// scene alone and are added up in order, so any number of threads rounds alike.
    std::vector<std::size_t> groupEnds = {};
    int groups() const { return static_cast<int>(groupEnds.size()); }

    void fillFeeds(BlockIndex current) const;
    void renderGroup(int group, Mix& mix) const;
    /// The room and the output stage, on the sum of the groups.
    void finish(Mix& mix) const;
};

/// `states` holds the DSP state of one renderer's plans, and `cache` what any plans can share.
std::shared_ptr<const Plan> compile(const scene::Scene& scene, const Target& target, const TimeMap& time,
                                    StateCache& states, StateCache& cache);

} // namespace periphon::engine
