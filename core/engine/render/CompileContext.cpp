#include "engine/render/CompileContext.h"

namespace periphon::engine {

using namespace base;
using namespace scene;

std::shared_ptr<Feed> FeedPool::feedOf(const Source& source, const Target& target, Feed::Window window,
                                       Feed::Stream stream)
{
    // Playback reads this much further ahead, which outlasts a slow disk's seek and a busy machine's pause.
    constexpr Seconds reserveSeconds = 0.7;
    const RenderOptions& options = target.options;
    window.aheadHops += (options.live ? target.framing.hopsIn(reserveSeconds) : 0) + (target.hasShortBlocks() ? 1 : 0);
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

} // namespace periphon::engine
