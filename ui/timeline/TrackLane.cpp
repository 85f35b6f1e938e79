#include "ui/timeline/TrackLane.h"

#include "scene/model/Limits.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

namespace periphon::ui {

using namespace base;
using namespace scene;

namespace {

constexpr double highestKeyedDb = 12;

QRectF squareAround(const QPointF& centre, double reach)
{
    return {centre - QPointF(reach, reach), QSizeF(2 * reach, 2 * reach)};
}

/// As near to that time as it gets without passing a neighbour.
template <typename Keyframes>
void moveInTime(Keyframes& keyframes, int index, double seconds)
{
    const double earliest = index > 0 ? keyframes[index - 1].seconds + 0.001 : 0;
    const double latest = index + 1 < std::ssize(keyframes) ? keyframes[index + 1].seconds - 0.001 : limits::seconds;
    if (earliest <= latest)
        keyframes[index].seconds = roundedTime(std::clamp(seconds, earliest, latest));
}

} // namespace

TrackLane::TrackLane(const Source& source, const TimeScale& scale, int top, int height)
    : m_source(source), m_scale(scale),
      m_row(TimeScale::leftMargin, top + 1, scale.right() - TimeScale::leftMargin, height - 2)
{
}

/// Like a fader, it gives the levels near 0 dB the most room.
double TrackLane::yOf(double db) const
{
    return m_row.bottom() - 3 -
           (m_row.height() - 6) * square(std::clamp((db - silenceDb) / (highestKeyedDb - silenceDb), 0.0, 1.0));
}

double TrackLane::dbAt(double y) const
{
    const double share = std::sqrt(std::clamp((m_row.bottom() - 3 - y) / (m_row.height() - 6), 0.0, 1.0));
    return std::round(2 * std::lerp(double(silenceDb), highestKeyedDb, share)) / 2;
}

QRectF TrackLane::clipRect() const
{
    return {QPointF(x(m_source.span().start), m_row.top()), QPointF(x(m_source.span().end), m_row.bottom())};
}

void TrackLane::paint(QPainter& painter, const QRect& dirty, Waveforms& waveforms, bool selected, bool audible) const
{
    const QColor color = audible ? theme::colorOf(m_source.kind()) : theme::dimText;
    painter.save();
    painter.setClipRect(m_row, Qt::IntersectClip);
    painter.fillRect(m_row, theme::canvas);
    if (m_source.hasRecording()) {
        painter.fillRect(clipRect(), theme::faded(color, selected ? 0.26 : 0.14));
        painter.setPen(theme::faded(color, selected ? 0.95 : 0.65));
        paintWaveform(painter, dirty, waveforms);
        paintFadesAndRepeats(painter);
        painter.setBrush(Qt::NoBrush);
        painter.setPen(selected ? theme::text : theme::faded(color, 0.5));
        painter.drawRect((clipRect() & m_row.adjusted(-2, 0, 2, 0)).adjusted(0, 0, -1, -1));
        if (const Clip& clip = m_source.track()->clips.front(); selected)
            for (const double seconds : {m_source.span().start + clip.fadeIn, m_source.span().end - clip.fadeOut})
                painter.fillRect(QRectF(x(seconds) - 6, m_row.top(), 12, 6) & clipRect(), theme::text);
    } else if (m_source.isMissing()) {
        painter.setPen(theme::alarm);
        painter.drawText(m_row.adjusted(8, 0, 0, 0), Qt::AlignVCenter,
                         tr("Not found: %1").arg(toQt(m_source.recording().file)));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    paintKeyframes(painter);
    painter.restore();
}

void TrackLane::paintWaveform(QPainter& painter, const QRect& dirty, Waveforms& waveforms) const
{
    const Clip& clip = m_source.track()->clips.front();
    const Recording& recording = m_source.recording();
    const TimeRange seen{std::max(m_scale.shown.start, m_source.span().start),
                         std::min(m_scale.shown.end, m_source.span().end)};
    if (seen.length() <= 0)
        return;
    TimeRange part{clip.recordingTime(seen.start), clip.recordingTime(seen.start) + seen.length()};
    if (clip.repeat && part.end > clip.offset + *clip.repeat)
        part = {clip.offset, clip.offset + *clip.repeat};
    const Waveforms::Pair& waveform = waveforms.of(recording, part, m_scale.secondsPerPixel());

    // A square root keeps quiet recordings visible.
    const auto heightOf = [&](double sample) {
        return std::copysign(std::sqrt(std::min(1.0, std::abs(sample))), sample) * (m_row.height() / 2 - 1);
    };
    QList<QLineF> lines;
    const QRect columns = (clipRect() & m_row).toRect() & dirty;
    for (int column = columns.left(); column <= columns.right(); ++column) {
        const double seconds = m_scale.seconds(column);
        const double frame = clip.recordingTime(seconds) * recording.rate;
        const auto extent =
            waveform.extent(FrameCount(frame), FrameCount(frame + m_scale.secondsPerPixel() * recording.rate));
        if (const double fade = clip.fadeAt(seconds); extent)
            lines << QLineF(column, m_row.center().y() - heightOf(fade * extent->high), column,
                            m_row.center().y() - heightOf(fade * extent->low) + 0.5);
    }
    painter.drawLines(lines);
}

void TrackLane::paintFadesAndRepeats(QPainter& painter) const
{
    const Clip& clip = m_source.track()->clips.front();
    const TimeRange span = m_source.span();
    painter.setPen(QPen(theme::text, 1, Qt::DotLine));
    if (clip.repeat && *clip.repeat > 4 * m_scale.secondsPerPixel()) {
        const double first = std::max(1.0, std::ceil((m_scale.shown.start - span.start) / *clip.repeat));
        for (auto turn = std::llround(first);
             span.start + double(turn) * *clip.repeat < std::min(span.end, m_scale.shown.end); ++turn) {
            const double at = x(span.start + double(turn) * *clip.repeat);
            painter.drawLine(QLineF(at, m_row.top(), at, m_row.bottom()));
        }
    }
    painter.setPen(theme::text);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const TimeRange& fade :
         {TimeRange{span.start, span.start + clip.fadeIn}, TimeRange{span.end - clip.fadeOut, span.end}}) {
        const TimeRange seen{std::max(fade.start, m_scale.shown.start), std::min(fade.end, m_scale.shown.end)};
        QPolygonF curve;
        for (int step = 0; step <= 24 && seen.length() > 0; ++step) {
            const double seconds = std::lerp(seen.start, seen.end, step / 24.0);
            curve << QPointF(x(seconds), m_row.bottom() - m_row.height() * clip.fadeAt(seconds));
        }
        painter.drawPolyline(curve);
    }
    painter.setRenderHint(QPainter::Antialiasing, false);
}

void TrackLane::paintKeyframes(QPainter& painter) const
{
    const auto isNew = [this](double at, double& last) { // keyframes that would cover each other are drawn once
        return at > m_row.left() - 5 && at < m_row.right() + 5 && at > last + 3 && (last = at, true);
    };
    const auto pointAt = [this](double seconds) {
        return QPointF(x(seconds), yOf(m_source.gainKeyframes.at(seconds)));
    };
    if (!m_source.gainKeyframes.empty()) {
        QPolygonF line;
        for (int column = TimeScale::leftMargin; column < m_scale.right() + 3; column += 3)
            line << pointAt(m_scale.seconds(column));
        painter.setPen(QPen(Qt::white, 1));
        painter.drawPolyline(line);
    }
    painter.setPen(QPen(theme::canvas, 1));
    painter.setBrush(Qt::white);
    for (double last = 0; const GainKeyframe& keyframe : m_source.gainKeyframes)
        if (isNew(x(keyframe.seconds), last))
            painter.drawEllipse(pointAt(keyframe.seconds), 3.5, 3.5);
    painter.setBrush(theme::colorOf(m_source.kind()).lighter(125));
    for (double last = 0; const PlaceKeyframe& keyframe : m_source.path)
        if (m_source.path.size() > 1 && isNew(x(keyframe.seconds), last))
            painter.drawPolygon(
                QPolygonF({{-5, 0}, {0, -5}, {5, 0}, {0, 5}}).translated(x(keyframe.seconds), m_row.bottom() - 5));
}

void TrackLane::addClipGrips(std::vector<Grip>& grips) const
{
    const TimeRange span = m_source.span();

    const Clip& clip = m_source.track()->clips.front();
    const auto edge = [this](double seconds) { return QRectF(x(seconds) - 5, m_row.top(), 10, m_row.height()); };
    const auto corner = [this](double seconds) { return QRectF(x(seconds) - 7, m_row.top() - 1, 14, 9); };
    grips.push_back(
        {clipRect(),
         span.start,
         Qt::OpenHandCursor,
         (m_source.microphone() != nullptr ? tr("%1 to %2\nDrag to move the clip")
                                           : tr("%1 to %2\nDrag to move the clip; double-click for a gain keyframe"))
             .arg(clockText(span.start), clockText(span.end)),
         tr("Move clip"),
         {},
         {},
         true});
    grips.push_back(
        {edge(span.start), span.start, Qt::SizeHorCursor, tr("Drag to trim the clip"), tr("Trim clip"),
         [](Source& source, const Grip::Pull& to) { source.track()->clips.front().trimStart(to.seconds); }});
    grips.push_back({edge(span.end), span.end, Qt::SizeHorCursor, tr("Drag to trim the clip"), tr("Trim clip"),
                     [](Source& source, const Grip::Pull& to) { source.track()->clips.front().trimEnd(to.seconds); }});
    const auto fade = [span](double seconds) { return roundedTime(std::clamp(seconds, 0.0, span.length())); };
    grips.push_back({corner(span.start + clip.fadeIn), span.start + clip.fadeIn, Qt::PointingHandCursor,
                     tr("Fade in: %1 s").arg(numberText(clip.fadeIn, 2)), tr("Fade clip"),
                     [=](Source& source, const Grip::Pull& to) {
                         source.track()->clips.front().fadeIn = fade(to.seconds - span.start);
                     }});
    grips.push_back({corner(span.end - clip.fadeOut), span.end - clip.fadeOut, Qt::PointingHandCursor,
                     tr("Fade out: %1 s").arg(numberText(clip.fadeOut, 2)), tr("Fade clip"),
                     [=](Source& source, const Grip::Pull& to) {
                         source.track()->clips.front().fadeOut = fade(span.end - to.seconds);
                     }});
}

std::vector<Grip> TrackLane::grips() const
{
    std::vector<Grip> grips;
    if (m_source.hasRecording())
        addClipGrips(grips);
    const auto isShown = [this](double seconds) {
        return x(seconds) > m_row.left() - 5 && x(seconds) < m_row.right() + 5;
    };
    for (int index = 0; index < std::ssize(m_source.path) && m_source.path.size() > 1; ++index)
        if (const double seconds = m_source.path[index].seconds; isShown(seconds))
            grips.push_back(
                {squareAround({x(seconds), m_row.bottom() - 5}, 6), seconds, Qt::SizeHorCursor,
                 tr("Keyframe at %1\nDrag to move it; double-click to delete it").arg(clockText(seconds)),
                 tr("Move keyframe"),
                 [index](Source& source, const Grip::Pull& to) { moveInTime(source.path, index, to.seconds); },
                 [index](Source& source) { removePlaceKeyframe(source, index); }});
    for (int index = 0; index < std::ssize(m_source.gainKeyframes); ++index)
        if (const auto [seconds, db] = m_source.gainKeyframes[index]; isShown(seconds))
            grips.push_back(
                {squareAround({x(seconds), yOf(db)}, 6), seconds, Qt::SizeAllCursor,
                 tr("%1 dB at %2\nDrag to move it; double-click to delete it")
                     .arg(numberText(db, 1), clockText(seconds)),
                 tr("Move keyframe"),
                 [index](Source& source, const Grip::Pull& to) {
                     moveInTime(source.gainKeyframes, index, to.seconds);
                     source.gainKeyframes[index].value = to.db;
                 },
                 [index](Source& source) { source.gainKeyframes.erase(source.gainKeyframes.begin() + index); }});
    return grips;
}

} // namespace periphon::ui
