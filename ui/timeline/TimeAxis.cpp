#include "ui/timeline/TimeAxis.h"

#include "scene/model/Limits.h"

namespace periphon::ui {

using namespace scene;

TimeAxis::TimeAxis(Document& document, Playback& playback) : m_document(document), m_playback(playback)
{
    connect(&document, &Document::changed, this, &TimeAxis::measure);
    connect(&document, &Document::gestureEnded, this, &TimeAxis::measure);
    connect(&document, &Document::replaced, this, &TimeAxis::fit);
    connect(&playback, &Playback::ticked, this, &TimeAxis::followPlayhead);
    measure();
}

void TimeAxis::measure()
{
    if (m_document.isInGesture()) // or the axis would slide under the drag
        return;
    const Scene& scene = m_document.scene();
    double end = std::max(scene.seconds(), scene.loop ? scene.loop->end : 0);
    for (const Source& source : scene.sources)
        end = std::max({end, source.path.empty() ? 0 : source.path.back().seconds,
                        source.gainKeyframes.empty() ? 0 : source.gainKeyframes.back().seconds});
    constexpr double emptySceneSeconds = 10;
    end = end > 0 ? end : emptySceneSeconds;
    if (std::exchange(m_extent, end) == end)
        return;
    if (m_fitted)
        fit();
    else
        show(m_shown.start, m_shown.length());
}

double TimeAxis::allowed(double length) const
{
    constexpr double shortest = 0.001;
    return std::clamp(length, shortest, std::max(shortest, std::min(4 * m_extent, limits::seconds)));
}

void TimeAxis::show(double from, double length)
{
    length = allowed(length);
    from = std::clamp(from, 0.0, std::max(0.0, m_extent - length));
    m_shown = {from, from + length};
    m_fitted = length == m_extent;
    emit changed();
}

void TimeAxis::fit()
{
    show(0, m_extent);
}

void TimeAxis::zoom(double factor)
{
    const double length = allowed(m_shown.length() / factor);
    show(m_playback.seconds() - length / 2, length);
}

void TimeAxis::turn(const QWheelEvent& wheel, const TimeScale& scale)
{
    if (m_document.isInGesture())
        return;
    // A notch of the wheel is 120 units. It zooms by about a fifth, or scrolls by a tenth of what is shown.
    constexpr double zoomPerUnit = 0.998;
    constexpr double unitsPerScreen = 1200;
    const QPoint turned = wheel.angleDelta();
    const bool scrolls = wheel.modifiers().testFlag(Qt::ShiftModifier);
    const double factor =
        scrolls ? 1 : allowed(m_shown.length() * std::pow(zoomPerUnit, turned.y())) / m_shown.length();
    const double fixed = scale.seconds(wheel.position().x());
    show(fixed - (fixed - m_shown.start) * factor -
             m_shown.length() * (turned.x() + (scrolls ? turned.y() : 0)) / unitsPerScreen,
         m_shown.length() * factor);
}

void TimeAxis::followPlayhead()
{
    const double seconds = m_playback.seconds();
    if (std::exchange(m_playhead, seconds) != seconds && !m_document.isInGesture() &&
        (seconds < m_shown.start || seconds > m_shown.end))
        show(seconds - m_shown.length() / 20, m_shown.length());
}

} // namespace periphon::ui
