#include "ui/canvas/layers/Layer.h"

#include "scene/edits/Edits.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

namespace periphon {
namespace {

class PointLayer : public Layer {
    Q_DECLARE_TR_FUNCTIONS(periphon::Canvas)

public:
    void paint(QPainter& painter, const Sight& sight) const override
    {
        constexpr int mostPaths = 8; // more would hide the scene, so only those of the selection are drawn then
        const bool crowded = std::ranges::count_if(sight.scene.sources,
                                                   [](const Source& one) { return one.path.size() > 1; }) > mostPaths;
        for (const Source& source : sight.scene.sources)
            if (source.path.size() > 1 && (!crowded || sight.isSelected(source)))
                paintPath(painter, sight, source);
        for (const Source& source : sight.scene.sources) {
            if (source.kind() == Source::Kind::Point)
                paintSource(painter, sight, source);
            else if (source.kind() == Source::Kind::Spot)
                paintSpot(painter, sight, source);
        }
        std::vector<QRectF> taken;
        for (const bool selected : {true, false})
            for (const Source& source : sight.scene.sources)
                if (source.kind() == Source::Kind::Point && sight.isSelected(source) == selected)
                    paintName(painter, sight, source, taken);
    }

    void addHandles(const Sight& sight, std::vector<Handle>& handles) const override
    {
        for (const Source& source : sight.scene.sources) {
            if (!takesPath(source))
                continue;
            const Selection owner{Selection::Kind::Source, source.id};
            for (int index = 0; index < std::ssize(source.path) && showsKeyframes(sight, source); ++index)
                handles.push_back(
                    {owner, source.path[index].position,
                     tr("Keyframe at %1\nDrag to move it; double-click to delete it")
                         .arg(clockText(source.path[index].time)),
                     tr("Move keyframe"),
                     [id = source.id, index](Scene& scene, const Vector3&, const Vector3& to) {
                         scene.find(id)->path[index].position = rounded(to);
                     },
                     false, [id = source.id, index](Scene& scene) { removePlaceKeyframe(*scene.find(id), index); }});
            handles.push_back(
                {owner,
                 positionAt(source.path, sight.seconds),
                 tr("%1\nDrag to move it, or with Shift to raise it").arg(QString::fromStdString(source.name)),
                 tr("Move source"),
                 {},
                 true});
        }
    }

private:
    static constexpr double unheardPoint = 0.6;

    static bool showsKeyframes(const Sight& sight, const Source& source)
    {
        return sight.isSelected(source) && source.path.size() > 1 && source.path.size() <= 200;
    }

    static void paintPath(QPainter& painter, const Sight& sight, const Source& source)
    {
        QPolygonF line;
        for (const Keyframe& keyframe : source.path)
            line << sight.view.toScreen(keyframe.position);
        painter.setPen(QPen(theme::faded(theme::colorOf(source.kind()), sight.isSelected(source) ? 0.7 : 0.3), 1));
        painter.drawPolyline(line);
        for (int index = 0; index < line.size() && showsKeyframes(sight, source); ++index)
            drawKnob(painter, line[index], theme::faded(theme::colorOf(source.kind()), 0.8), 2.5);
    }

    /// A sight, through which a talker under it stays visible.
    static void paintSpot(QPainter& painter, const Sight& sight, const Source& spot)
    {
        const QPointF at = sight.view.toScreen(positionAt(spot.path, sight.seconds));
        const QColor color = sight.colorOf(spot, 0.4);
        painter.setPen(QPen(color, sight.isSelected(spot) ? 2.5 : 1.5, Qt::SolidLine, Qt::RoundCap));
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(at, 12, 12);
        for (const QPointF& arm : {QPointF(1, 0), QPointF(-1, 0), QPointF(0, 1), QPointF(0, -1)})
            painter.drawLine(at + 8 * arm, at + 15 * arm);
        drawLabel(painter, at - QPointF(0, 25), QString::fromStdString(spot.name), color);
    }

    static void paintSource(QPainter& painter, const Sight& sight, const Source& source)
    {
        const Vector3 place = positionAt(source.path, sight.seconds);
        const QPointF at = sight.view.toScreen(place);
        const double elevation = (place - sight.scene.listener.position).elevation();
        const QColor color = sight.colorOf(source, unheardPoint);
        const int size = qRound(16 + (sight.view.isTop() ? 6 * std::sin(radians(elevation)) : 0));
        const int cloud = qRound(size / 2.0 + 4 + 22 * sight.scene.resolved(source).diffuseness);
        const bool selected = sight.isSelected(source);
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
    static void paintName(QPainter& painter, const Sight& sight, const Source& source, std::vector<QRectF>& taken)
    {
        const Vector3 place = positionAt(source.path, sight.seconds);
        const QPointF at = sight.view.toScreen(place);
        const QString name =
            QString::fromStdString(source.name) + elevationMark((place - sight.scene.listener.position).elevation());
        const QSizeF size = labelSize(painter, name);
        const QPointF centre = at + QPointF(std::copysign(19 + size.width() / 2, at.x() - sight.listener().x()), 0);
        drawLabelIfFree(painter, centre, name, sight.colorOf(source, unheardPoint), taken);
    }
};

} // namespace

std::unique_ptr<Layer> pointLayer()
{
    return std::make_unique<PointLayer>();
}

} // namespace periphon
