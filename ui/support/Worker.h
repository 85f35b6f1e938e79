#pragma once

#include "base/Error.h"
#include "engine/offline/Progress.h"

#include <QObject>

#include <atomic>
#include <thread>

namespace periphon::ui {

/// Lets playback go first when the cores are busy. Threads that this one starts inherit it.
void lowerThreadPriority();

/// Runs one job at a time on a thread of its own, and tells the interface's thread how it ended.
class Worker : public QObject {
    Q_OBJECT

public:
    using Job = std::function<base::Warnings(const engine::Progress&)>;
    using QObject::QObject;

    /// Cancels the job before. Jobs must report their progress often, as that is where they stop.
    void start(Job job);
    void cancel();
    bool isRunning() const { return m_running; }
    double progress() const { return m_progress; }

signals:
    void succeeded(const periphon::base::Warnings& warnings);
    void failed(const periphon::base::Text& cause);
    void cancelled();

private:
    bool m_running = false;
    int m_serial = 0;
    std::atomic<double> m_progress = 0;
    std::jthread m_thread;
};

} // namespace periphon::ui
