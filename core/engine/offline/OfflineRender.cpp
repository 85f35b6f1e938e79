#include "engine/offline/OfflineRender.h"

#include "base/Cancel.h"
#include "base/Error.h"
#include "engine/offline/ParallelRenderer.h"
#include "engine/render/Overflow.h"
#include "engine/render/PlanCompiler.h"

#include <utility>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace scene;

namespace {

std::shared_ptr<const Plan> compileOnce(const Scene& scene, const Format& output, const TimeMap& time,
                                        StateCache& cache, int threads, bool keepsResults)
{
    const RenderOptions options{
        .output = output,
        .once = true,
        .spareHops = threads > 1 ? ParallelRenderer::spareHops(scene) : 0,
        .analysisReach = {.ahead = threads - 1, .keepsPassed = keepsResults, .usesAllWorkers = true}};
    const Target target(scene, options, cache);
    return PlanCompiler(target.framing, time).compile(scene, target, cache);
}

/// A range starts early enough for the averages to settle, and then for the room to fill.
HopIndex firstHop(const Scene& scene, const Plan& plan, const TimeMap& time)
{
    constexpr FrameCount settlingSeconds = 3; // six times the longest average of the split
    const Framing& framing = plan.target.framing;
    const FrameCount tailFrames = plan.frames - scene.frames();
    return hopZero - framing.hopsFor(std::min(time.sceneFrame(0), settlingSeconds * framing.rate + tailFrames));
}

} // namespace

OfflineRender::OfflineRender(const Scene& scene, const Format& output, StateCache cache,
                             const std::optional<TimeRange>& range, int threads, Waiting waiting)
    : m_time{range ? -std::llround(range->start * scene.rate()) : 0},
      m_plan(compileOnce(scene, output, m_time, cache, threads, waiting.keepsResults)),
      m_frames(range ? std::llround(range->end * scene.rate()) + m_time.offset : m_plan->frames),
      m_meanwhile(std::move(waiting.meanwhile)), m_hop(firstHop(scene, *m_plan, m_time))
{
    awaitAnalysis();
    const HopIndex start = m_hop;
    const HopIndex end = hopZero + framing().hopsFor(m_frames);
    if (threads > 1)
        m_parallel = std::make_unique<ParallelRenderer>(*m_plan, start, std::max(start, end), threads);
    else
        m_serial.emplace(m_plan->target, start);
    for (HopIndex hop = start; hop < hopZero; ++hop) {
        throwIfCancelled();
        next();
    }
}

OfflineRender::~OfflineRender() = default;

/// The feeds hold as much as any threads may render ahead, so none of those ever waits.
void OfflineRender::awaitAnalysis()
{
    for (const std::shared_ptr<SlowFeed>& feed : m_plan->slowFeeds)
        feed->await(m_hop, m_meanwhile);
}

const AudioBuffer& OfflineRender::next()
{
    awaitAnalysis();
    const HopIndex hop = std::exchange(m_hop, m_hop + 1);
    if (!m_parallel)
        m_plan->fillFeeds(hop);
    const AudioBuffer& sound = m_parallel ? m_parallel->next() : m_serial->render(*m_plan);
    if (hop >= hopZero && hasOverflowed(sound))
        throw Error(overflowAt(double(m_time.sceneFrame(framing().firstFrameOf(hop))) / framing().rate));
    return sound;
}

Warnings OfflineRender::readingWarnings() const
{
    Warnings all;
    for (const std::shared_ptr<Feed>& feed : m_plan->feeds)
        std::ranges::copy(feed->warnings(), std::back_inserter(all));
    return all;
}

Warnings OfflineRender::warnings() const
{
    Warnings all = readingWarnings();
    for (const std::shared_ptr<SlowFeed>& feed : m_plan->slowFeeds)
        std::ranges::copy(feed->warnings({-m_time.offset, m_frames - m_time.offset}), std::back_inserter(all));
    return all;
}

} // namespace periphon::engine
