#pragma once

#include "base/Text.h"
#include "engine/slow/SlowJob.h"

#include <atomic>
#include <condition_variable>
#include <list>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

namespace periphon::engine {

/// Runs slow jobs on workers, nearest to the playheads first, and keeps their results in a cache of bounded size.
class SlowAnalyzer {
    struct Series;

public:
    /// Somebody's interest in a job. Work on the job stops when the last request for it ends. Any thread may use it.
    class Request {
    public:
        Request(SlowAnalyzer& analyzer, std::shared_ptr<const SlowJob> job, int playhead, const SlowReach& reach);
        Request(const Request&) = delete;
        Request& operator=(const Request&) = delete;
        ~Request();

        void movePlayhead(int stretch);
        /// The result if it is ready, and else null. It does not wait for any analysis.
        std::shared_ptr<const SlowResult> find(int stretch) const;
        /// Why the stretch could not be analysed, if it could not.
        base::Text failure(int stretch) const;
        /// Moves the playhead there, and waits for the result. Throws the failure as an Error, or what `meanwhile`
        /// throws, which is called some twenty times a second.
        std::shared_ptr<const SlowResult> await(int stretch, const std::function<void()>& meanwhile);

    private:
        friend SlowAnalyzer;

        bool isDue(int stretch) const { return stretch >= m_playhead && stretch <= m_playhead + m_reach.ahead; }

        SlowAnalyzer& m_analyzer;
        Series* m_series;
        int m_playhead;
        SlowReach m_reach;
    };

    /// The one that playback, exports and displays share, so that none repeats another's work.
    static SlowAnalyzer& shared();

    SlowAnalyzer(int workers, std::size_t mostBytes) : m_mostWorkers(workers), m_mostBytes(mostBytes) {}
    ~SlowAnalyzer();

    /// A program calls this before it ends, once no request is left, so that no worker still uses its statics.
    void waitUntilIdle();

    std::size_t cachedBytes() const;
    /// It rises whenever a result comes or goes.
    std::uint64_t revision() const { return m_revision; }

private:
    /// It has neither a result nor a failure while a worker is at it.
    struct Entry {
        std::shared_ptr<const SlowResult> result;
        base::Text failure;
        std::atomic<bool> isCancelled = false;

        bool isRunning() const { return !result && failure.empty(); }
    };

    struct Series {
        std::shared_ptr<const SlowJob> job;
        std::map<int, Entry> entries = {};
        std::vector<const Request*> requests = {};

        /// How far the stretch is from the nearest playhead. Those behind count as further.
        int distanceOf(int stretch) const;
        bool isDue(int stretch) const;
    };

    struct Task {
        Series* series = nullptr;
        int stretch = 0;
    };

    Task nextTask();
    void workUntilStopped(const std::stop_token& stop);
    void run(const Task& task, std::unique_lock<std::mutex>& lock, const std::stop_token& stop);
    void update();
    void evict();
    void drop(Series& series, int stretch);

    const int m_mostWorkers;
    const std::size_t m_mostBytes;
    std::atomic<std::uint64_t> m_revision = 0;

    mutable std::mutex m_mutex;
    std::condition_variable_any m_changed;
    std::list<Series> m_series; // the one that was asked for longest ago comes first
    std::size_t m_bytes = 0;
    int m_running = 0;
    std::vector<std::jthread> m_workers; // They start with the first request.
};

} // namespace periphon::engine
