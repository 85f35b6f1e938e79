#include "ui/timeline/TrackLane.h"

#include "scene/model/Limits.h"
#include "ui/support/Strings.h"
#include "ui/timeline/ClipPainter.h"
#include "ui/widgets/Theme.h"

namespace periphon::ui {

using namespace base;
using namespace scene;

namespace {

constexpr double highestKeyedDb = 12;

/// How near the pointer must be, in pixels.
constexpr double edgeReach = 5;
constexpr double cornerReach = 7;
constexpr double keyframeReach = 6;
/// Among other clips, a narrower one can only be moved, because its edges would cover all of it.
constexpr double narrowestTrimmed = 3 * edgeReach;

QRectF squareAround(const QPointF& centre, double reach)
{
    return {centre - QPointF(reach, reach), QSizeF(2 * reach, 2 * reach)};
}

/// Moves a keyframe as near to that time as it can get while it stays a millisecond from its neighbours.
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

void TrackLane::paint(QPainter& painter, const QRect& dirty, Waveforms& waveforms, const engine::Waveform* ofSpot,
                      std::optional<std::size_t> chosenClip, bool audible) const
{
    painter.save();
    painter.setClipRect(m_row, Qt::IntersectClip);
    painter.fillRect(m_row, theme::canvas);
    if (m_source.hasRecording()) {
        ClipPainter(painter, *m_source.track(), m_scale, m_row, dirty)
            .paint(waveforms, audible ? theme::colorOf(m_source.kind()) : theme::dimText,
                   chosenClip ? &m_source.clips()[*chosenClip] : nullptr);
    } else if (ofSpot != nullptr) {
        painter.setPen(theme::faded(audible ? theme::spot : theme::dimText, chosenClip ? 0.95 : 0.65));
        paintSpot(painter, dirty, *ofSpot);
    } else if (m_source.isMissing()) {
        painter.setPen(theme::alarm);
        painter.drawText(m_row.adjusted(8, 0, 0, 0), Qt::AlignVCenter,
                         tr("Not found: %1").arg(toQt(m_source.clips().front().recording->file)));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    paintKeyframes(painter);
    painter.restore();
}

void TrackLane::paintSpot(QPainter& painter, const QRect& dirty, const engine::Waveform& waveform) const
{
    const int rate = waveform.recording().rate;
    const QRect columns = m_row.toRect() & dirty;
    QList<QLineF> lines;
    for (int column = columns.left(); column <= columns.right(); ++column)
        if (const auto extent = waveform.extent(FrameCount(m_scale.seconds(column) * rate),
                                                FrameCount(m_scale.seconds(column + 1) * rate)))
            lines << ClipPainter::waveformLine(m_row, column, *extent, 1);
    painter.drawLines(lines);
}

void TrackLane::paintKeyframes(QPainter& painter) const
{
    // Of keyframes that would cover each other, only the first is drawn.
    const auto isNew = [this](double at, double& last) {
        if (at <= m_row.left() - 5 || at >= m_row.right() + 5 || at <= last + 3)
            return false;
        last = at;
        return true;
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

QRectF TrackLane::rectOf(std::size_t index) const
{
    return ClipPainter::rectOf(m_source.clips()[index], m_scale, m_row);
}

std::vector<std::size_t> TrackLane::clipsNear(double column) const
{
    std::vector<std::size_t> near;
    for (std::size_t index = 0; index < m_source.clips().size(); ++index)
        if (const QRectF rect = rectOf(index);
            column >= rect.left() - cornerReach && column <= rect.right() + cornerReach)
            near.push_back(index);
    std::ranges::stable_sort(near, {}, [&](std::size_t index) {
        const QRectF rect = rectOf(index);
        return std::pair(column < rect.left() || column > rect.right(), m_source.clips()[index].span().length());
    });
    return near;
}

std::optional<Grip> TrackLane::fadeGripAt(const QPointF& pixel, std::size_t index) const
{
    const Clip& clip = m_source.clips()[index];
    const TimeRange span = clip.span();
    const auto isAt = [&](Seconds seconds) {
        return QRectF(x(seconds) - cornerReach, m_row.top() - 1, 2 * cornerReach, 9).contains(pixel);
    };
    const auto fade = [span](Seconds seconds) { return roundedTime(std::clamp(seconds, 0.0, span.length())); };
    if (isAt(span.end - clip.fadeOut))
        return Grip{span.end - clip.fadeOut, Qt::PointingHandCursor,
                    tr("Fade out: %1 s").arg(numberText(clip.fadeOut, 2)), tr("Fade clip"),
                    [=](Source& source, const Grip::Pull& to) {
                        source.track()->clips[index].fadeOut = fade(span.end - to.seconds);
                    }};
    if (isAt(span.start + clip.fadeIn))
        return Grip{span.start + clip.fadeIn, Qt::PointingHandCursor,
                    tr("Fade in: %1 s").arg(numberText(clip.fadeIn, 2)), tr("Fade clip"),
                    [=](Source& source, const Grip::Pull& to) {
                        source.track()->clips[index].fadeIn = fade(to.seconds - span.start);
                    }};
    return std::nullopt;
}

std::optional<Grip> TrackLane::edgeGripAt(const QPointF& pixel, std::size_t index) const
{
    const TimeRange span = m_source.clips()[index].span();
    for (const bool isEnd : {true, false}) {
        const Seconds seconds = isEnd ? span.end : span.start;
        if (std::abs(pixel.x() - x(seconds)) <= edgeReach)
            return Grip{
                seconds, Qt::SizeHorCursor, tr("Drag to trim the clip"), tr("Trim clip"),
                [index, trim = isEnd ? &Clip::trimEnd : &Clip::trimStart](Source& source, const Grip::Pull& to) {
                    (source.track()->clips[index].*trim)(to.seconds);
                }};
    }
    return std::nullopt;
}

std::optional<Grip> TrackLane::bodyGripAt(const QPointF& pixel, std::size_t index) const
{
    const QRectF rect = rectOf(index);
    if (pixel.x() < rect.left() || pixel.x() > rect.right())
        return std::nullopt;
    const Clip& clip = m_source.clips()[index];
    QString tip =
        (m_source.microphone() != nullptr ? tr("%1 to %2\nDrag to move the clip")
                                          : tr("%1 to %2\nDrag to move the clip; double-click for a gain keyframe"))
            .arg(clockText(clip.start), clockText(clip.span().end));
    if (const QString name = toQt(clip.recording->file.filename()); m_source.clips().size() > 1)
        tip.prepend((clip.recording->isMissing() ? tr("Not found: %1").arg(name) : name) + '\n');
    return Grip{clip.start, Qt::OpenHandCursor, tip, tr("Move clip"), {}, {}, true};
}

std::optional<Grip> TrackLane::keyframeGripAt(const QPointF& pixel) const
{
    for (int index = static_cast<int>(m_source.gainKeyframes.size()) - 1; index >= 0; --index) {
        const auto [seconds, db] = m_source.gainKeyframes[index];
        if (squareAround({x(seconds), yOf(db)}, keyframeReach).contains(pixel))
            return Grip{seconds,
                        Qt::SizeAllCursor,
                        tr("%1 dB at %2\nDrag to move it; double-click to delete it")
                            .arg(numberText(db, 1), clockText(seconds)),
                        tr("Move keyframe"),
                        [index](Source& source, const Grip::Pull& to) {
                            moveInTime(source.gainKeyframes, index, to.seconds);
                            source.gainKeyframes[index].value = to.db;
                        },
                        [index](Source& source) { source.gainKeyframes.erase(source.gainKeyframes.begin() + index); }};
    }
    if (m_source.path.size() < 2) // it stands still
        return std::nullopt;
    for (int index = static_cast<int>(m_source.path.size()) - 1; index >= 0; --index) {
        const Seconds seconds = m_source.path[index].seconds;
        if (squareAround({x(seconds), m_row.bottom() - 5}, keyframeReach).contains(pixel))
            return Grip{seconds,
                        Qt::SizeHorCursor,
                        tr("Keyframe at %1\nDrag to move it; double-click to delete it").arg(clockText(seconds)),
                        tr("Move keyframe"),
                        [index](Source& source, const Grip::Pull& to) { moveInTime(source.path, index, to.seconds); },
                        [index](Source& source) { removePlaceKeyframe(source, index); }};
    }
    return std::nullopt;
}

std::optional<Grip> TrackLane::gripAt(const QPointF& pixel) const
{
    if (std::optional<Grip> grip = keyframeGripAt(pixel))
        return grip;
    if (!m_source.hasRecording())
        return std::nullopt;
    const auto canBeShaped = [this](std::size_t index) {
        return m_source.clips()[index].recording->isPresent() &&
               (m_source.clips().size() == 1 || rectOf(index).width() >= narrowestTrimmed);
    };
    const std::vector<std::size_t> near = clipsNear(pixel.x());
    for (const auto find : {&TrackLane::fadeGripAt, &TrackLane::edgeGripAt, &TrackLane::bodyGripAt}) {
        for (const std::size_t index : near) {
            if (find != &TrackLane::bodyGripAt && !canBeShaped(index))
                continue;
            if (std::optional<Grip> grip = (this->*find)(pixel, index)) {
                grip->clip = index;
                return grip;
            }
        }
    }
    return std::nullopt;
}

} // namespace periphon::ui
