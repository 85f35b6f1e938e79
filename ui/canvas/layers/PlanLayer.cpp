#include "ui/canvas/layers/Layer.h"

#include "scene/model/Limits.h"
#include "ui/widgets/Theme.h"

#include <QPaintEngine>

#include <algorithm>
#include <tuple>
#include <utility>

namespace periphon::ui {

using namespace space;
using namespace scene;

namespace {

/// Draws the floor plan, and the handles that arrange it.
class PlanLayer : public Layer {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::Canvas)

public:
    void paint(QPainter& painter, const PaintContext& context) const override
    {
        if (!isShown(context))
            return;
        painter.drawPixmap(0, 0, drawn(context, painter.paintEngine()->paintDevice()->devicePixelRatioF()));
        if (context.planMode != PlanMode::Arrange)
            return;
        painter.setPen(QPen(theme::accent, 1));
        painter.setBrush(Qt::NoBrush);
        painter.drawPolygon(outline(context));
        painter.drawLine(context.view.toScreen(topOf(context, 0)), context.view.toScreen(topOf(context, stemPixels)));
        for (const QPointF& corner : outline(context))
            drawKnob(painter, corner, theme::accent);
        drawKnob(painter, context.view.toScreen(topOf(context, stemPixels)), theme::accent);
    }

    void addHandles(const PaintContext& context, std::vector<Handle>& handles) const override
    {
        if (!isShown(context) || context.planMode != PlanMode::Arrange)
            return;
        QPainterPath area;
        area.addPolygon(outline(context));
        handles.push_back({{},
                           area,
                           tr("Drag to move the floor plan"),
                           tr("Move floor plan"),
                           [](Scene& scene, const Vector3& from, const Vector3& to) {
                               Vector3& centre = scene.floorPlan->centre;
                               centre = rounded({centre.x + to.x - from.x, centre.y + to.y - from.y, 0});
                           }});
        for (const QPointF& corner : outline(context))
            handles.push_back(
                {{}, knobArea(corner), tr("Drag to scale the floor plan"), tr("Scale floor plan"), scalePlan});
        handles.push_back({{},
                           knobArea(context.view.toScreen(topOf(context, stemPixels))),
                           tr("Drag to turn the floor plan"),
                           tr("Turn floor plan"),
                           [](Scene& scene, const Vector3& from, const Vector3& to) {
                               FloorPlan& plan = *scene.floorPlan;
                               plan.turn = wrapDegrees(std::round(plan.turn + (to - plan.centre).azimuth() -
                                                                  (from - plan.centre).azimuth()));
                           }});
    }

private:
    static constexpr double stemPixels = 22;

    static bool isShown(const PaintContext& context)
    {
        return context.view.isTop() && context.scene.floorPlan && !context.planPicture.isNull();
    }

    static QPolygonF outline(const PaintContext& context)
    {
        QPolygonF corners;
        for (const Vector3& corner : cornersOf(*context.scene.floorPlan, context.planPicture.size()))
            corners << context.view.toScreen(corner);
        return corners;
    }

    /// The place that many pixels beyond the middle of the picture's top edge.
    static Vector3 topOf(const PaintContext& context, double pixels)
    {
        const std::array corners = cornersOf(*context.scene.floorPlan, context.planPicture.size());
        return (corners[0] + corners[1]) * 0.5 +
               Vector3::towards(context.scene.floorPlan->turn) * (pixels / context.view.pixelsPerMetre);
    }

    static void scalePlan(Scene& scene, const Vector3& from, const Vector3& to)
    {
        FloorPlan& plan = *scene.floorPlan;
        const auto reach = [&](const Vector3& place) {
            return std::hypot(place.x - plan.centre.x, place.y - plan.centre.y);
        };
        if (reach(from) > 0)
            plan.width = std::clamp(std::round(100 * plan.width * reach(to) / reach(from)) / 100, FloorPlan::leastWidth,
                                    limits::metres);
    }

    /// The plan as it covers the canvas. Scaling a picture is too slow to do for each frame of playback.
    const QPixmap& drawn(const PaintContext& context, double ratio) const
    {
        const QPolygonF corners = outline(context);
        const QSize size = (context.frame.size() * ratio).toSize();
        const Look look(context.planPicture.cacheKey(), corners, size, context.scene.floorPlan->opacity);
        if (std::exchange(m_look, look) == look)
            return m_drawn;
        // Drawing picks single pixels, so thin lines would vanish from a picture that is much larger than it is shown.
        const double shownWidth = ratio * QLineF(corners[0], corners[1]).length();
        int halvings = 0;
        while (context.planPicture.width() >> (halvings + 1) > shownWidth)
            ++halvings;
        if (const std::pair wanted(context.planPicture.cacheKey(), halvings);
            std::exchange(m_reduction, wanted) != wanted)
            m_reduced =
                context.planPicture.scaledToWidth(context.planPicture.width() >> halvings, Qt::SmoothTransformation);

        m_drawn = QPixmap(size);
        m_drawn.setDevicePixelRatio(ratio);
        m_drawn.fill(theme::canvas);
        QPainter painter(&m_drawn);
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        painter.setOpacity(context.scene.floorPlan->opacity);
        painter.translate(corners[0]);
        painter.rotate(-context.scene.floorPlan->turn);
        painter.drawImage(QRectF(0, 0, shownWidth / ratio, QLineF(corners[1], corners[2]).length()), m_reduced);
        return m_drawn;
    }

    using Look = std::tuple<qint64, QPolygonF, QSize, double>;
    mutable Look m_look;
    mutable QPixmap m_drawn;
    mutable std::pair<qint64, int> m_reduction;
    mutable QImage m_reduced;
};

} // namespace

std::array<Vector3, 4> cornersOf(const FloorPlan& plan, const QSize& picture)
{
    const Vector3 left = Vector3::towards(plan.turn + 90) * (plan.width / 2);
    const Vector3 up = Vector3::towards(plan.turn) * (plan.width / 2 * picture.height() / picture.width());
    return {plan.centre + up + left, plan.centre + up - left, plan.centre - up - left, plan.centre - up + left};
}

std::unique_ptr<Layer> planLayer()
{
    return std::make_unique<PlanLayer>();
}

} // namespace periphon::ui
