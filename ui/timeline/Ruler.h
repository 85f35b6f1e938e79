#pragma once

#include "ui/timeline/TimeAxis.h"

#include <QWidget>

namespace periphon::ui {

/// The times, and the loop range. A click seeks, a drag draws the range or moves an end, and a double click clears it.
class Ruler : public QWidget {
    Q_OBJECT

public:
    Ruler(Document& document, Playback& playback, TimeAxis& axis);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override { m_axis.turn(*event, m_axis.scaleOf(*this)); }

private:
    struct Grab {
        double x;
        double anchor; // the end of the range that stays
        bool moved = false;
    };

    /// If one end of the loop range is at that pixel, this gives the other end.
    std::optional<double> endOpposite(double x) const;
    void paintTicks(QPainter& painter, const TimeScale& scale) const;

    Document& m_document;
    Playback& m_playback;
    TimeAxis& m_axis;
    std::optional<Grab> m_grab;
};

} // namespace periphon::ui
