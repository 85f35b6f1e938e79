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

    double seconds;
    Qt::CursorShape cursor;
    QString tip;
    QString editName;
    /// Changes the source as it was when the drag began.
    std::function<void(scene::Source&, const Pull&)> drag;
    std::function<void(scene::Source&)> removeKeyframe = {};
    bool isBody = false;                  ///< of a clip; it has no `drag`, because all selected sources move together
    std::optional<std::size_t> clip = {}; ///< that it belongs to; a keyframe belongs to none
};

/// One source's row in the timeline: its clips, its gain line, and the keyframes of its path.
class TrackLane {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::Tracks)

public:
    TrackLane(const scene::Source& source, const TimeScale& scale, int top, int height);

    /// `chosenClip` is given if the source is selected, and `ofSpot` may be null. Only what lies in `dirty` needs
    /// painting.
    void paint(QPainter& painter, const QRect& dirty, Waveforms& waveforms, const engine::Waveform* ofSpot,
               std::optional<std::size_t> chosenClip, bool audible) const;
    /// Keyframes lie over the corners of clips, those over their edges, and those over their bodies.
    std::optional<Grip> gripAt(const QPointF& pixel) const;
    double dbAt(double y) const;

private:
    double x(double seconds) const { return m_scale.paintedX(seconds); }
    double yOf(double db) const;
    void paintSpot(QPainter& painter, const QRect& dirty, const engine::Waveform& waveform) const;
    void paintKeyframes(QPainter& painter) const;
    std::optional<Grip> keyframeGripAt(const QPointF& pixel) const;
    /// The clips within reach of that column. Those that contain it come first, and of those the shortest, so that a
    /// clip can be grabbed where a longer one covers it.
    std::vector<std::size_t> clipsNear(double column) const;
    std::optional<Grip> fadeGripAt(const QPointF& pixel, std::size_t index) const;
    std::optional<Grip> edgeGripAt(const QPointF& pixel, std::size_t index) const;
    std::optional<Grip> bodyGripAt(const QPointF& pixel, std::size_t index) const;
    QRectF rectOf(std::size_t index) const;

    const scene::Source& m_source;
    TimeScale m_scale;
    QRectF m_row;
};

} // namespace periphon::ui
