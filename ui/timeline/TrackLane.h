#pragma once

#include "ui/timeline/TimeAxis.h"
#include "ui/timeline/Waveforms.h"

#include <QCoreApplication>
#include <QPainter>

namespace periphon::ui {

/// Something in a track that can be dragged.
struct Grip {
    struct Pull {
        double seconds; ///< where the grip's own time has gone
        double db;      ///< at the pointer's height
    };

    QRectF area;
    double seconds;
    Qt::CursorShape cursor;
    QString tip;
    QString editName;
    /// Changes the source as it was when the drag began.
    std::function<void(scene::Source&, const Pull&)> drag;
    std::function<void(scene::Source&)> removeKeyframe = {};
    bool isBody = false; ///< it needs no drag of its own: its clip moves, with the others that are selected
};

/// One source's row in the timeline: its clip, its gain line, and the keyframes of its path.
class TrackLane {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::Tracks)

public:
    TrackLane(const scene::Source& source, const TimeScale& scale, int top, int height);

    /// Only what lies between the margins, and of the waveform only what lies in `dirty`.
    void paint(QPainter& painter, const QRect& dirty, Waveforms& waveforms, bool selected, bool audible) const;
    /// Of those that overlap, the last wins.
    std::vector<Grip> grips() const;
    double dbAt(double y) const;

private:
    /// Kept near the screen, where painting is exact.
    double x(double seconds) const { return std::clamp(m_scale.x(seconds), -1e5, 1e5); }
    double yOf(double db) const;
    QRectF clipRect() const;
    void paintWaveform(QPainter& painter, const QRect& dirty, Waveforms& waveforms) const;
    void paintFadesAndRepeats(QPainter& painter) const;
    void paintKeyframes(QPainter& painter) const;
    void addClipGrips(std::vector<Grip>& grips) const;

    const scene::Source& m_source;
    TimeScale m_scale;
    QRectF m_row;
};

} // namespace periphon::ui
