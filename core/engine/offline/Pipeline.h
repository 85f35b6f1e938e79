#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace periphon::engine {

/// Runs numbered batches through stages, on several threads. Each task of a stage takes the batches in order, one at a
/// time, and starts on one when all tasks of the stage before have finished it.
class Pipeline {
public:
    using Batch = std::int64_t;
    using Stage = std::vector<std::function<void(Batch)>>;

    /// At most this many batches are under way: one in each of the three stages, and the one that the caller has.
    static constexpr int depth = 4;

    /// The caller is one of the threads. Batches from `planned` on are run only when they are asked for.
    Pipeline(const std::vector<Stage>& stages, Batch planned, int threads);

    /// Gives up the batches before this one, and helps until it has passed all stages. Throws what a task threw.
    void await(Batch batch);

private:
    struct Task {
        std::function<void(Batch)> work;
        std::size_t stage = 0;
        Batch next = 0;
        bool running = false;
    };

    bool isReady(const Task& task) const;
    Task* oldestReady();
    bool isAwaitedDone() const { return m_finished.back() > m_awaited; }
    void run(Task& task, std::unique_lock<std::mutex>& lock);
    void wakeIfNeeded();
    void workUntilStopped(const std::stop_token& stop);

    std::mutex m_mutex;
    std::condition_variable_any m_changed;
    std::vector<Task> m_tasks;
    std::vector<Batch> m_finished; // for each stage, how many batches all of its tasks have finished
    Batch m_planned;
    Batch m_awaited = 0;
    bool m_callerWaits = false;
    std::exception_ptr m_failure;
    std::vector<std::jthread> m_workers;
};

} // namespace periphon::engine
