#include "engine/offline/ParallelRenderer.h"

#include "dsp/simd/Denormals.h"

namespace periphon::engine {

using namespace dsp;
using namespace scene;

namespace {

/// A long batch wakes threads less often, but what all `users` hold for it should stay in the cache.
int batchBlocksWithin(int budget, int users)
{
    return std::clamp(budget / std::max(users, 1), 2, 8);
}

std::vector<Mix> mixesFor(const Plan& plan, const TimeMap& time, int eachGroup)
{
    const int count = plan.groups() * eachGroup;
    std::vector<Mix> mixes;
    mixes.reserve(count);
    while (std::ssize(mixes) < count)
        mixes.emplace_back(plan.target, time);
    return mixes;
}

} // namespace

int ParallelRenderer::spareBlocks(const Scene& scene)
{
    return Pipeline::depth * batchBlocksWithin(128, static_cast<int>(scene.sources.size()));
}

ParallelRenderer::ParallelRenderer(const Plan& plan, const TimeMap& time, BlockIndex start, BlockIndex end, int threads)
    : m_plan(plan), m_start(start), m_end(end),
      m_batchBlocks(std::min(batchBlocksWithin(16, plan.groups()), plan.target.options.spareBlocks / Pipeline::depth)),
      m_planned((end - start + m_batchBlocks - 1) / m_batchBlocks),
      m_mixes(mixesFor(plan, time, Pipeline::depth * m_batchBlocks)), m_block(start),
      m_pipeline(stages(), m_planned, threads)
{
}

const AudioBuffer& ParallelRenderer::next()
{
    if (m_block == startOf(m_nextBatch))
        m_pipeline.await(m_nextBatch++);
    return mixOf(0, m_block++).output;
}

std::vector<Pipeline::Stage> ParallelRenderer::stages()
{
    Pipeline::Stage reading;
    const std::size_t readers = std::clamp<std::size_t>(m_plan.feeds.size(), 1, Plan::mostGroups);
    for (std::size_t reader = 0; reader < readers; ++reader) {
        reading.push_back(eachBlock([this, reader, readers](BlockIndex block) {
            for (std::size_t feed = reader; feed < m_plan.feeds.size(); feed += readers)
                m_plan.feeds[feed]->fill(block);
        }));
    }
    Pipeline::Stage voices;
    for (int group = 0; group < m_plan.groups(); ++group) {
        voices.push_back(eachBlock([this, group](BlockIndex block) {
            Mix& mix = mixOf(group, block);
            mix.start(block, block == m_start);
            m_plan.renderGroup(group, mix);
        }));
    }
    const Pipeline::Stage finishing{eachBlock([this](BlockIndex block) {
        Mix& mix = mixOf(0, block);
        for (int group = 1; group < m_plan.groups(); ++group)
            mix.add(mixOf(group, block));
        m_plan.finish(mix);
    })};
    return {reading, voices, finishing};
}

/// After the planned batches, each has one block.
BlockIndex ParallelRenderer::startOf(Pipeline::Batch batch) const
{
    return batch < m_planned ? m_start + batch * m_batchBlocks : m_end + (batch - m_planned);
}

Mix& ParallelRenderer::mixOf(int group, BlockIndex block)
{
    const int ring = Pipeline::depth * m_batchBlocks;
    return m_mixes[group * ring + (block - m_start) % ring];
}

std::function<void(Pipeline::Batch)> ParallelRenderer::eachBlock(std::function<void(BlockIndex)> step) const
{
    return [this, step = std::move(step)](Pipeline::Batch batch) {
        const FlushDenormals flush;
        for (BlockIndex block = startOf(batch); block < startOf(batch + 1); ++block)
            step(block);
    };
}

} // namespace periphon::engine
