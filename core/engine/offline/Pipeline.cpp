#include "engine/offline/Pipeline.h"

#include <algorithm>

namespace periphon::engine {

Pipeline::Pipeline(const std::vector<Stage>& stages, Batch planned, int threads)
    : m_finished(stages.size()), m_planned(planned)
{
    for (std::size_t stage = 0; stage < stages.size(); ++stage)
        for (const auto& work : stages[stage])
            m_tasks.push_back({work, stage});
    while (std::ssize(m_workers) < std::min<std::ptrdiff_t>(threads - 1, std::ssize(m_tasks)))
        m_workers.emplace_back([this](const std::stop_token& stop) { workUntilStopped(stop); });
}

void Pipeline::await(Batch batch)
{
    std::unique_lock lock(m_mutex);
    m_awaited = batch;
    m_planned = std::max(m_planned, batch + 1);
    while (!isAwaitedDone() && !m_failure) {
        if (Task* task = oldestReady()) {
            run(*task, lock);
        } else {
            m_callerWaits = true;
            m_changed.wait(lock);
            m_callerWaits = false;
        }
    }
    if (m_failure)
        std::rethrow_exception(m_failure);
    wakeIfNeeded();
}

bool Pipeline::isReady(const Task& task) const
{
    return !task.running && !m_failure && task.next < std::min(m_planned, m_awaited + depth) &&
           (task.stage == 0 || task.next < m_finished[task.stage - 1]);
}

Pipeline::Task* Pipeline::oldestReady()
{
    Task* oldest = nullptr;
    for (Task& task : m_tasks)
        if (isReady(task) && (oldest == nullptr || task.next < oldest->next))
            oldest = &task;
    return oldest;
}

void Pipeline::run(Task& task, std::unique_lock<std::mutex>& lock)
{
    task.running = true;
    wakeIfNeeded();
    lock.unlock();
    try {
        task.work(task.next);
    } catch (...) {
        lock.lock();
        m_failure = std::current_exception();
        m_changed.notify_all();
        return;
    }
    lock.lock();
    task.running = false;
    Batch finished = ++task.next;
    for (const Task& other : m_tasks)
        if (other.stage == task.stage)
            finished = std::min(finished, other.next);
    m_finished[task.stage] = finished;
}

/// Waking a thread costs about as much as rendering a hop, so each takes its own next task first.
void Pipeline::wakeIfNeeded()
{
    if ((m_callerWaits && isAwaitedDone()) || oldestReady() != nullptr)
        m_changed.notify_all();
}

void Pipeline::workUntilStopped(const std::stop_token& stop)
{
    std::unique_lock lock(m_mutex);
    for (Task* task = nullptr; !stop.stop_requested();) {
        // A task's state is still in this core's cache, so it stays here while it can go on.
        if (task == nullptr || !isReady(*task))
            task = oldestReady();
        if (task != nullptr) {
            run(*task, lock);
        } else {
            wakeIfNeeded();
            m_changed.wait(lock, stop, [this] { return oldestReady() != nullptr; });
        }
    }
}

} // namespace periphon::engine
