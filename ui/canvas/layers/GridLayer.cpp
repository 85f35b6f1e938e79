#include "ui/canvas/layers/Layer.h"

#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

namespace periphon::ui {
namespace {

/// Draws the grid, its scale, and which way the front is.
class GridLayer : public Layer {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::Canvas)

public:
    void paint(QPainter& painter, const PaintContext& context) const override
    {
        const double metres = context.view.gridMetres();
        const double step = metres * context.view.pixelsPerMetre;
        const QPointF origin = context.view.toScreen({});
        const QRectF& frame = context.frame;
        painter.setRenderHint(QPainter::Antialiasing, false);
        const auto colorOf = [](int line) { return theme::faded(theme::line, line == 0 ? 0.7 : 0.28); };
        for (int i = static_cast<int>(-origin.x() / step) - 1; origin.x() + i * step < frame.right(); ++i)
            painter.fillRect(QRectF(origin.x() + i * step, 0, 1, frame.height()).toRect(), colorOf(i));
        for (int i = static_cast<int>(-origin.y() / step) - 1; origin.y() + i * step < frame.bottom(); ++i)
            painter.fillRect(QRectF(0, origin.y() + i * step, frame.width(), 1).toRect(), colorOf(i));

        const QPointF bar = frame.bottomLeft() + QPointF(14, -14);
        painter.setPen(theme::dimText);
        painter.drawPolyline(QPolygonF({bar - QPointF(0, 4), bar, bar + QPointF(step, 0), bar + QPointF(step, -4)}));
        painter.setRenderHint(QPainter::Antialiasing);
        drawLabel(painter, bar + QPointF(step / 2, -11), tr("%1 m").arg(numberText(metres, metres < 1 ? 1 : 0)),
                  theme::dimText);
        drawLabel(painter, {14, 20}, context.view.isTop() ? tr("↑ Front") : tr("Front →"), theme::dimText,
                  Qt::AlignLeft);
        painter.setPen(theme::dimText);
        if (context.scene.sources.empty())
            painter.drawText(frame.adjusted(0, 0, 0, -12), Qt::AlignHCenter | Qt::AlignBottom,
                             tr("Drop audio files here"));
    }
};

} // namespace

std::unique_ptr<Layer> gridLayer()
{
    return std::make_unique<GridLayer>();
}

} // namespace periphon::ui
