#include "engine/render/Renderer.h"

#include "dsp/simd/Denormals.h"
#include "engine/offline/ParallelRenderer.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace scene;

namespace {

std::shared_ptr<const Plan> compileOnce(const Scene& scene, const Format& output, const TimeMap& time,
                                        StateCache& cache, int threads)
{
    const RenderOptions options{
        .output = output, .once = true, .spareBlocks = threads > 1 ? ParallelRenderer::spareBlocks(scene) : 0};
    StateCache states;
    return compile(scene, Target(scene, options, cache), time, states, cache);
}

/// A range starts early enough for the averages to settle and the room to fill.
BlockIndex firstBlock(const Scene& scene, const Plan& plan, const TimeMap& time)
{
    const Framing& framing = plan.target.framing;
    const FrameCount early = std::min(time.sceneFrame(0), FrameCount(3) * framing.rate + plan.frames - scene.frames());
    return -framing.hopsFor(early);
}

} // namespace

Renderer::Renderer(const Target& target, const TimeMap& time, BlockIndex start)
    : m_mix(target, time), m_groupMix(target, time), m_block(start)
{
}

const AudioBuffer& Renderer::render(const Plan& plan)
{
    const FlushDenormals flush;
    m_mix.start(block(), m_previous == nullptr);
    if (m_previous != nullptr && m_previous != &plan) {
        m_mix.fade = 0;
        for (const auto& part : m_previous->parts)
            if (!std::ranges::binary_search(plan.states, part->state()))
                part->process(m_mix);
    }
    m_mix.fade = 1;
    plan.renderGroup(0, m_mix);
    for (int group = 1; group < plan.groups(); ++group) {
        m_groupMix.start(m_mix.block, m_mix.first);
        plan.renderGroup(group, m_groupMix);
        m_mix.add(m_groupMix);
    }
    plan.finish(m_mix);
    m_previous = &plan;
    m_block.store(m_mix.block + 1, std::memory_order_release);
    return m_mix.output;
}

OfflineRender::OfflineRender(const Scene& scene, const Format& output, StateCache cache,
                             const std::optional<TimeRange>& range, int threads)
    : m_time{range ? -std::llround(range->start * scene.rate()) : 0},
      m_plan(compileOnce(scene, output, m_time, cache, threads)),
      m_frames(range ? std::llround(range->end * scene.rate()) + m_time.offset : m_plan->frames)
{
    const BlockIndex start = firstBlock(scene, *m_plan, m_time);
    const BlockIndex end = framing().hopsFor(m_frames);
    if (threads > 1)
        m_parallel = std::make_unique<ParallelRenderer>(*m_plan, m_time, start, std::max(start, end), threads);
    else
        m_serial.emplace(m_plan->target, m_time, start);
    for (BlockIndex block = start; block < 0; ++block)
        next();
}

OfflineRender::~OfflineRender() = default;

const AudioBuffer& OfflineRender::next()
{
    if (m_parallel)
        return m_parallel->next();
    m_plan->fillFeeds(m_serial->block());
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
