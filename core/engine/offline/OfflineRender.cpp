#include "engine/offline/OfflineRender.h"

#include "engine/offline/ParallelRenderer.h"
#include "engine/render/PlanCompiler.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace scene;

namespace {

std::shared_ptr<const Plan> compileOnce(const Scene& scene, const Format& output, const TimeMap& time,
                                        StateCache& cache, int threads)
{
    const RenderOptions options{
        .output = output, .once = true, .spareHops = threads > 1 ? ParallelRenderer::spareHops(scene) : 0};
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
                             const std::optional<TimeRange>& range, int threads)
    : m_time{range ? -std::llround(range->start * scene.rate()) : 0},
      m_plan(compileOnce(scene, output, m_time, cache, threads)),
      m_frames(range ? std::llround(range->end * scene.rate()) + m_time.offset : m_plan->frames)
{
    const HopIndex start = firstHop(scene, *m_plan, m_time);
    const HopIndex end = hopZero + framing().hopsFor(m_frames);
    if (threads > 1)
        m_parallel = std::make_unique<ParallelRenderer>(*m_plan, start, std::max(start, end), threads);
    else
        m_serial.emplace(m_plan->target, start);
    for (HopIndex hop = start; hop < hopZero; ++hop)
        next();
}

OfflineRender::~OfflineRender() = default;

const AudioBuffer& OfflineRender::next()
{
    if (m_parallel)
        return m_parallel->next();
    m_plan->fillFeeds(m_serial->hop());
    return m_serial->render(*m_plan);
}

Warnings OfflineRender::warnings() const
{
    Warnings all;
    for (const std::shared_ptr<Feed>& feed : m_plan->feeds)
        std::ranges::copy(feed->warnings(), std::back_inserter(all));
    return all;
}

} // namespace periphon::engine
