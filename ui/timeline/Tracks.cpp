#include "ui/timeline/Tracks.h"

#include "scene/edits/GroupEdits.h"
#include "scene/edits/Links.h"
#include "ui/support/Actions.h"
#include "ui/support/Strings.h"
#include "ui/timeline/SlowMarkPainter.h"
#include "ui/widgets/Theme.h"

#include <QScrollBar>
#include <QToolTip>

namespace periphon::ui {

using namespace base;
using namespace dsp;
using namespace scene;

namespace {

/// A grip at the very start or end reaches this many pixels into the margin.
constexpr int gripMargin = 6;
constexpr int snapPixels = 6;

} // namespace

Tracks::Tracks(Document& document, Playback& playback, TimeAxis& axis, const SlowAnalyses& analyses)
    : m_document(document), m_playback(playback), m_axis(axis), m_analyses(analyses)
{
    setAccessibleName(tr("Timeline"));
    setAccessibleDescription(tr("Up and Down choose a track; Left and Right move its clip."));
    setFrameShape(NoFrame);
    setMinimumHeight(2 * lowestRow);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    viewport()->setMouseTracking(true);
    viewport()->setAttribute(Qt::WA_OpaquePaintEvent);
    connect(&document, &Document::changed, this, &Tracks::followChange);
    connect(&document, &Document::selectionChanged, this, &Tracks::reveal);
    connect(&document, &Document::replaced, this, &Tracks::endDrag);
    connect(&playback, &Playback::ticked, this, &Tracks::movePlayhead);
    connect(&axis, &TimeAxis::changed, viewport(), qOverload<>(&QWidget::update));
    connect(&m_waveforms, &Waveforms::grew, viewport(), qOverload<>(&QWidget::update));
    connect(&analyses, &SlowAnalyses::changed, viewport(), qOverload<>(&QWidget::update));
    connect(&m_spotWaveforms, &SpotWaveforms::grew, viewport(), qOverload<>(&QWidget::update));
    follow();
}

void Tracks::followChange(const SceneChange& change)
{
    using Aspect = SceneChange::Aspect;
    if (change.affectsAny({Aspect::Media}))
        m_waveforms.keepOnlyThoseOf(m_document.scene());
    if (change.affectsAny({Aspect::Kind, Aspect::Media, Aspect::Listening})) // a solo dims the other rows
        return follow();
    for (const auto& entry : change.changed)
        viewport()->update(rowOf(entry.first));
}

void Tracks::follow()
{
    m_rows.clear();
    for (const Source& source : m_document.scene().sources)
        if (source.microphone() == nullptr || !source.recording().file.empty())
            m_rows.push_back(source.id);

    verticalScrollBar()->setRange(0, std::max(0, static_cast<int>(m_rows.size()) * rowHeight() - height()));
    verticalScrollBar()->setPageStep(height());
    verticalScrollBar()->setSingleStep(lowestRow / 3);
    viewport()->update();
}

void Tracks::reveal()
{
    if (const Source* source = m_document.selectedSource(); source != nullptr && !underMouse())
        if (const QRect row = rowOf(source->id); row.isValid())
            verticalScrollBar()->setValue(verticalScrollBar()->value() +
                                          std::min(row.top(), std::max(0, row.bottom() + 1 - height())));
    viewport()->update();
}

int Tracks::playheadColumn() const
{
    return static_cast<int>(std::clamp(scale().x(m_playback.seconds()), -10.0, width() + 10.0));
}

void Tracks::movePlayhead()
{
    const int x = playheadColumn();
    if (x != m_playheadX)
        for (const int column : {std::exchange(m_playheadX, x), x})
            viewport()->update(column - 1, 0, 3, height());
}

int Tracks::rowHeight() const
{
    return std::max(lowestRow, height() / std::max(1, static_cast<int>(m_rows.size())));
}

QRect Tracks::rowOf(SourceId id) const
{
    const auto row = std::ranges::find(m_rows, id);
    return row == m_rows.end()
               ? QRect()
               : QRect(0, static_cast<int>(row - m_rows.begin()) * rowHeight() - verticalScrollBar()->value(), width(),
                       rowHeight());
}

const Source* Tracks::sourceAt(const QPointF& pixel) const
{
    const int row = static_cast<int>(std::floor((pixel.y() + verticalScrollBar()->value()) / rowHeight()));
    return row >= 0 && row < std::ssize(m_rows) ? m_document.scene().find(m_rows[row]) : nullptr;
}

TrackLane Tracks::trackOf(const Source& source) const
{
    return {source, scale(), rowOf(source.id).top(), rowHeight()};
}

std::optional<Grip> Tracks::gripAt(const QPointF& pixel) const
{
    const Source* source = sourceAt(pixel);
    if (source == nullptr || pixel.x() <= TimeScale::leftMargin - gripMargin ||
        pixel.x() >= scale().right() + gripMargin)
        return std::nullopt;
    return trackOf(*source).gripAt(pixel);
}

void Tracks::paintEvent(QPaintEvent* event)
{
    const Scene& scene = m_document.scene();
    QPainter painter(viewport());
    painter.fillRect(event->rect(), theme::panel);
    painter.setFont(theme::smallFont());
    for (int y = event->rect().top(); y <= event->rect().bottom();) {
        const Source* source = sourceAt(QPoint(0, y));
        if (source == nullptr)
            break;
        const QRect row = rowOf(source->id);
        const bool selected = m_document.isSelected({Selection::Kind::Source, source->id});
        QRect name(10, row.top(), TimeScale::leftMargin - 16, row.height());
        if (isLinked(scene, source->id)) {
            const QRect chain(4, row.center().y() - 8, 16, 16);
            theme::icon("link", theme::colorOf(source->kind())).paint(&painter, chain);
            name.setLeft(chain.right() + 2);
        }
        painter.setPen(selected ? theme::text : theme::dimText);
        painter.drawText(
            name, Qt::AlignRight | Qt::AlignVCenter | Qt::TextSingleLine,
            painter.fontMetrics().elidedText(QString::fromStdString(source->name), Qt::ElideMiddle, name.width()));
        trackOf(*source).paint(painter, event->rect() & row, m_waveforms, m_spotWaveforms.of(source->id),
                               selected ? std::optional(m_document.chosenClip(*source)) : std::nullopt,
                               source->microphone() != nullptr || scene.isAudible(*source));
        paintSlowMarks(painter, m_analyses.marksOf(source->id), scale(), row);
        y = row.bottom() + 1;
    }
    m_playheadX = playheadColumn();
    if (m_playheadX >= TimeScale::leftMargin && m_playheadX <= scale().right() && !m_rows.empty())
        painter.fillRect(m_playheadX, 0, 1, height(), Qt::white);
}

bool Tracks::event(QEvent* event)
{
    if (event->type() != QEvent::ShortcutOverride || !m_grab)
        return QAbstractScrollArea::event(event);
    event->accept(); // an undo or a deletion would pull the scene from under the drag
    return true;
}

bool Tracks::viewportEvent(QEvent* event)
{
    if (event->type() != QEvent::ToolTip)
        return QAbstractScrollArea::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const Source* source = sourceAt(help->pos());
    const std::optional<Grip> grip = gripAt(help->pos());
    QString tip = grip ? grip->tip : source != nullptr ? QString::fromStdString(source->name) : QString();
    if (source != nullptr && (!grip || grip->isBody) && isLinked(m_document.scene(), source->id))
        tip += '\n' + tr("Linked microphones move together; right-click to unlink");
    if (source != nullptr && !grip && help->pos().x() >= TimeScale::leftMargin)
        tip = (QStringList(tip) + slowMarkTips(m_analyses.marksOf(source->id), scale().seconds(help->pos().x())))
                  .join('\n');
    QToolTip::showText(help->globalPos(), tip.isEmpty() ? tip : plainTip(tip), this);
    return true;
}

void Tracks::mousePressEvent(QMouseEvent* event)
{
    const Source* source = sourceAt(event->position());
    if (source == nullptr || m_grab || event->button() != Qt::LeftButton)
        return;
    const Selection owner{Selection::Kind::Source, source->id};
    if (event->modifiers().testFlag(Qt::ControlModifier))
        return m_document.toggleSelected(owner);
    m_grab = {source->id, gripAt(event->position()), event->position(), m_document.scene()};
    if (!m_grab->grip || !m_grab->grip->isBody || !m_document.isSelected(owner))
        m_document.select(owner);
    if (m_grab->grip && m_grab->grip->clip)
        m_document.chooseClip(owner.id, *m_grab->grip->clip);
    m_document.beginGesture();
}

double Tracks::snapped(double seconds) const
{
    const Scene& scene = m_grab->scene;
    std::vector<double> marks{0, roundedTime(m_playback.seconds())};
    if (scene.loop)
        marks.insert(marks.end(), {scene.loop->start, scene.loop->end});
    const std::vector<SourceId> ids = idsOf(m_document.selections(), Selection::Kind::Source);
    const std::set<SourceId> moved = m_grab->grip->isBody ? withLinked(scene, ids) : std::set(ids.begin(), ids.end());
    const bool movesGroup = moved.size() > 1;
    for (const Source& source : scene.sources) {
        const bool selected = moved.contains(source.id);
        if (!source.hasRecording() || (selected && (movesGroup || source.clips().size() == 1)))
            continue;
        for (std::size_t index = 0; index < source.clips().size(); ++index)
            if (const Clip& clip = source.clips()[index]; !selected || index != m_grab->grip->clip)
                marks.insert(marks.end(), {clip.start, roundedTime(clip.span().end)});
    }
    const double nearest = std::ranges::min(marks, {}, [=](double mark) { return std::abs(mark - seconds); });
    return std::abs(nearest - seconds) < snapPixels * scale().secondsPerPixel() ? nearest : scale().tidy(seconds);
}

void Tracks::moveSelectedClips(Scene& scene, Seconds seconds) const
{
    const std::vector<SourceId> ids = idsOf(m_document.selections(), Selection::Kind::Source);
    if (!ids.empty())
        moveClips(scene, m_document.selections(), m_document.chosenClip(*m_document.scene().find(ids.front())),
                  seconds);
}

void Tracks::mouseMoveEvent(QMouseEvent* event)
{
    if (!m_grab) {
        const std::optional<Grip> grip = gripAt(event->position());
        return viewport()->setCursor(grip ? grip->cursor : Qt::ArrowCursor);
    }
    m_grab->moved = m_grab->moved || (event->position() - m_grab->pixel).manhattanLength() > 3;
    if (!m_grab->moved || !m_grab->grip)
        return;
    const Grip& grip = *m_grab->grip;
    const double wanted = grip.seconds + (event->position().x() - m_grab->pixel.x()) * scale().secondsPerPixel();
    const double seconds = event->modifiers().testFlag(Qt::ShiftModifier) ? scale().tidy(wanted) : snapped(wanted);
    m_document.edit(grip.editName, [&](Scene& scene) {
        scene = m_grab->scene;
        if (Source& source = *scene.find(m_grab->id); grip.isBody)
            moveSelectedClips(scene, seconds - grip.seconds);
        else
            grip.drag(source, {seconds, trackOf(source).dbAt(event->position().y())});
    });
}

void Tracks::mouseReleaseEvent(QMouseEvent* /*event*/)
{
    if (m_grab && !m_grab->moved) {
        m_document.select({Selection::Kind::Source, m_grab->id});
        if (m_grab->grip && m_grab->grip->removeKeyframe)
            m_playback.seek(m_grab->grip->seconds); // where the inspector shows it
    }
    endDrag();
}

void Tracks::endDrag()
{
    m_grab.reset();
    m_document.endGesture();
}

void Tracks::mouseDoubleClickEvent(QMouseEvent* event)
{
    endDrag();
    const Source* source = sourceAt(event->position());
    const double seconds = scale().tidy(scale().seconds(event->position().x()));
    if (source == nullptr || event->position().x() < TimeScale::leftMargin - gripMargin)
        return;
    if (const std::optional<Grip> grip = gripAt(event->position()); grip && grip->removeKeyframe)
        m_document.editSource(tr("Delete keyframe"), source->id, grip->removeKeyframe);
    else if (source->microphone() == nullptr)
        m_document.editSource(tr("Set gain keyframe"), source->id,
                              [=](Source& keyed) { keyGain(keyed, std::max(0.0, seconds)); });
}

void Tracks::contextMenuEvent(QContextMenuEvent* event)
{
    if (m_grab)
        return;
    QMenu* menu = contextMenu(this);
    if (const Source* source = sourceAt(event->pos());
        source != nullptr && event->reason() == QContextMenuEvent::Mouse) {
        const Selection owner{Selection::Kind::Source, source->id};
        if (const std::optional<Grip> grip = gripAt(event->pos()); grip && grip->removeKeyframe)
            menu->addAction(tr("Delete Keyframe"), this, [=, this] {
                m_document.editSource(tr("Delete keyframe"), owner.id, grip->removeKeyframe);
            });
        if (isLinked(m_document.scene(), owner.id))
            menu->addAction(tr("Unlink"), this, [=, this] {
                m_document.edit(tr("Unlink microphone"), [&](Scene& scene) { unlinkMicrophone(scene, owner.id); });
            });
        if (!m_document.isSelected(owner))
            m_document.select(owner);
    }
    emit menuOpening(menu);
    menu->popup(event->globalPos());
}

void Tracks::wheelEvent(QWheelEvent* event)
{
    if (event->position().x() < TimeScale::leftMargin || event->position().x() > scale().right())
        QAbstractScrollArea::wheelEvent(event);
    else
        m_axis.turn(*event, scale());
}

void Tracks::keyPressEvent(QKeyEvent* event)
{
    const auto sign = [&](int more, int less) { return event->key() == more ? 1 : event->key() == less ? -1 : 0; };
    if (m_grab && event->key() == Qt::Key_Escape) {
        m_document.edit({}, [&](Scene& scene) { scene = m_grab->scene; });
        endDrag();
    } else if (m_grab || m_rows.empty()) {
        return;
    } else if (const int down = sign(Qt::Key_Down, Qt::Key_Up); down != 0) {
        const Source* source = m_document.selectedSource();
        const auto row = source != nullptr ? std::ranges::find(m_rows, source->id) - m_rows.begin() + down : 0;
        m_document.select(
            {Selection::Kind::Source, m_rows[std::clamp<std::ptrdiff_t>(row, 0, std::ssize(m_rows) - 1)]});
    } else if (const int later = sign(Qt::Key_Right, Qt::Key_Left); later != 0) {
        if (!event->isAutoRepeat())
            m_document.beginGesture();
        const double pixels = event->modifiers().testFlag(Qt::ShiftModifier) ? 50 : 5;
        m_document.edit(tr("Move clip"), [&](Scene& scene) {
            moveSelectedClips(scene, scale().tidy(later * pixels * scale().secondsPerPixel()));
        });
    }
}

void Tracks::keyReleaseEvent(QKeyEvent* event)
{
    if (!m_grab && !event->isAutoRepeat())
        m_document.endGesture();
}

} // namespace periphon::ui
