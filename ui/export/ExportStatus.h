#pragma once

#include "ui/document/Document.h"
#include "ui/export/ExportOrder.h"
#include "ui/support/Worker.h"
#include "ui/window/NoticeBar.h"

#include <QElapsedTimer>
#include <QLabel>
#include <QProgressBar>
#include <QTimer>

namespace periphon::ui {

/// Runs an export in the background, and shows its progress and how it ended.
class ExportStatus : public QWidget {
    Q_OBJECT

public:
    ExportStatus(Document& document, NoticeBar& notices);

    void start(ExportOrder order);
    bool isRunning() const { return m_worker.isRunning(); }

signals:
    void runningChanged(bool running);

private:
    void showProgress();
    void report();
    void lowerAndRepeat();
    void end(const QString& message, NoticeBar::Tone tone, const NoticeBar::Remedy& remedy = {},
             const NoticeBar::Remedy& other = {});

    Document& m_document;
    NoticeBar& m_notices;
    QProgressBar* m_bar = new QProgressBar;
    QLabel* m_timeLeft = new QLabel;
    ExportOrder m_order;

    // Only the worker may touch these two while it runs.
    std::vector<io::Path> m_written;
    engine::ExportReport m_report;

    bool m_sceneIsStillOpen = false;
    QElapsedTimer m_clock;
    QTimer m_poll;
    Worker m_worker;
};

} // namespace periphon::ui
