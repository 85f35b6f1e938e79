#include "ui/timeline/SlowMarkPainter.h"

#include "ui/widgets/Theme.h"

#include <algorithm>

namespace periphon::ui {

namespace {

QColor colorOfMark(SlowMark::Kind kind)
{
    return kind == SlowMark::Kind::Ready     ? theme::heard.darker(170)
           : kind == SlowMark::Kind::Waiting ? theme::dimText
                                             : theme::alarm;
}

/// A label stands at the start of what is seen of its mark, or after another label there. It is left out if it does
/// not fit.
void paintMarkLabel(QPainter& painter, const SlowMark& mark, const QRectF& area, std::vector<QRectF>& taken)
{
    const QFontMetrics metrics = painter.fontMetrics();
    QRectF box(area.left() + 4, area.top() + 5, metrics.horizontalAdvance(mark.label) + 8, metrics.height() + 2);
    for (const QRectF& other : taken)
        if (other.intersects(box))
            box.moveLeft(other.right() + 4);
    if (mark.label.isEmpty() || box.right() > area.right())
        return;
    painter.fillRect(box, theme::faded(theme::canvas, 0.85));
    painter.setPen(mark.kind == SlowMark::Kind::Waiting ? theme::text : theme::alarm);
    painter.drawText(box, Qt::AlignCenter, mark.label);
    taken.push_back(box);
}

} // namespace

void paintSlowMarks(QPainter& painter, std::span<const SlowMark> marks, const TimeScale& scale, const QRect& row)
{
    constexpr double barPixels = 2;
    const QRectF lane(TimeScale::leftMargin, row.top() + 1, scale.right() - TimeScale::leftMargin, row.height() - 2);
    const auto areaOf = [&](const SlowMark& mark) {
        const double left = scale.paintedX(mark.range.start);
        return lane & QRectF(left, lane.top(), std::max(1.0, scale.paintedX(mark.range.end) - left), lane.height());
    };
    for (const SlowMark& mark : marks) {
        const QRectF area = areaOf(mark);
        const QColor color = colorOfMark(mark.kind);
        if (mark.kind == SlowMark::Kind::Waiting)
            painter.fillRect(area, QBrush(theme::faded(color, 0.35), Qt::BDiagPattern));
        else if (mark.kind == SlowMark::Kind::Failure)
            painter.fillRect(area, theme::faded(color, 0.16));
        painter.fillRect(QRectF(area.topLeft(), QSizeF(area.width(), barPixels)), color);
    }
    std::vector<QRectF> taken;
    std::for_each(marks.rbegin(), marks.rend(),
                  [&](const SlowMark& mark) { paintMarkLabel(painter, mark, areaOf(mark), taken); });
}

QStringList slowMarkTips(std::span<const SlowMark> marks, base::Seconds seconds)
{
    QStringList tips;
    QStringList ready;
    for (const SlowMark& mark : marks)
        if (seconds >= mark.range.start && seconds < mark.range.end)
            (mark.kind == SlowMark::Kind::Ready ? ready : tips).prepend(mark.tip);
    ready.removeDuplicates();
    return tips.empty() ? ready : tips;
}

} // namespace periphon::ui
