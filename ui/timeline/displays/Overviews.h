#pragma once

#include "engine/analysis/Overview.h"
#include "ui/support/Worker.h"

#include <deque>
#include <memory>
#include <vector>

namespace periphon::ui {

/// The analyses that the displays show. It computes them one after another, and keeps a few that are no longer shown.
class Overviews : public QObject {
    Q_OBJECT

public:
    Overviews();

    /// Whether want() would change nothing.
    bool areOf(const scene::Scene& scene, const std::vector<scene::Source>& subjects) const;
    /// Replaces the overviews by those of these sources, which are analysed in this order.
    void want(const scene::Scene& scene, const std::vector<scene::Source>& subjects);

    /// Of a sound's recording, or null if there is none.
    std::shared_ptr<const engine::Overview> of(const scene::Recording& recording) const;
    /// Of a microphone's or a spot's own signal, or null if there is none.
    std::shared_ptr<const engine::Overview> ofSignal() const;
    const engine::Overview* first() const { return m_wanted.empty() ? nullptr : m_wanted.front().overview.get(); }
    bool isAnalyzing() const { return m_worker.isRunning(); }

signals:
    void warned(const periphon::base::Warnings& warnings);

private:
    struct Wanted {
        scene::Recording recording;
        std::shared_ptr<engine::Overview> overview;
        bool started;
    };

    void keepFinished();
    void startNext();

    std::vector<Wanted> m_wanted;
    std::deque<std::shared_ptr<engine::Overview>> m_finished; // the latest first
    std::shared_ptr<engine::Overview> m_running;
    Worker m_worker;
};

} // namespace periphon::ui
