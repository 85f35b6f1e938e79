#pragma once

#include "ui/playback/Playback.h"
#include "ui/timeline/TimeAxis.h"
#include "ui/timeline/displays/Overviews.h"
#include "ui/timeline/displays/Plot.h"

#include <QLabel>

namespace periphon::ui {

/// Analyses the selected source in the background and shows it. A click seeks, the wheel zooms, and a drag in the
/// speech lane corrects the detector.
class Displays : public QWidget {
    Q_OBJECT

public:
    Displays(Document& document, Playback& playback, TimeAxis& axis);

    /// A checkable action for each map.
    QList<QAction*> toggles() const { return m_toggles; }
    /// Of the chosen clip's recording, or of a microphone's or a spot's signal.
    const engine::Overview* overview() const { return m_overviews.first(); }
    Plot& plot() { return *m_plot; }

    bool isAnalyzing() const { return m_overviews.isAnalyzing(); }

signals:
    void warned(const periphon::base::Warnings& warnings);
    /// What is shown, or what is under the pointer.
    void described(const QString& text);

protected:
    bool eventFilter(QObject* surface, QEvent* event) override;

private:
    struct Correction {
        std::size_t clip;
        double start; // in the recording
        double delay; // of the scene's time against that
        bool speech;
        std::vector<methods::SpeechRegion> before;
    };

    const scene::Source* shownSource() const;
    /// The clips that are shown, as indices. Where they overlap, an earlier one in this list covers a later one.
    std::vector<std::size_t> shownClips(const scene::Source& sound) const;
    /// What is to be analysed, as sources with one recording each.
    std::vector<scene::Source> subjects() const;
    void followChange(const scene::SceneChange& change);
    void follow();
    void analyze();
    void arrange();
    void redraw();
    void press(const QPointF& pixel);
    void drag(const QPointF& pixel);
    void describe(const std::optional<Plot::Spot>& spot);

    Document& m_document;
    Playback& m_playback;
    TimeAxis& m_axis;
    QList<QAction*> m_toggles;
    Plot* m_plot = new Plot;
    scene::SourceId m_source = 0;
    std::size_t m_chosenClip = 0;

    scene::Source::Kind m_kind = scene::Source::Kind::Point;
    bool m_showsRecording = true;
    bool m_showsSpeech = false;
    Overviews m_overviews;
    OverviewMap m_map;
    std::optional<Correction> m_correction;
    QTimer m_settle;
    QTimer m_fill;
};

} // namespace periphon::ui
