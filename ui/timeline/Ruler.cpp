#include "ui/timeline/Ruler.h"

#include "scene/model/Limits.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

#include <QPainter>

namespace periphon::ui {

using namespace scene;

namespace {

double tickStepFrom(double least)
{
    for (const double step : {15., 30., 60., 120., 300., 600., 900., 1800., 3600.})
        if (least > 10 && step >= least)
            return step;
    if (least > 10)
        return 3600 * std::ceil(least / 3600);
    const double decade = std::pow(10.0, std::floor(std::log10(least)));
    return decade * (least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
}

} // namespace

Ruler::Ruler(Document& document, Playback& playback, TimeAxis& axis)
    : m_document(document), m_playback(playback), m_axis(axis)
{
    setAccessibleName(tr("Ruler"));
    setToolTip(tr("Click to seek. Drag to set the loop range, and double-click to clear it."));
    setFont(theme::smallFont());
    setFixedHeight(fontMetrics().height() + 7);
    setMouseTracking(true);
    connect(&axis, &TimeAxis::changed, this, qOverload<>(&Ruler::update));
    connect(&playback, &Playback::ticked, this, qOverload<>(&Ruler::update));
    connect(&playback, &Playback::stateChanged, this, qOverload<>(&Ruler::update));
}

void Ruler::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    const TimeScale scale = m_axis.scaleOf(*this);
    if (const std::optional<TimeRange>& loop = m_document.scene().loop) {
        const QRectF range = QRectF(QPointF(scale.x(loop->start), 0), QPointF(scale.x(loop->end), height())) &
                             QRectF(QPointF(TimeScale::leftMargin, 0), QPointF(scale.right(), height()));
        painter.fillRect(range, theme::faded(m_playback.loops() ? theme::accent : theme::dimText, 0.3));
    }
    paintTicks(painter, scale);
    if (const double x = scale.x(m_playback.seconds()); x > TimeScale::leftMargin - 1 && x < scale.right() + 1) {
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        painter.setBrush(Qt::white);
        painter.drawPolygon(QPolygonF({{-4.5, -6}, {5.5, -6}, {0.5, 0}}).translated(std::floor(x), height()));
    }
}

void Ruler::paintTicks(QPainter& painter, const TimeScale& scale) const
{
    const double step = tickStepFrom(9 * fontMetrics().height() * scale.secondsPerPixel() * 0.75);
    const int decimals = std::max(0, static_cast<int>(std::ceil(-std::log10(step) - 1e-6)));
    painter.setPen(theme::dimText);
    for (auto tick = std::llround(std::ceil(scale.shown.start / step)); double(tick) * step <= scale.shown.end;
         ++tick) {
        const double x = std::floor(scale.x(double(tick) * step));
        painter.drawLine(QLineF(x, height() - 4, x, height()));
        painter.drawText(QRectF(x, 1, 0, 0), Qt::TextDontClip | Qt::AlignHCenter,
                         clockText(double(tick) * step, decimals));
    }
}

std::optional<double> Ruler::endOpposite(double x) const
{
    const std::optional<TimeRange>& loop = m_document.scene().loop;
    const auto isAt = [&](double seconds) { return std::abs(m_axis.scaleOf(*this).x(seconds) - x) < 6; };
    return !loop               ? std::nullopt
           : isAt(loop->end)   ? loop->start
           : isAt(loop->start) ? std::optional(loop->end)
                               : std::nullopt;
}

void Ruler::mousePressEvent(QMouseEvent* event)
{
    if (event->button() != Qt::LeftButton)
        return;
    const double x = event->position().x();
    const TimeScale scale = m_axis.scaleOf(*this);
    m_grab = {x, endOpposite(x).value_or(std::max(0.0, scale.tidy(scale.seconds(x))))};
    m_document.beginGesture();
}

void Ruler::mouseMoveEvent(QMouseEvent* event)
{
    const double x = event->position().x();
    if (!m_grab)
        return setCursor(endOpposite(x) ? Qt::SizeHorCursor : Qt::ArrowCursor);
    m_grab->moved = m_grab->moved || std::abs(x - m_grab->x) > 3;
    const TimeScale scale = m_axis.scaleOf(*this);
    const double seconds = std::clamp(scale.tidy(scale.seconds(x)), 0.0, m_axis.extent());
    const TimeRange range{std::min(seconds, m_grab->anchor), std::max(seconds, m_grab->anchor)};
    if (m_grab->moved && range.length() > limits::shortestClip)
        m_document.edit(tr("Set loop range"), [&](Scene& scene) { scene.loop = range; });
}

void Ruler::mouseReleaseEvent(QMouseEvent* /*event*/)
{
    if (m_grab && m_grab->moved)
        m_playback.setLoop(true);
    else if (m_grab)
        m_playback.seek(m_axis.scaleOf(*this).seconds(m_grab->x));
    m_grab.reset();
    m_document.endGesture();
}

void Ruler::mouseDoubleClickEvent(QMouseEvent* /*event*/)
{
    m_grab.reset();
    m_document.edit(tr("Clear loop range"), [](Scene& scene) { scene.loop.reset(); });
}

} // namespace periphon::ui
