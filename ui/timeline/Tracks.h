#pragma once

#include "ui/document/SlowAnalyses.h"
#include "ui/timeline/SpotWaveforms.h"
#include "ui/timeline/TrackLane.h"

#include <QAbstractScrollArea>

#include <span>

namespace periphon::ui {

/// A track for each source, and the mouse and keys that edit them.
class Tracks : public QAbstractScrollArea {
    Q_OBJECT

public:
    Tracks(Document& document, Playback& playback, TimeAxis& axis, const SlowAnalyses& analyses);

    /// The source's row, in the viewport's coordinates.
    QRect rowOf(scene::SourceId id) const;
    TimeScale scale() const { return m_axis.scaleOf(*this); }
    QSize minimumSizeHint() const override { return {200, lowestRow}; }

signals:
    /// A context menu is about to open, and may be added to.
    void menuOpening(QMenu* menu);

protected:
    bool event(QEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* /*event*/) override { follow(); }
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;

private:
    static constexpr int lowestRow = 28;

    struct Grab {
        scene::SourceId id;
        std::optional<Grip> grip;
        QPointF pixel;
        scene::Scene scene;
        bool moved = false;
    };

    void followChange(const scene::SceneChange& change);
    void follow();
    void reveal();
    int playheadColumn() const;
    void movePlayhead();
    int rowHeight() const;
    const scene::Source* sourceAt(const QPointF& pixel) const;
    TrackLane trackOf(const scene::Source& source) const;
    std::optional<Grip> gripAt(const QPointF& pixel) const;
    /// Snaps to the scene's start, the playhead, the loop range or an edge of a clip that is not being dragged.
    double snapped(double seconds) const;
    /// Moves the chosen clip, or all clips of several selected sources.
    void moveSelectedClips(scene::Scene& scene, base::Seconds seconds) const;
    void endDrag();

    Document& m_document;
    Playback& m_playback;
    TimeAxis& m_axis;
    const SlowAnalyses& m_analyses;
    Waveforms m_waveforms;
    SpotWaveforms m_spotWaveforms{m_document};
    std::vector<scene::SourceId> m_rows;
    std::optional<Grab> m_grab;
    int m_playheadX = 0;
};

} // namespace periphon::ui
