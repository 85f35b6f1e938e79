#pragma once

#include <functional>

namespace periphon::engine {

/// A job calls this with the share of its work that is done. It may stop the job by throwing Cancelled.
using Progress = std::function<void(double)>;

/// Passes a job's progress on, and can report the latest share again. So a job can be stopped while it only waits.
class RepeatableProgress {
public:
    explicit RepeatableProgress(const Progress& progress) : m_progress(progress) {}

    void operator()(double share) { m_progress(m_share = share); }
    /// It must not outlive this.
    std::function<void()> again() const
    {
        return [this] { m_progress(m_share); };
    }

private:
    const Progress& m_progress;
    double m_share = 0;
};

} // namespace periphon::engine
