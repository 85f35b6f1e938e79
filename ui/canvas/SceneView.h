#pragma once

#include "ui/canvas/layers/Layer.h"
#include "ui/playback/Playback.h"

#include <QWidget>

namespace periphon::ui {

/// Shows the scene as layers, keeps it in view, and knows what lies under a pixel. It edits nothing.
class SceneView : public QWidget {
    Q_OBJECT

public:
    SceneView(Document& document, const Playback& playback, const Measurements& measurements);

    const View& view() const { return m_view; }
    void setPlane(View::Plane plane);
    void setBeamFrequency(double hz);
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

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    /// Paints what lies over all the layers.
    virtual void paintOver(QPainter& painter) const = 0;

    PlanMode planMode() const { return m_planMode; }
    View& movableView() { return m_view; }
    void stopFitting() { m_keepsFitting = false; }
    std::vector<Handle> handles() const;
    std::optional<Handle> handleAt(const QPointF& pixel) const;

private:
    PaintContext context() const;
    std::vector<space::Vector3> placesToShow() const;

    Document& m_document;
    const Playback& m_playback;
    const Measurements& m_measurements;
    std::vector<std::unique_ptr<Layer>> m_layers;
    View m_view;
    double m_beamHz = 1000;
    std::shared_ptr<const methods::FloorMap> m_floorMap;
    /// Those of the latest map. They outlast it, so that the view rests while it is renewed.
    std::vector<space::Vector3> m_peaks;
    QImage m_planPicture;
    PlanMode m_planMode = PlanMode::None;
    int m_speakerCount = m_document.scene().speakers.size();
    bool m_keepsFitting = true;
};

} // namespace periphon::ui
