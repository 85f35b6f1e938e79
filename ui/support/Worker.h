#pragma once

#include "base/Error.h"
#include "engine/offline/Progress.h"

#include <QObject>

#include <atomic>
#include <thread>

namespace periphon::ui {

/// Runs one job at a time on a thread of its own, and tells the interface's thread how it ended.
class Worker : public QObject {
    Q_OBJECT

public:
    using Job = std::function<base::Warnings(const engine::Progress&)>;
    using QObject::QObject;

    /// Cancels any job that is running. A job ends when it next reports its progress or calls throwIfCancelled().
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
    int m_serial = 0; // numbers the jobs, so that the report of one that has been replaced is dropped
    std::atomic<double> m_progress = 0;
    std::jthread m_thread;
};

} // namespace periphon::ui
