#pragma once

#include "ui/playback/Playback.h"
#include "ui/support/Worker.h"
#include "ui/timeline/TimeAxis.h"
#include "ui/timeline/displays/Plot.h"

#include <QLabel>

namespace periphon::ui {

/// Analyses the selected source in the background and shows it. A click seeks, the wheel zooms, and a drag in the
/// speech lane corrects the detector.
class Displays : public QWidget {
    Q_OBJECT

public:
    Displays(Document& document, Playback& playback, TimeAxis& axis);

    /// Checkable, one for each map.
    QList<QAction*> toggles() const { return m_toggles; }
    const engine::Overview* overview() const { return m_overview.get(); }
    Plot& plot() { return *m_plot; }

    bool isAnalyzing() const { return m_worker.isRunning(); }

signals:
    void warned(const periphon::base::Warnings& warnings);
    /// What is shown, or what is under the pointer.
    void described(const QString& text);

protected:
    bool eventFilter(QObject* surface, QEvent* event) override;

private:
    struct Correction {
        double start; // in the recording
        double delay; // of the scene's time against that
        bool speech;
        std::vector<methods::SpeechRegion> before;
    };

    const scene::Source* shownSource() const;
    void follow();
    void analyze();
    void arrange();
    void redraw();
    /// Beams and spots are analysed in the scene's time.
    Plot::Placement placement() const;
    void press(const QPointF& pixel);
    void drag(const QPointF& pixel);
    void describe(const std::optional<Plot::Spot>& spot);

    Document& m_document;
    Playback& m_playback;
    TimeAxis& m_axis;
    QList<QAction*> m_toggles;
    Plot* m_plot = new Plot;
    scene::SourceId m_source = 0;

    scene::Source::Kind m_kind = scene::Source::Kind::Point;
    std::shared_ptr<engine::Overview> m_overview;
    std::deque<std::shared_ptr<engine::Overview>> m_finished;
    Plot::Placement m_placement;
    std::optional<Correction> m_correction;
    QTimer m_settle;
    QTimer m_fill;
    Worker m_worker;
};

} // namespace periphon::ui
