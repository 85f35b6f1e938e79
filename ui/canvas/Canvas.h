#pragma once

#include "ui/canvas/SceneView.h"
#include "ui/canvas/Tool.h"

class QMenu;

namespace periphon::ui {

/// Turns the mouse and the keys into edits of the scene in view, through the handles of its layers.
class Canvas : public SceneView {
    Q_OBJECT

public:
    Canvas(Document& document, Playback& playback, const Measurements& measurements);

    void setSnapping(const Snapping& snapping) { m_snapping = snapping; }
    /// The next drag draws the path of the selected source.
    void takePencil();

signals:
    void filesDropped(const QStringList& files, const periphon::space::Vector3& place);
    /// A line has been drawn on the floor plan, to give it its scale.
    void planMeasured(const periphon::space::Vector3& from, const periphon::space::Vector3& to);
    /// A context menu is about to open, and may be added to.
    void menuOpening(QMenu* menu);

protected:
    bool event(QEvent* event) override;
    void paintOver(QPainter& painter) const override;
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

    QString modeText() const;
    void nudge(const QKeyEvent& key);
    void dropPencil();
    void endDrag();

    Document& m_document;
    Playback& m_playback;
    bool m_drawing = false;
    Snapping m_snapping;
    std::optional<Drag> m_drag;
};

} // namespace periphon::ui
