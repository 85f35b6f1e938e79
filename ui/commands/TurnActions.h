#pragma once

#include "engine/analysis/TurnAnalysis.h"
#include "ui/document/Document.h"
#include "ui/support/Worker.h"
#include "ui/window/NoticeBar.h"

#include <QMenu>

#include <memory>

namespace periphon::ui {

/// Estimates which way the microphones faced, turns them so, and says how sure that is.
class TurnActions : public QObject {
    Q_OBJECT

public:
    /// It adds its actions to the menu, which owns it.
    TurnActions(Document& document, NoticeBar& notices, QMenu& menu);

    void estimate() { start(std::nullopt); }
    /// Takes the selected spot as the place of a talker.
    void estimateFromSpot();

private:
    void start(const std::optional<space::Vector3>& talker);
    void finish();
    void follow();

    Document& m_document;
    NoticeBar& m_notices;
    QAction* m_estimate;
    QAction* m_fromSpot;
    std::vector<scene::Source> m_microphones; // as they were when the estimate began; none if it is no longer wanted
    std::optional<space::Vector3> m_talker;
    std::shared_ptr<std::vector<engine::TurnEstimate>> m_estimates;
    Worker m_worker;
};

} // namespace periphon::ui
