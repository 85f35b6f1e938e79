#pragma once

#include "ui/canvas/Tool.h"
#include "ui/canvas/layers/Layer.h"
#include "ui/playback/Playback.h"

#include <QWidget>

class QMenu;

namespace periphon::ui {

/// Shows the layers, and turns the mouse into edits through their handles.
class Canvas : public QWidget {
    Q_OBJECT

public:
    Canvas(Document& document, Playback& playback, const Measurements& measurements);

    const View& view() const { return m_view; }
    void setPlane(View::Plane plane);
    void setBeamFrequency(double hz);
    void setSnapping(const Snapping& snapping) { m_snapping = snapping; }
    /// The next drag draws the path of the selected source.
    void takePencil();
    void setFloorMap(std::shared_ptr<const methods::FloorMap> map);
    void setPlanPicture(const QImage& picture);
    /// It selects nothing, so that the inspector shows the plan. The mode ends with Esc, a click beside the plan, or a
    /// selection.
    void setPlanMode(PlanMode mode);

    /// Shows all of the scene, and goes on doing so until the user zooms or pans.
    void fit();
    void zoom(double factor, std::optional<QPointF> about = {});

    /// A picture of the canvas at twice its size, without the buttons that lie over it.
    QPixmap picture();

signals:
    void filesDropped(const QStringList& files, const periphon::space::Vector3& place);
    /// A line has been drawn on the floor plan, to give it its scale.
    void planMeasured(const periphon::space::Vector3& from, const periphon::space::Vector3& to);
    /// A context menu is about to open, and may be added to.
    void menuOpening(QMenu* menu);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    /// What goes on from a press of the mouse to its release.
    struct Drag {
        std::unique_ptr<Tool> tool;
        QPointF pressedAt;
        scene::Scene sceneBefore;                // Esc goes back to it
        std::optional<scene::Selection> clicked; // becomes the only selection if the mouse does not move
        bool moved = false;
    };

    PaintContext context() const;
    std::vector<space::Vector3> placesToShow() const;
    QString modeText() const;
    std::optional<Handle> handleAt(const QPointF& pixel) const;
    std::vector<Handle> handles() const;
    void nudge(const QKeyEvent& key);
    void dropPencil();
    void endDrag();

    Document& m_document;
    Playback& m_playback;
    const Measurements& m_measurements;
    std::vector<std::unique_ptr<Layer>> m_layers;
    View m_view;
    double m_beamHz = 1000;
    std::shared_ptr<const methods::FloorMap> m_floorMap;
    std::vector<space::Vector3>
        m_peaks; // of the latest map; they outlast it, so that the view rests while it is renewed
    QImage m_planPicture;
    PlanMode m_planMode = PlanMode::None;
    int m_speakerCount = m_document.scene().speakers.size();
    bool m_keepsFitting = true;
    bool m_drawing = false;
    Snapping m_snapping;
    std::optional<Drag> m_drag;
};

} // namespace periphon::ui
