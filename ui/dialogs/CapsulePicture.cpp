#include "ui/dialogs/CapsulePicture.h"

#include "ui/canvas/layers/Layer.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

#include <QPainter>

#include <algorithm>

namespace periphon::ui {

using namespace space;

CapsulePicture::CapsulePicture()
{
    setMinimumSize(400, 280);
    setAccessibleName(tr("The capsules, from above"));
}

void CapsulePicture::setCapsules(std::vector<Vector3> capsules)
{
    m_capsules = std::move(capsules);
    update();
}

void CapsulePicture::paintEvent(QPaintEvent* /*event*/)
{
    constexpr double margin = 40; // leaves room for the numbers
    constexpr double leastReach = 0.005;
    QPainter painter(this);
    painter.fillRect(rect(), theme::canvas);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme::dimText);
    if (m_capsules.empty())
        return painter.drawText(rect(), Qt::AlignCenter, tr("Choose a shape, or type the places."));

    Vector3 reach{leastReach, leastReach, 0};
    double across = 0;
    for (const Vector3& capsule : m_capsules) {
        reach = {std::max(reach.x, std::abs(capsule.x)), std::max(reach.y, std::abs(capsule.y)), 0};
        for (const Vector3& other : m_capsules)
            across = std::max(across, (capsule - other).length());
    }
    const double pixelsPerMetre = std::min((width() / 2.0 - margin) / reach.y, (height() / 2.0 - margin) / reach.x);
    const QPointF middle = QRectF(rect()).center();
    painter.drawText(rect().adjusted(10, 6, -10, -6), Qt::AlignTop | Qt::AlignLeft, tr("↑ Front"));
    painter.drawText(rect().adjusted(10, 6, -10, -6), Qt::AlignBottom | Qt::AlignLeft,
                     tr("%1 cm across").arg(numberText(100 * across, 1)));
    painter.setPen(theme::line);
    painter.drawLine(middle - QPointF(8, 0), middle + QPointF(8, 0));
    painter.drawLine(middle - QPointF(0, 8), middle + QPointF(0, 8));

    painter.setFont(theme::smallFont());
    std::vector<QRectF> taken;
    for (int number = 1; const Vector3& capsule : m_capsules) {
        const QPointF at = middle - QPointF(capsule.y, capsule.x) * pixelsPerMetre;
        drawKnob(painter, at, number == 1 ? theme::text : theme::beam, 4);
        const double outward = capsule.x < 0 ? 1 : -1;
        for (const double down : {15 * outward, -15 * outward, 31 * outward, -31 * outward})
            if (drawLabelIfFree(painter, at + QPointF(0, down), QString::number(number), theme::text, taken))
                break;
        ++number;
    }
}

} // namespace periphon::ui
