#include "ui/canvas/layers/Layer.h"

#include "scene/edits/Edits.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace scene;

namespace {

/// Draws point sources and spots, with their paths.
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
    }

    void paintLabels(QPainter& painter, const PaintContext& context) const override
    {
        for (const bool selected : {true, false})
            for (const Source& source : context.scene.sources)
                if (takesPath(source) && context.isSelected(source) == selected)
                    paintName(painter, context, source);
    }

    void addHandles(const PaintContext& context, std::vector<Handle>& handles) const override
    {
        for (const Source& source : context.scene.sources) {
            if (!takesPath(source))
                continue;
            const Selection owner{Selection::Kind::Source, source.id};
            const int shownKeyframes = showsKeyframes(context, source) ? int(source.path.size()) : 0;
            for (int index = 0; index < shownKeyframes; ++index)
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
            if (const std::optional<SpotMoment> moment = context.momentOf(source))
                handles.back().magnets = moment->talkers;
        }
    }

private:
    static constexpr double unheardOpacity = 0.6;
    static constexpr std::size_t mostKeyframesShown = 200; // more knobs would hide the path

    static bool showsKeyframes(const PaintContext& context, const Source& source)
    {
        return context.isSelected(source) && source.path.size() > 1 && source.path.size() <= mostKeyframesShown;
    }

    static void paintPath(QPainter& painter, const PaintContext& context, const Source& source)
    {
        QPolygonF line;
        for (const PlaceKeyframe& keyframe : source.path)
            line << context.view.toScreen(keyframe.value);
        painter.setPen(QPen(theme::faded(theme::colorOf(source.kind()), context.isSelected(source) ? 0.7 : 0.3), 1));
        painter.drawPolyline(line);
        if (!showsKeyframes(context, source))
            return;
        for (const QPointF& keyframe : std::as_const(line))
            drawKnob(painter, keyframe, theme::faded(theme::colorOf(source.kind()), 0.8), 2.5);
    }

    /// A spot is drawn as crosshairs, so that a talker under it stays visible.
    static void paintSpot(QPainter& painter, const PaintContext& context, const Source& spot)
    {
        const QPointF at = context.view.toScreen(spot.path.at(context.seconds));
        const QColor color = context.colorOf(spot, 0.4);
        painter.setPen(QPen(color, context.isSelected(spot) ? 2.5 : 1.5, Qt::SolidLine, Qt::RoundCap));
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(at, 12, 12);
        for (const QPointF& arm : {QPointF(1, 0), QPointF(-1, 0), QPointF(0, 1), QPointF(0, -1)})
            painter.drawLine(at + 8 * arm, at + 15 * arm);
        context.keepClear(at, 14);
    }

    static void paintSource(QPainter& painter, const PaintContext& context, const Source& source)
    {
        const Vector3 place = source.path.at(context.seconds);
        const QPointF at = context.view.toScreen(place);
        const double elevation = (place - context.scene.listener.position).elevation();
        const QColor color = context.colorOf(source, unheardOpacity);
        // Seen from the top, a higher source is larger. The cloud around it grows with its diffuseness.
        const int diameter = qRound(16 + (context.view.isTop() ? 6 * std::sin(radians(elevation)) : 0));
        const int cloudRadius = qRound(diameter / 2.0 + 4 + 22 * context.scene.resolved(source).diffuseness);
        const bool selected = context.isSelected(source);
        const QPixmap dot = sprite(
            painter, QString::asprintf("dot %d %d %d %d", diameter, cloudRadius, color.alpha(), int(selected)),
            [=] { return QSize(2 * cloudRadius, 2 * cloudRadius); },
            [&](QPainter& spritePainter) {
                spritePainter.setPen(Qt::NoPen);
                spritePainter.setBrush(theme::faded(color, 0.18 * color.alphaF()));
                spritePainter.drawEllipse(QPointF(), cloudRadius, cloudRadius);
                spritePainter.setPen(selected ? QPen(theme::text, 2) : QPen(theme::canvas, 1));
                spritePainter.setBrush(color);
                spritePainter.drawEllipse(QPointF(), diameter / 2.0, diameter / 2.0);
            });
        painter.drawPixmap(at - QPointF(cloudRadius, cloudRadius), dot);
    }

    /// A name that would cover another is left out. The tooltip still has it.
    static void paintName(QPainter& painter, const PaintContext& context, const Source& source)
    {
        const Vector3 place = source.path.at(context.seconds);
        const QPointF at = context.view.toScreen(place);
        if (source.spot() != nullptr)
            return drawLabelNear(painter, context, at, 15, -90, QString::fromStdString(source.name),
                                 context.colorOf(source, unheardOpacity));
        const QString name =
            QString::fromStdString(source.name) + elevationMark((place - context.scene.listener.position).elevation());
        const QSizeF size = labelSize(painter, name);
        const QPointF outward(std::copysign(19 + size.width() / 2, at.x() - context.listener().x()), 0);
        for (const QPointF& centre : {at + outward, at - outward})
            if (drawLabelIfFree(painter, centre, name, context.colorOf(source, unheardOpacity), context.taken))
                return;
    }
};

} // namespace

std::unique_ptr<Layer> pointLayer()
{
    return std::make_unique<PointLayer>();
}

} // namespace periphon::ui
