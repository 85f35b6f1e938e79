#pragma once

#include "engine/input/Feed.h"
#include "engine/render/Part.h"
#include "engine/slow/SlowFeed.h"

namespace periphon::engine {

/// A scene, compiled for one target. It never changes.
struct Plan {
    static constexpr int mostGroups = 16;

    Target target;
    std::vector<SharedPart> parts = {};   ///< in the order in which they run
    std::vector<const void*> states = {}; ///< of the parts, sorted
    std::vector<std::shared_ptr<Feed>> feeds = {};
    std::vector<std::shared_ptr<SlowFeed>> slowFeeds = {};
    base::FrameCount frames = 0; ///< with the tails of the room and of the head
    /// The voices come first among the parts, in groups that each have a mix of their own. The groups depend on the
    /// scene alone and are added up in order, so any number of threads rounds alike.
    std::vector<std::size_t> groupEnds = {};
    /// For each block of a hop, where the voices end that prepare the next hop in it.
    std::vector<std::size_t> turnEnds = {};

    int groups() const { return static_cast<int>(groupEnds.size()); }
    /// It takes the results of slow analysis that are ready, and waits for none.
    void fillFeeds(dsp::HopIndex current) const;
    void renderGroup(int group, Mix& mix) const;
    /// Runs the room and the output stage on the sum of the groups.
    void finish(Mix& mix) const;
    /// Lets the voices whose turn it is in this block prepare the next hop.
    void prepareNextHop(Mix& mix) const;
};

} // namespace periphon::engine
