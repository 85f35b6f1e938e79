#include "ui/timeline/ClipPainter.h"

#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

namespace periphon::ui {

using namespace base;
using namespace scene;

namespace {

/// In pixels. A narrower clip is only a part of the track's background.
constexpr double narrowestDetailed = 4;
constexpr double narrowestMissing = 8;
constexpr double narrowestLabel = 36;
constexpr double closestRepeats = 4;
/// More waveforms than this on top of each other could not be read, and would slow painting down.
constexpr double mostWaveformLayers = 6;

} // namespace

ClipPainter::ClipPainter(QPainter& painter, const Track& track, const TimeScale& scale, const QRectF& row,
                         const QRect& dirty)
    : m_painter(painter), m_track(track), m_scale(scale), m_row(row), m_dirty(dirty)
{
}

QRectF ClipPainter::rectOf(const Clip& clip, const TimeScale& scale, const QRectF& row)
{
    const double left = scale.paintedX(clip.start);
    const double right =
        std::max(scale.paintedX(clip.span().end), left + (clip.recording->isMissing() ? narrowestMissing : 0));
    return {QPointF(left, row.top()), QPointF(right, row.bottom())};
}

QLineF ClipPainter::waveformLine(const QRectF& row, int column, const engine::Waveform::Extent& extent, double gain)
{
    // A square root keeps quiet recordings visible.
    const auto yOf = [&](double sample) {
        return row.center().y() -
               std::copysign(std::sqrt(std::min(1.0, std::abs(sample))), sample) * (row.height() / 2 - 1);
    };
    return {QPointF(column, yOf(gain * extent.high)), QPointF(column, yOf(gain * extent.low) + 0.5)};
}

void ClipPainter::paint(Waveforms& waveforms, const QColor& color, const Clip* chosen)
{
    const bool selected = chosen != nullptr;
    const std::vector<Visible> visible = visibleClips();
    paintBackground(visible, color, selected);
    m_painter.setBrush(Qt::NoBrush);
    for (const Visible& one : detailedClips(visible, chosen)) {
        if (one.rect.right() < m_dirty.left() - 1 || one.rect.left() > m_dirty.right() + 1)
            continue;
        const Clip& clip = *one.clip;
        const bool isChosen = one.clip == chosen;
        const bool missing = clip.recording->isMissing();
        if (missing) {
            m_painter.fillRect(one.rect & m_row, QBrush(theme::faded(theme::alarm, 0.7), Qt::BDiagPattern));
        } else {
            m_painter.setPen(theme::faded(color, isChosen ? 0.95 : 0.65));
            paintWaveform(one, waveforms);
            paintRepeats(clip);
            paintFades(clip);
        }
        m_painter.setPen(isChosen ? theme::text : missing ? theme::alarm : theme::faded(color, selected ? 0.8 : 0.5));
        m_painter.drawRect((one.rect & m_row.adjusted(-2, 0, 2, 0)).adjusted(0, 0, -1, -1));
    }
    paintLabels(visible);
    if (selected && chosen->recording->isPresent()) // the handles of its fades
        for (const Seconds seconds : {chosen->start + chosen->fadeIn, chosen->span().end - chosen->fadeOut})
            m_painter.fillRect(QRectF(m_scale.paintedX(seconds) - 6, m_row.top(), 12, 6) &
                                   rectOf(*chosen, m_scale, m_row),
                               theme::text);
}

std::vector<ClipPainter::Visible> ClipPainter::visibleClips() const
{
    std::vector<Visible> visible;
    for (const Clip& clip : m_track.clips)
        if (const QRectF rect = rectOf(clip, m_scale, m_row);
            rect.right() > m_row.left() && rect.left() < m_row.right())
            visible.push_back({&clip, rect});
    std::ranges::stable_sort(visible, {}, [](const Visible& one) { return one.clip->start; });
    return visible;
}

std::vector<ClipPainter::Visible> ClipPainter::detailedClips(const std::vector<Visible>& visible,
                                                             const Clip* chosen) const
{
    std::vector<Visible> detailed;
    double columnsLeft = mostWaveformLayers * m_row.width();
    for (const Visible& one : visible) {
        const double columns = (one.rect & m_row).width();
        if (one.clip != chosen && one.rect.width() >= narrowestDetailed && columns <= columnsLeft) {
            columnsLeft -= columns;
            detailed.push_back(one);
        }
    }
    if (const auto found = std::ranges::find(visible, chosen, &Visible::clip); found != visible.end())
        detailed.push_back(*found);
    return detailed;
}

/// Where clips overlap, the background is brighter and has a bar along its lower edge.
void ClipPainter::paintBackground(const std::vector<Visible>& visible, const QColor& color, bool selected)
{
    const auto fill = [&](double left, double right, const QColor& shade, double height) {
        m_painter.fillRect(QRectF(left, m_row.bottom() - height, std::max(1.0, right - left), height) & m_row, shade);
    };
    // Both lists are unions of stretches, in order, so that no pixel is filled twice.
    using Stretches = std::vector<std::pair<double, double>>;
    const auto extend = [](Stretches& stretches, double left, double right) {
        if (!stretches.empty() && left < stretches.back().second + 1)
            stretches.back().second = std::max(stretches.back().second, right);
        else
            stretches.emplace_back(left, right);
    };
    Stretches covered;
    Stretches overlapped;
    for (const Visible& one : visible) {
        const double sharedUntil =
            covered.empty() ? one.rect.left() : std::min(one.rect.right(), covered.back().second);
        if (sharedUntil >= one.rect.left() + 1)
            extend(overlapped, one.rect.left(), sharedUntil);
        extend(covered, one.rect.left(), one.rect.right());
    }
    const QColor shade = theme::faded(color, selected ? 0.26 : 0.14);
    for (const auto& [left, right] : covered)
        fill(left, right, shade, m_row.height());
    for (const auto& [left, right] : overlapped) {
        fill(left, right, shade, m_row.height());
        fill(left, right, color, 3);
    }
}

void ClipPainter::paintWaveform(const Visible& visible, Waveforms& waveforms)
{
    const Clip& clip = *visible.clip;
    const int rate = clip.recording->rate;
    const Waveforms::View waveform = waveforms.of(clip.recording, m_scale.secondsPerPixel());
    const double gain = faderGain(clip.gainDb);
    QList<QLineF> lines;
    const QRect columns = (visible.rect & m_row).toRect() & m_dirty;
    for (int column = columns.left(); column <= columns.right(); ++column) {
        const Seconds seconds = m_scale.seconds(column);
        const double frame = clip.recordingTime(seconds) * rate;
        if (const auto extent =
                waveform.extent(FrameCount(frame), FrameCount(frame + m_scale.secondsPerPixel() * rate)))
            lines << waveformLine(m_row, column, *extent, gain * clip.fadeAt(seconds));
    }
    m_painter.drawLines(lines);
}

void ClipPainter::paintRepeats(const Clip& clip)
{
    if (!clip.repeat || *clip.repeat <= closestRepeats * m_scale.secondsPerPixel())
        return;
    m_painter.setPen(QPen(theme::text, 1, Qt::DotLine));
    const Seconds end = std::min(clip.span().end, m_scale.shown.end);
    const double first = std::max(1.0, std::ceil((m_scale.shown.start - clip.start) / *clip.repeat));
    for (auto turn = std::llround(first); clip.start + double(turn) * *clip.repeat < end; ++turn) {
        const double x = m_scale.paintedX(clip.start + double(turn) * *clip.repeat);
        m_painter.drawLine(QLineF(x, m_row.top(), x, m_row.bottom()));
    }
}

void ClipPainter::paintFades(const Clip& clip)
{
    constexpr int segments = 24;
    const TimeRange span = clip.span();
    m_painter.setPen(theme::text);
    m_painter.setRenderHint(QPainter::Antialiasing);
    for (const TimeRange& fade :
         {TimeRange{span.start, span.start + clip.fadeIn}, TimeRange{span.end - clip.fadeOut, span.end}}) {
        const TimeRange seen{std::max({fade.start, span.start, m_scale.shown.start}),
                             std::min({fade.end, span.end, m_scale.shown.end})};
        if (seen.length() <= 0)
            continue;
        QPolygonF curve;
        for (int step = 0; step <= segments; ++step) {
            const Seconds seconds = std::lerp(seen.start, seen.end, double(step) / segments);
            curve << QPointF(m_scale.paintedX(seconds), m_row.bottom() - m_row.height() * clip.fadeAt(seconds));
        }
        m_painter.drawPolyline(curve);
    }
    m_painter.setRenderHint(QPainter::Antialiasing, false);
}

/// A label ends where the next clip starts, so labels never cover each other.
void ClipPainter::paintLabels(const std::vector<Visible>& visible)
{
    constexpr double padding = 3;
    const QFontMetrics metrics = m_painter.fontMetrics();
    for (std::size_t index = 0; index < visible.size(); ++index) {
        QRectF room = visible[index].rect & m_row;
        if (index + 1 < visible.size())
            room.setRight(std::min(room.right(), visible[index + 1].rect.left()));
        if (room.width() < narrowestLabel || !room.intersects(m_dirty))
            continue;
        const Clip& clip = *visible[index].clip;
        const QStringList labels = labelsOf(clip);
        const auto fitting = std::ranges::find_if(labels, [&](const QString& label) {
            return metrics.horizontalAdvance(label) + 4 * padding <= room.width();
        });
        if (fitting == labels.end())
            continue;
        const QString& text = *fitting;
        const QRectF box(room.left() + 2, m_row.bottom() - metrics.height() - 2,
                         metrics.horizontalAdvance(text) + 2 * padding, metrics.height());
        m_painter.fillRect(box, theme::faded(theme::canvas, 0.75));
        m_painter.setPen(clip.recording->isMissing() ? theme::alarm : theme::text);
        m_painter.drawText(box, Qt::AlignCenter, text);
    }
}

QStringList ClipPainter::labelsOf(const Clip& clip) const
{
    const QString name = toQt(clip.recording->file.stem());
    if (clip.recording->isMissing())
        return {tr("Not found: %1").arg(toQt(clip.recording->file.filename())), name};
    if (clip.gainDb == 0)
        return m_track.hasOwnFile(clip) ? QStringList{name} : QStringList();
    const QString gain = tr("%1 dB").arg(numberText(clip.gainDb, 1));
    return m_track.hasOwnFile(clip) ? QStringList{name + "  " + gain, gain} : QStringList{gain};
}

} // namespace periphon::ui
