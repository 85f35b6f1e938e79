#include "ui/canvas/layers/Layer.h"

#include "scene/edits/Edits.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace scene;

namespace {

class PointLayer : public Layer {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::Canvas)

public:
    void paint(QPainter& painter, const PaintContext& context) const override
    {
        constexpr int mostPaths = 8; // more would hide the scene, so only those of the selection are drawn then
        const bool crowded = std::ranges::count_if(context.scene.sources,
                                                   [](const Source& one) { return one.path.size() > 1; }) > mostPaths;
        for (const Source& source : context.scene.sources)
            if (source.path.size() > 1 && (!crowded || context.isSelected(source)))
                paintPath(painter, context, source);
        for (const Source& source : context.scene.sources) {
            if (source.kind() == Source::Kind::Point)
                paintSource(painter, context, source);
            else if (source.kind() == Source::Kind::Spot)
                paintSpot(painter, context, source);
        }
        std::vector<QRectF> taken;
        for (const bool selected : {true, false})
            for (const Source& source : context.scene.sources)
                if (source.kind() == Source::Kind::Point && context.isSelected(source) == selected)
                    paintName(painter, context, source, taken);
    }

    void addHandles(const PaintContext& context, std::vector<Handle>& handles) const override
    {
        for (const Source& source : context.scene.sources) {
            if (!takesPath(source))
                continue;
            const Selection owner{Selection::Kind::Source, source.id};
            for (int index = 0; index < std::ssize(source.path) && showsKeyframes(context, source); ++index)
                handles.push_back(
                    {owner, source.path[index].value,
                     tr("Keyframe at %1\nDrag to move it; double-click to delete it")
                         .arg(clockText(source.path[index].seconds)),
                     tr("Move keyframe"),
                     [id = source.id, index](Scene& scene, const Vector3&, const Vector3& to) {
                         scene.find(id)->path[index].value = rounded(to);
                     },
                     false, [id = source.id, index](Scene& scene) { removePlaceKeyframe(*scene.find(id), index); }});
            handles.push_back(
                {owner,
                 source.path.at(context.seconds),
                 tr("%1\nDrag to move it, or with Shift to raise it").arg(QString::fromStdString(source.name)),
                 tr("Move source"),
                 {},
                 true});
        }
    }

private:
    static constexpr double unheardPoint = 0.6;

    static bool showsKeyframes(const PaintContext& context, const Source& source)
    {
        return context.isSelected(source) && source.path.size() > 1 && source.path.size() <= 200;
    }

    static void paintPath(QPainter& painter, const PaintContext& context, const Source& source)
    {
        QPolygonF line;
        for (const PlaceKeyframe& keyframe : source.path)
            line << context.view.toScreen(keyframe.value);
        painter.setPen(QPen(theme::faded(theme::colorOf(source.kind()), context.isSelected(source) ? 0.7 : 0.3), 1));
        painter.drawPolyline(line);
        for (int index = 0; index < line.size() && showsKeyframes(context, source); ++index)
            drawKnob(painter, line[index], theme::faded(theme::colorOf(source.kind()), 0.8), 2.5);
    }

    /// A sight, through which a talker under it stays visible.
    static void paintSpot(QPainter& painter, const PaintContext& context, const Source& spot)
    {
        const QPointF at = context.view.toScreen(spot.path.at(context.seconds));
        const QColor color = context.colorOf(spot, 0.4);
        painter.setPen(QPen(color, context.isSelected(spot) ? 2.5 : 1.5, Qt::SolidLine, Qt::RoundCap));
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(at, 12, 12);
        for (const QPointF& arm : {QPointF(1, 0), QPointF(-1, 0), QPointF(0, 1), QPointF(0, -1)})
            painter.drawLine(at + 8 * arm, at + 15 * arm);
        drawLabel(painter, at - QPointF(0, 25), QString::fromStdString(spot.name), color);
    }

    static void paintSource(QPainter& painter, const PaintContext& context, const Source& source)
    {
        const Vector3 place = source.path.at(context.seconds);
        const QPointF at = context.view.toScreen(place);
        const double elevation = (place - context.scene.listener.position).elevation();
        const QColor color = context.colorOf(source, unheardPoint);
        const int size = qRound(16 + (context.view.isTop() ? 6 * std::sin(radians(elevation)) : 0));
        const int cloud = qRound(size / 2.0 + 4 + 22 * context.scene.resolved(source).diffuseness);
        const bool selected = context.isSelected(source);
        const QPixmap dot = sprite(
            painter, QString::asprintf("dot %d %d %d %d", size, cloud, color.alpha(), int(selected)),
            [=] { return QSize(2 * cloud, 2 * cloud); },
            [&](QPainter& artist) {
                artist.setPen(Qt::NoPen);
                artist.setBrush(theme::faded(color, 0.18 * color.alphaF()));
                artist.drawEllipse(QPointF(), cloud, cloud);
                artist.setPen(selected ? QPen(theme::text, 2) : QPen(theme::canvas, 1));
                artist.setBrush(color);
                artist.drawEllipse(QPointF(), size / 2.0, size / 2.0);
            });
        painter.drawPixmap(at - QPointF(cloud, cloud), dot);
    }

    /// One that would cover another is left out; the tooltip still has it.
    static void paintName(QPainter& painter, const PaintContext& context, const Source& source,
                          std::vector<QRectF>& taken)
    {
        const Vector3 place = source.path.at(context.seconds);
        const QPointF at = context.view.toScreen(place);
        const QString name =
            QString::fromStdString(source.name) + elevationMark((place - context.scene.listener.position).elevation());
        const QSizeF size = labelSize(painter, name);
        const QPointF centre = at + QPointF(std::copysign(19 + size.width() / 2, at.x() - context.listener().x()), 0);
        drawLabelIfFree(painter, centre, name, context.colorOf(source, unheardPoint), taken);
    }
};

} // namespace

std::unique_ptr<Layer> pointLayer()
{
    return std::make_unique<PointLayer>();
}

} // namespace periphon::ui
