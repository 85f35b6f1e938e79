#include "engine/offline/ParallelRenderer.h"

#include "dsp/simd/Denormals.h"

namespace periphon::engine {

using namespace dsp;
using namespace scene;

namespace {

/// A long batch wakes threads less often, but the hops that all `users` hold for it should stay in the cache.
int batchHopsWithin(int budgetHops, int users)
{
    constexpr int fewest = 2;
    constexpr int most = 8;
    return std::clamp(budgetHops / std::max(users, 1), fewest, most);
}

/// A mix has many more channels than a feed, so fewer of its hops fit in the cache.
constexpr int feedBudgetHops = 128;
constexpr int mixBudgetHops = 16;

std::vector<Mix> mixesFor(const Plan& plan, int eachGroup)
{
    const int count = plan.groups() * eachGroup;
    std::vector<Mix> mixes;
    mixes.reserve(count);
    while (std::ssize(mixes) < count)
        mixes.emplace_back(plan.target);
    return mixes;
}

/// Shares the feeds among tasks. A lossy codec may decode otherwise after a seek than when it reads on, so each reader
/// must be used in the order in which one thread would use it. Feeds that share a reader therefore go to the same task,
/// and all go to one when that is not enough: when a feed joins two tasks, or when files must be closed for others.
std::vector<std::vector<Feed*>> feedsOfTasks(const Plan& plan)
{
    std::vector<std::vector<Feed*>> tasks(Plan::mostGroups);
    std::vector<Feed*> all;
    std::map<const SharedReader*, std::size_t> taskOfReader;
    bool needsOneTask = false;
    for (const std::shared_ptr<Feed>& feed : plan.feeds) {
        std::size_t task = all.size() % tasks.size();
        for (const SharedReader* reader : feed->readers())
            if (const auto known = taskOfReader.find(reader); known != taskOfReader.end())
                task = known->second;
        for (const SharedReader* reader : feed->readers())
            needsOneTask = taskOfReader.try_emplace(reader, task).first->second != task || needsOneTask;
        tasks[task].push_back(feed.get());
        all.push_back(feed.get());
    }
    if (all.empty() || needsOneTask || std::ssize(taskOfReader) > SharedReader::mostOpenFiles())
        return {all};
    std::erase_if(tasks, [](const std::vector<Feed*>& feeds) { return feeds.empty(); });
    return tasks;
}

} // namespace

int ParallelRenderer::spareHops(const Scene& scene)
{
    return Pipeline::depth * batchHopsWithin(feedBudgetHops, static_cast<int>(scene.sources.size()));
}

ParallelRenderer::ParallelRenderer(const Plan& plan, HopIndex start, HopIndex end, int threads)
    : m_plan(plan), m_start(start), m_end(end), m_batchHops(std::min(batchHopsWithin(mixBudgetHops, plan.groups()),
                                                                     plan.target.options.spareHops / Pipeline::depth)),
      m_planned((end - start + m_batchHops - 1) / m_batchHops), m_mixes(mixesFor(plan, Pipeline::depth * m_batchHops)),
      m_hop(start), m_pipeline(stages(), m_planned, threads)
{
}

const AudioBuffer& ParallelRenderer::next()
{
    if (m_hop == startOf(m_nextBatch))
        m_pipeline.await(m_nextBatch++);
    return mixOf(0, std::exchange(m_hop, m_hop + 1)).output;
}

std::vector<Pipeline::Stage> ParallelRenderer::stages()
{
    Pipeline::Stage reading;
    for (const std::vector<Feed*>& feeds : feedsOfTasks(m_plan)) {
        reading.push_back(eachHop([feeds](HopIndex hop) {
            for (Feed* feed : feeds)
                feed->fill(hop);
        }));
    }
    Pipeline::Stage voices;
    for (int group = 0; group < m_plan.groups(); ++group) {
        voices.push_back(eachHop([this, group](HopIndex hop) {
            Mix& mix = mixOf(group, hop);
            mix.start(hop, Slice::whole(m_plan.target.framing.hop), hop == m_start);
            m_plan.renderGroup(group, mix);
        }));
    }
    const Pipeline::Stage finishing{eachHop([this](HopIndex hop) {
        Mix& mix = mixOf(0, hop);
        for (int group = 1; group < m_plan.groups(); ++group)
            mix.add(mixOf(group, hop));
        m_plan.finish(mix);
    })};
    return {reading, voices, finishing};
}

/// After the planned batches, each has one hop.
HopIndex ParallelRenderer::startOf(Pipeline::Batch batch) const
{
    return batch < m_planned ? m_start + batch * m_batchHops : m_end + (batch - m_planned);
}

Mix& ParallelRenderer::mixOf(int group, HopIndex hop)
{
    const int ring = Pipeline::depth * m_batchHops;
    return m_mixes[group * ring + (hop - m_start) % ring];
}

std::function<void(Pipeline::Batch)> ParallelRenderer::eachHop(std::function<void(HopIndex)> step) const
{
    return [this, step = std::move(step)](Pipeline::Batch batch) {
        const FlushDenormals flush;
        for (HopIndex hop = startOf(batch); hop < startOf(batch + 1); ++hop)
            step(hop);
    };
}

} // namespace periphon::engine
