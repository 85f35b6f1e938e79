#include "engine/slow/SlowFeed.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;

namespace {

/// A processor's window reaches this far back from the hop that it is fed.
constexpr int slowBehindHops = 4;

} // namespace

SlowFeed::SlowFeed(Recipe recipe, std::unique_ptr<SlowReport> report, SlowAnalyzer& analyzer)
    : m_recipe(std::move(recipe)), m_analyzer(analyzer), m_published(stretches().count()), m_report(std::move(report))
{
}

void SlowFeed::fill(HopIndex current)
{
    const std::scoped_lock lock(m_filling);
    const std::vector<int> needed = advanceTo(current);
    for (const int stretch : needed)
        if (!m_held.contains(stretch))
            publish(stretch, m_request->find(stretch));
    // A stretch that is held here is not asked for again, as the cache may have dropped it.
    const auto missing = std::ranges::find_if(needed, [&](int stretch) { return !m_held.contains(stretch); });
    m_request->movePlayhead(missing != needed.end() ? *missing : needed.back());
}

void SlowFeed::await(HopIndex current, const std::function<void()>& meanwhile)
{
    const std::scoped_lock lock(m_filling);
    for (const int stretch : advanceTo(current))
        if (!m_held.contains(stretch))
            publish(stretch, m_request->await(stretch, meanwhile));
}

/// Lets go of what has been played, and gives the stretches that are needed now, in the order of their playing.
std::vector<int> SlowFeed::advanceTo(HopIndex current)
{
    m_current = std::max(current, m_current.value_or(current));
    std::vector<int> needed;
    const auto need = [&](int stretch) {
        if (std::ranges::count(needed, stretch) == 0)
            needed.push_back(stretch);
    };
    for (HopIndex hop = *m_current - slowBehindHops; hop <= *m_current + m_recipe.aheadHops; ++hop) {
        const Stretches::Blend blend =
            stretches().blendAt(m_recipe.time.sceneFrame(m_recipe.framing.firstFrameOf(hop)));
        need(blend.stretch);
        if (blend.nextShare > 0)
            need(blend.stretch + 1);
    }
    if (!m_request)
        m_request.emplace(m_analyzer, m_recipe.job, needed.front(), m_recipe.reach);

    // The renderer may have been further than `current` says. It has finished with a result once it has moved on from
    // where the next call finds it.
    std::erase_if(m_retired, [&](const Retired& retired) { return retired.since && *m_current > *retired.since + 1; });
    for (Retired& retired : m_retired)
        retired.since = retired.since.value_or(*m_current);
    std::erase_if(m_held, [&](const auto& held) {
        if (std::ranges::count(needed, held.first) > 0)
            return false;
        m_published[held.first] = nullptr;
        m_retired.push_back({held.second});
        return true;
    });
    return needed;
}

void SlowFeed::publish(int stretch, std::shared_ptr<const SlowResult> result)
{
    if (!result)
        return;
    if (m_report)
        m_report->add(stretch, *result);
    m_published[stretch].store(result.get(), std::memory_order_release);
    m_held[stretch] = std::move(result);
}

Warnings SlowFeed::warnings(const FrameRange& exported) const
{
    return m_report ? m_report->warnings(exported) : Warnings{};
}

} // namespace periphon::engine
