#pragma once

#include "engine/input/Feed.h"
#include "engine/render/Part.h"
#include "engine/slow/SlowFeed.h"

namespace periphon::engine {

/// Hands out the feeds of one renderer. Parts that ask for equal ones share them, and all share the readers.
class FeedPool {
public:
    FeedPool(const dsp::Framing& framing, const TimeMap& time) : m_time(time), m_readers(framing.rate) {}

    std::shared_ptr<Feed> feedOf(const scene::Source& source, const Target& target, Feed::Window window,
                                 Feed::Stream stream);

private:
    TimeMap m_time;
    ReaderPool m_readers;
    std::map<scene::SourceId, std::vector<std::weak_ptr<Feed>>> m_feeds;
};

/// What a part is made with, beside its recipe. It has no way to the scene, so nothing outside the recipe can make the
/// part out of date.
struct CompileContext {
    std::shared_ptr<const Target> target;
    TimeMap time;
    StateCache& states; ///< the part's own, which last from one plan of a renderer to the next
    StateCache& cache;  ///< what takes long to make, and any renderer can share
    FeedPool& feedPool;
    std::vector<std::shared_ptr<Feed>>& feeds;
    std::vector<std::shared_ptr<SlowFeed>>& slowFeeds;

    /// A feed of the source's track, which the plan keeps filled.
    std::shared_ptr<Feed> feed(const scene::Source& source, const Feed::Window& window, Feed::Stream stream) const
    {
        return feeds.emplace_back(feedPool.feedOf(source, *target, window, stream));
    }

    /// The results of a slow job up to that many hops ahead, which the plan keeps filled. An export asks the report for
    /// its warnings.
    std::shared_ptr<SlowFeed> slowFeed(std::shared_ptr<const SlowJob> job, int aheadHops,
                                       std::unique_ptr<SlowReport> report) const;
};

} // namespace periphon::engine
