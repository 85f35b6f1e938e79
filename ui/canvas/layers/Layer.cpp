#include "ui/canvas/layers/Layer.h"

#include "scene/edits/GroupEdits.h"
#include "scene/model/Beams.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

#include <QPaintEngine>
#include <QPixmapCache>

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace scene;

namespace {

constexpr int widestLabelPixels = 170;

/// The label has a dark edge, so that it can be read over anything.
QPixmap labelPicture(const QPainter& painter, const QString& text, const QColor& color)
{
    const auto shown = [&] { return painter.fontMetrics().elidedText(text, Qt::ElideMiddle, widestLabelPixels); };
    return sprite(
        painter, "label " + QString::number(color.rgba()) + ' ' + text,
        [&] { return painter.fontMetrics().size(Qt::TextSingleLine, shown()) + QSize(2, 2); },
        [&](QPainter& writer) {
            const int flags = int(Qt::AlignCenter) | Qt::TextSingleLine | Qt::TextDontClip;
            writer.setPen(theme::faded(theme::canvas, 0.8));
            for (const QPointF& offset : {QPointF(1, 1), QPointF(-1, 1), QPointF(1, -1), QPointF(-1, -1)})
                writer.drawText(QRectF(offset, QSizeF(0, 0)), flags, shown());
            writer.setPen(color);
            writer.drawText(QRectF(), flags, shown());
        });
}

} // namespace

QPixmap sprite(const QPainter& painter, const QString& name, const std::function<QSize()>& size,
               const std::function<void(QPainter&)>& draw)
{
    const double ratio = painter.paintEngine()->paintDevice()->devicePixelRatioF();
    const QString key = QString::number(qRound(100 * ratio)) + name;
    QPixmap picture;
    if (QPixmapCache::find(key, &picture))
        return picture;
    picture = QPixmap(size() * ratio);
    picture.setDevicePixelRatio(ratio);
    picture.fill(Qt::transparent);
    {
        QPainter spritePainter(&picture);
        spritePainter.setRenderHint(QPainter::Antialiasing);
        spritePainter.setFont(painter.font());
        spritePainter.translate(QRectF({}, picture.deviceIndependentSize()).center());
        draw(spritePainter);
    }
    QPixmapCache::insert(key, picture);
    return picture;
}

bool PaintContext::showsListener() const
{
    return !isOfMicrophonesOnly(scene) || std::ranges::any_of(selections, [](const Selection& selection) {
        return selection.kind == Selection::Kind::Listener || selection.kind == Selection::Kind::Speaker;
    });
}

double PaintContext::ringMetres() const
{
    double total = 0;
    for (const Speaker& speaker : scene.speakers.speakers)
        total += speaker.distance;
    return total / scene.speakers.size();
}

QPainterPath PaintContext::sector(double innerShare, double outerShare, double fromAzimuth, double toAzimuth) const
{
    const auto box = [&](double share) {
        const QPointF corner(ringPixels(share), ringPixels(share));
        return QRectF(listener() - corner, listener() + corner);
    };
    QPainterPath path;
    path.arcMoveTo(box(outerShare), 90 + fromAzimuth);
    path.arcTo(box(outerShare), 90 + fromAzimuth, toAzimuth - fromAzimuth);
    path.arcTo(box(innerShare), 90 + toAzimuth, fromAzimuth - toAzimuth);
    path.closeSubpath();
    return path;
}

QColor PaintContext::colorOf(const Source& source, double unheardOpacity) const
{
    return theme::faded(theme::colorOf(source.kind()), scene.isAudible(source) ? 1 : unheardOpacity);
}

const Source& PaintContext::sourceToName(const Source& otherwise) const
{
    const Source* named = &otherwise;
    for (const SourceId id : idsOf(selections, Selection::Kind::Source))
        if (const Source* source = scene.find(id); source->kind() == otherwise.kind())
            named = source;
    return *named;
}

QSizeF labelSize(const QPainter& painter, const QString& text)
{
    return labelPicture(painter, text, theme::text).deviceIndependentSize();
}

void drawLabel(QPainter& painter, const QPointF& at, const QString& text, const QColor& color, Qt::Alignment alignment)
{
    const QPixmap picture = labelPicture(painter, text, color);
    const QSizeF size = picture.deviceIndependentSize();
    const double left = alignment == Qt::AlignLeft ? 0 : size.width() / 2;
    painter.drawPixmap((at - QPointF(left, size.height() / 2)).toPoint(), picture);
}

bool drawLabelIfFree(QPainter& painter, const QPointF& centre, const QString& text, const QColor& color,
                     std::vector<QRectF>& taken)
{
    QRectF box({}, labelSize(painter, text).shrunkBy({1, 1, 1, 1}));
    box.moveCenter(centre);
    if (std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
        return false;
    taken.push_back(box);
    drawLabel(painter, centre, text, color);
    return true;
}

void drawLabelNear(QPainter& painter, const PaintContext& context, const QPointF& at, double gap, double degrees,
                   const QString& text, const QColor& color)
{
    if (!context.frame.contains(at))
        return;
    const QSizeF half = labelSize(painter, text) / 2;
    const QRectF inside = context.frame.adjusted(half.width(), half.height(), -half.width(), -half.height());
    for (const double away : {gap, gap + 2 * half.height()}) {
        for (const int turn : {0, 45, -45, 90, -90, 135, -135, 180}) {
            const QPointF step(std::cos(radians(degrees + turn)), std::sin(radians(degrees + turn)));
            const QPointF onSquare = step / std::max(std::abs(step.x()), std::abs(step.y()));
            const QPointF centre =
                at + QPointF(onSquare.x() * (away + half.width()), onSquare.y() * (away + half.height()));
            if (inside.contains(centre) && drawLabelIfFree(painter, centre, text, color, context.taken))
                return;
        }
    }
}

QPainterPath knobArea(const QPointF& at)
{
    constexpr double radius = 10;
    QPainterPath area;
    area.addEllipse(at, radius, radius);
    return area;
}

void drawKnob(QPainter& painter, const QPointF& at, const QColor& color, double radius)
{
    painter.setPen(QPen(color, 2));
    painter.setBrush(theme::canvas);
    painter.drawEllipse(at, radius, radius);
}

QString elevationMark(double elevation)
{
    return std::abs(elevation) < 0.5 ? QString()
                                     : (elevation > 0 ? " ↑" : " ↓") + numberText(std::abs(elevation)) + "°";
}

double brightness(float meanSquare)
{
    constexpr double darkDb = -60;
    constexpr double brightDb = -6;
    return std::clamp((dbFromPower(meanSquare) - darkDb) / (brightDb - darkDb), 0.0, 1.0);
}

double azimuthOf(const Scene& scene, const Vector3& place)
{
    return std::round((place - scene.listener.position).azimuth());
}

} // namespace periphon::ui
