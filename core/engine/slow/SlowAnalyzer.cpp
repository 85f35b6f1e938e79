#include "engine/slow/SlowAnalyzer.h"

#include "base/Error.h"
#include "base/Priority.h"

#include <limits>
#include <utility>

namespace periphon::engine {

using namespace base;

namespace {

constexpr int unwanted = std::numeric_limits<int>::max();

} // namespace

SlowAnalyzer& SlowAnalyzer::shared()
{
    constexpr unsigned mostWorkers = 4;          // Each needs up to 200 MB while it works.
    constexpr std::size_t mostBytes = 384 << 20; // An hour of three talkers on eight channels takes 320 MB.
    static SlowAnalyzer analyzer(static_cast<int>(std::clamp(std::thread::hardware_concurrency(), 1U, mostWorkers)),
                                 mostBytes);
    return analyzer;
}

SlowAnalyzer::~SlowAnalyzer() = default;

void SlowAnalyzer::waitUntilIdle()
{
    std::unique_lock lock(m_mutex);
    m_changed.wait(lock, [this] { return m_running == 0; });
}

std::size_t SlowAnalyzer::cachedBytes() const
{
    const std::scoped_lock lock(m_mutex);
    return m_bytes;
}

SlowAnalyzer::Request::Request(SlowAnalyzer& analyzer, std::shared_ptr<const SlowJob> job, int playhead,
                               const SlowReach& reach)
    : m_analyzer(analyzer), m_playhead(playhead), m_reach(reach)
{
    const std::scoped_lock lock(analyzer.m_mutex);
    std::list<Series>& all = analyzer.m_series;
    const auto known = std::ranges::find_if(all, [&](const Series& series) { return series.job->isSameAs(*job); });
    if (known == all.end())
        all.push_back({std::move(job)});
    else
        all.splice(all.end(), all, known);
    m_series = &all.back();
    m_series->requests.push_back(this);
    while (std::ssize(analyzer.m_workers) < analyzer.m_mostWorkers)
        analyzer.m_workers.emplace_back([&analyzer](const std::stop_token& stop) { analyzer.workUntilStopped(stop); });
    analyzer.update();
}

SlowAnalyzer::Request::~Request()
{
    const std::scoped_lock lock(m_analyzer.m_mutex);
    std::erase(m_series->requests, this);
    m_analyzer.update();
}

void SlowAnalyzer::Request::movePlayhead(int stretch)
{
    const std::scoped_lock lock(m_analyzer.m_mutex);
    const int before = std::exchange(m_playhead, stretch);
    if (before == stretch)
        return;
    const auto dropsPassed = [&](const Request* request) { return !request->m_reach.keepsPassed; };
    for (int passed = before; passed < stretch && std::ranges::all_of(m_series->requests, dropsPassed); ++passed)
        if (std::ranges::all_of(m_series->requests,
                                [&](const Request* request) { return request->m_playhead > passed; }))
            m_analyzer.drop(*m_series, passed);
    m_analyzer.update();
}

std::shared_ptr<const SlowResult> SlowAnalyzer::Request::find(int stretch) const
{
    const std::scoped_lock lock(m_analyzer.m_mutex);
    const auto entry = m_series->entries.find(stretch);
    return entry == m_series->entries.end() ? nullptr : entry->second.result;
}

Text SlowAnalyzer::Request::failure(int stretch) const
{
    const std::scoped_lock lock(m_analyzer.m_mutex);
    const auto entry = m_series->entries.find(stretch);
    return entry == m_series->entries.end() ? Text() : entry->second.failure;
}

std::shared_ptr<const SlowResult> SlowAnalyzer::Request::await(int stretch, const std::function<void()>& meanwhile)
{
    constexpr std::chrono::milliseconds patience{50};
    movePlayhead(stretch);
    for (;;) {
        std::unique_lock lock(m_analyzer.m_mutex);
        const auto isDone = [&] {
            const auto entry = m_series->entries.find(stretch);
            return entry != m_series->entries.end() && !entry->second.isRunning();
        };
        if (m_analyzer.m_changed.wait_for(lock, patience, isDone)) {
            const Entry& entry = m_series->entries.at(stretch);
            if (!entry.result)
                throw Error(entry.failure);
            return entry.result;
        }
        lock.unlock();
        if (meanwhile)
            meanwhile();
    }
}

int SlowAnalyzer::Series::distanceOf(int stretch) const
{
    constexpr int behindWeight = 3; // People listen on more often than they go back.
    int nearest = unwanted;
    for (const Request* request : requests) {
        const int ahead = stretch - request->m_playhead;
        nearest = std::min(nearest, ahead >= 0 ? ahead : -ahead * behindWeight);
    }
    return nearest;
}

bool SlowAnalyzer::Series::isDue(int stretch) const
{
    return std::ranges::any_of(requests, [&](const Request* request) { return request->isDue(stretch); });
}

SlowAnalyzer::Task SlowAnalyzer::nextTask()
{
    std::size_t wantedBytes = 0;
    for (const Series& series : m_series)
        for (const auto& [stretch, entry] : series.entries)
            wantedBytes += entry.result && !series.requests.empty() ? entry.result->bytes() : 0;
    // A quarter stays free for the stretches that are due, so that those do not push out the others.
    const bool hasRoom = wantedBytes < m_mostBytes / 4 * 3;
    const bool hasSpareWorker = m_running < std::max(1, m_mostWorkers - 1);
    const auto mayStart = [&](const Request& request, int stretch) {
        const SlowReach& reach = request.m_reach;
        return stretch == request.m_playhead ||
               ((hasSpareWorker || reach.usesAllWorkers) && (request.isDue(stretch) || (reach.wantsAll && hasRoom)));
    };

    Task best;
    std::pair bestRank(true, unwanted);
    for (Series& series : m_series) {
        for (int stretch = 0; !series.requests.empty() && stretch < series.job->stretches().count(); ++stretch) {
            const std::pair rank(!series.isDue(stretch), series.distanceOf(stretch));
            if (rank < bestRank && !series.entries.contains(stretch) &&
                std::ranges::any_of(series.requests,
                                    [&](const Request* request) { return mayStart(*request, stretch); })) {
                best = {&series, stretch};
                bestRank = rank;
            }
        }
    }
    return best;
}

void SlowAnalyzer::workUntilStopped(const std::stop_token& stop)
{
    lowerThreadPriority();
    std::unique_lock lock(m_mutex);
    Task task;
    const auto findsTask = [&] {
        task = nextTask();
        return task.series != nullptr;
    };
    while (m_changed.wait(lock, stop, findsTask) && !stop.stop_requested())
        run(task, lock, stop);
}

void SlowAnalyzer::run(const Task& task, std::unique_lock<std::mutex>& lock, const std::stop_token& stop)
{
    Entry& entry = task.series->entries[task.stretch];
    std::shared_ptr<const SlowResult> result;
    Text failure;
    ++m_running;
    lock.unlock();
    try {
        result = task.series->job->analyze(task.stretch, [&] {
            if (entry.isCancelled || stop.stop_requested())
                throw Cancelled();
        });
    } catch (const Cancelled&) {
        result = nullptr;
    } catch (const Error& error) {
        failure = error.text();
    } catch (const std::exception& error) {
        failure = Text::verbatim(error.what());
    }
    lock.lock();
    --m_running;
    entry.result = result;
    entry.failure = failure;
    m_bytes += result ? result->bytes() : 0;
    if (entry.isRunning())
        task.series->entries.erase(task.stretch);
    ++m_revision;
    update();
}

/// Stops what nobody waits for, and keeps the cache within its bounds.
void SlowAnalyzer::update()
{
    const Task waiting = m_running == m_mostWorkers ? nextTask() : Task{};
    bool needsWorker = waiting.series != nullptr && waiting.series->distanceOf(waiting.stretch) == 0;
    for (Series& series : m_series) {
        for (auto& [stretch, entry] : series.entries) {
            if (!entry.isRunning() || series.isDue(stretch))
                continue;
            if (series.requests.empty() || needsWorker)
                entry.isCancelled = true;
            needsWorker = false;
        }
        // A file that could not be read may be there for the next request.
        if (series.requests.empty())
            std::erase_if(series.entries, [](const auto& entry) { return !entry.second.failure.empty(); });
    }
    evict();
    std::erase_if(m_series, [](const Series& series) { return series.requests.empty() && series.entries.empty(); });
    m_changed.notify_all();
}

void SlowAnalyzer::evict()
{
    while (m_bytes > m_mostBytes) {
        Task furthest;
        int distance = -1;
        for (Series& series : m_series) {
            for (const auto& [stretch, entry] : series.entries) {
                if (entry.result && !series.isDue(stretch) && series.distanceOf(stretch) > distance) {
                    furthest = {&series, stretch};
                    distance = series.distanceOf(stretch);
                }
            }
        }
        if (furthest.series == nullptr)
            return;
        drop(*furthest.series, furthest.stretch);
    }
}

void SlowAnalyzer::drop(Series& series, int stretch)
{
    const auto entry = series.entries.find(stretch);
    if (entry == series.entries.end() || !entry->second.result)
        return;
    m_bytes -= entry->second.result->bytes();
    series.entries.erase(entry);
    ++m_revision;
}

} // namespace periphon::engine
