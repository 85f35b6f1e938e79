#pragma once

#include "ui/timeline/displays/OverviewMap.h"

#include <QWidget>

class QCustomPlot;
class QCPAxis;
class QCPAxisRect;
class QCPColorMap;
class QCPColorScale;
class QCPGraph;
class QCPItemLine;

namespace periphon::ui {

/// An overview's maps and speech lane on one time axis, with the playhead. It only draws.
class Plot : public QWidget {
    Q_OBJECT

public:
    enum Lane { Spectrogram, Speech, Diffuseness, Direction };
    static constexpr int laneCount = 4;

    struct Spot {
        Lane lane;
        double seconds;
        int row;
    };

    Plot();

    /// The widget that gets the mouse events.
    QWidget* surface() const;

    void showLanes(const std::array<bool, laneCount>& shown);
    void labelAsGain(bool gain); ///< the diffuseness lane
    QRect laneRect(Lane lane) const;
    std::optional<Spot> spotAt(const QPointF& pixel) const;
    double secondsAt(double x) const;

    /// Fills the maps at the size of the screen, with the columns that are ready.
    void draw(const OverviewMap& overviews, const scene::TimeRange& shown);
    void setPlayhead(double seconds);

private:
    struct Row {
        QCPAxisRect* rect = nullptr;
        QCPColorMap* map = nullptr;
        QCPColorScale* scale = nullptr;
    };

    void addMap(Lane lane);
    void addSpeechLane();
    QCPAxisRect* makeRect() const;
    static void style(QCPAxis* axis);
    void placePlayhead();

    QCustomPlot* m_plot;
    std::array<Row, laneCount> m_rows;
    QCPGraph* m_found = nullptr;
    QCPGraph* m_corrected = nullptr;
    QCPItemLine* m_playhead = nullptr;
    double m_seconds = 0;
};

} // namespace periphon::ui
