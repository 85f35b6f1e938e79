#include "engine/render/CompileContext.h"

namespace periphon::engine {

using namespace base;
using namespace scene;

namespace {

/// How much further than the renderer needs it a feed is filled.
int reserveHops(const Target& target)
{
    // Playback reads this much further ahead, which outlasts a slow disk's seek and a busy machine's pause.
    constexpr Seconds reserveSeconds = 0.7;
    return (target.options.live ? target.framing.hopsIn(reserveSeconds) : 0) + (target.hasShortBlocks() ? 1 : 0);
}

} // namespace

std::shared_ptr<Feed> FeedPool::feedOf(const Source& source, const Target& target, Feed::Window window,
                                       Feed::Stream stream)
{
    const RenderOptions& options = target.options;
    window.aheadHops += reserveHops(target);
    Feed::Recipe recipe{*source.track(), target.framing, m_time, window, options.spareHops, stream, options.live};

    std::vector<std::weak_ptr<Feed>>& known = m_feeds[source.id];
    std::erase_if(known, [](const std::weak_ptr<Feed>& feed) { return feed.expired(); });
    for (const std::weak_ptr<Feed>& candidate : known)
        if (std::shared_ptr feed = candidate.lock(); feed && feed->recipe() == recipe)
            return feed;
    std::shared_ptr feed = std::make_shared<Feed>(std::move(recipe), m_readers);
    known.push_back(feed);
    return feed;
}

std::shared_ptr<SlowFeed> CompileContext::slowFeed(std::shared_ptr<const SlowJob> job, int aheadHops,
                                                   std::unique_ptr<SlowReport> report) const
{
    const RenderOptions& options = target->options;
    return slowFeeds.emplace_back(std::make_shared<SlowFeed>(
        SlowFeed::Recipe{std::move(job), target->framing, time, aheadHops + reserveHops(*target) + options.spareHops,
                         options.analysisReach},
        std::move(report)));
}

} // namespace periphon::engine
