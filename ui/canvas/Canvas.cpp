#include "ui/canvas/Canvas.h"

#include "scene/edits/GroupEdits.h"
#include "ui/support/Actions.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

#include <QApplication>
#include <QMimeData>
#include <QMouseEvent>
#include <QPainter>

#include <algorithm>

namespace periphon::ui {

using namespace space;
using namespace scene;

namespace {

/// A press becomes a drag only after the mouse has moved this far, so that a shaky click moves nothing.
constexpr double dragStartPixels = 3;

/// A notch of the wheel is 120 units, and so zooms by a fifth.
constexpr double zoomPerWheelUnit = 1.0015;

constexpr double nudgeMetres = 0.05;
constexpr double shiftNudgeMetres = 0.5;

} // namespace

Canvas::Canvas(Document& document, Playback& playback, const Measurements& measurements)
    : SceneView(document, playback, measurements), m_document(document), m_playback(playback)
{
    setAccessibleName(tr("Canvas"));
    setAcceptDrops(true);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    connect(&document, &Document::selectionChanged, this, &Canvas::dropPencil);
    connect(&document, &Document::replaced, this, &Canvas::endDrag);
    connect(&playback, &Playback::ticked, this, [this] {
        if (m_drag && m_drag->moved)
            m_drag->tool->tick();
    });
}

void Canvas::takePencil()
{
    m_drawing = true;
    setCursor(Qt::CrossCursor);
    setFocus();
    update();
}

void Canvas::dropPencil()
{
    m_drawing = false;
    update();
}

bool Canvas::event(QEvent* event)
{
    if (event->type() == QEvent::ShortcutOverride && m_drag) {
        event->accept(); // blocks the shortcut, as an undo or a deletion could remove what is being dragged
        return true;
    }
    return SceneView::event(event);
}

void Canvas::paintOver(QPainter& painter) const
{
    if (m_drag && m_drag->moved)
        m_drag->tool->paint(painter);
    painter.setPen(theme::alarm);
    painter.drawText(rect().adjusted(0, 0, 0, -6), Qt::AlignHCenter | Qt::AlignBottom, modeText());
}

QString Canvas::modeText() const
{
    if (planMode() != PlanMode::None)
        return !view().isTop()                   ? tr("The floor plan shows in the top view")
               : planMode() == PlanMode::Arrange ? tr("Drag the plan or its knobs; Esc ends")
                                                 : tr("Drag along a length that you know");
    const std::optional<int> tested = m_playback.testedSpeaker();
    return m_drawing ? tr("Drag to draw the path; Esc cancels")
           : tested  ? tr("Test noise from %1").arg(speakerName(m_document.scene().speakers, *tested))
           : !m_playback.playhead().records ? QString()
           : m_playback.isPlaying()         ? tr("Recording: drag a source to write its path")
                                            : tr("Recording: moving a source sets a keyframe");
}

void Canvas::mousePressEvent(QMouseEvent* event)
{
    if (m_drag || event->button() == Qt::RightButton)
        return;
    const bool left = event->button() == Qt::LeftButton;
    const bool adding = event->modifiers().testFlag(Qt::ControlModifier);
    const bool measuring = left && planMode() == PlanMode::Measure && view().isTop();
    const std::optional<Handle> handle = left && !m_drawing && !measuring ? handleAt(event->position()) : std::nullopt;
    if (handle && adding && handle->owner != Selection{})
        return m_document.toggleSelected(handle->owner);
    if (handle && !(handle->movesOwner && m_document.isSelected(handle->owner)))
        m_document.select(handle->owner);

    Tool::Start start{m_document, m_playback, m_document.scene(), view(), m_snapping, event->position()};
    Drag drag{nullptr, event->position(), m_document.scene(), {}};
    if (measuring) {
        drag.tool = rulerTool(start, [this](const Vector3& from, const Vector3& to) {
            setPlanMode(PlanMode::Arrange);
            emit planMeasured(from, to);
        });
    } else if (left && m_drawing && m_document.selectedSource() != nullptr && takesPath(*m_document.selectedSource())) {
        drag.tool = pencilTool(std::move(start));
    } else if (left && !handle && event->modifiers() != Qt::NoModifier) {
        drag.tool = lassoTool(std::move(start), handles());
    } else {
        drag.tool = handle ? handleTool(std::move(start), *handle) : panTool(std::move(start), movableView());
        if (left)
            drag.clicked = handle ? handle->owner : Selection{};
    }
    m_drag = std::move(drag);
    m_document.beginGesture();
}

void Canvas::mouseDoubleClickEvent(QMouseEvent* event)
{
    endDrag();
    if (const std::optional<Handle> handle = handleAt(event->position()); handle && handle->removeKeyframe)
        m_document.edit(tr("Delete keyframe"), handle->removeKeyframe);
    else
        mousePressEvent(event);
}

void Canvas::mouseMoveEvent(QMouseEvent* event)
{
    if (!m_drag) {
        const std::optional<Handle> handle = handleAt(event->position());
        return setCursor(m_drawing || planMode() == PlanMode::Measure ? Qt::CrossCursor
                         : !handle                                    ? Qt::ArrowCursor
                         : handle->isDraggable()                      ? Qt::OpenHandCursor
                                                                      : Qt::PointingHandCursor);
    }
    if (!m_drag->moved && (event->position() - m_drag->pressedAt).manhattanLength() < dragStartPixels)
        return;
    m_drag->moved = true;
    stopFitting(); // the view must not jump once things have been placed by hand
    setCursor(m_drawing || planMode() == PlanMode::Measure ? Qt::CrossCursor : Qt::ClosedHandCursor);
    m_drag->tool->move(event->position(), event->modifiers());
    update();
}

void Canvas::mouseReleaseEvent(QMouseEvent* /*event*/)
{
    if (m_drag && m_drag->moved)
        m_drag->tool->finish();
    else if (m_drag && m_drag->clicked)
        m_document.select(*m_drag->clicked);
    if (m_drag && !m_drag->moved && m_drag->clicked && !handleAt(m_drag->pressedAt))
        setPlanMode(PlanMode::None);
    endDrag();
}

void Canvas::endDrag()
{
    m_drag.reset();
    m_document.endGesture();
    dropPencil();
    unsetCursor();
}

void Canvas::contextMenuEvent(QContextMenuEvent* event)
{
    if (m_drag)
        return;
    QMenu* menu = contextMenu(this);
    if (event->reason() == QContextMenuEvent::Mouse) {
        const std::optional<Handle> handle = handleAt(event->pos());
        if (!handle || !m_document.isSelected(handle->owner))
            m_document.select(handle ? handle->owner : Selection{});
        if (handle && handle->removeKeyframe)
            menu->addAction(tr("Delete Keyframe"), this, [this, remove = handle->removeKeyframe] {
                m_document.edit(tr("Delete keyframe"), remove);
            });
    }
    emit menuOpening(menu);
    menu->popup(event->globalPos());
}

void Canvas::wheelEvent(QWheelEvent* event)
{
    if (!m_drag)
        zoom(std::pow(zoomPerWheelUnit, event->angleDelta().y()), event->position());
}

void Canvas::keyPressEvent(QKeyEvent* event)
{
    if (event->key() != Qt::Key_Escape)
        return m_drag ? void() : nudge(*event);
    if (m_drag)
        m_document.edit({}, [&](Scene& scene) { scene = m_drag->sceneBefore; });
    else if (!m_drawing)
        m_document.select({});
    if (!m_drag)
        setPlanMode(PlanMode::None);
    endDrag();
}

/// Moves the selection with the arrow and page keys. A key that is held down makes one step of the history.
void Canvas::nudge(const QKeyEvent& key)
{
    const auto sign = [&](int more, int less) { return key.key() == more ? 1.0 : key.key() == less ? -1.0 : 0.0; };
    const Vector3 direction = view().shift(QPointF(sign(Qt::Key_Right, Qt::Key_Left), sign(Qt::Key_Down, Qt::Key_Up)) *
                                           view().pixelsPerMetre) +
                              Vector3{0, 0, sign(Qt::Key_PageUp, Qt::Key_PageDown)};
    if (direction == Vector3{})
        return;
    if (!key.isAutoRepeat())
        m_document.beginGesture();
    stopFitting();
    const double metres = m_snapping.toGrid                             ? view().gridMetres()
                          : key.modifiers().testFlag(Qt::ShiftModifier) ? shiftNudgeMetres
                                                                        : nudgeMetres;
    m_document.edit(tr("Nudge"), [&](Scene& scene) {
        moveAll(scene, m_document.selections(), m_playback.playhead(), direction * metres);
    });
}

void Canvas::keyReleaseEvent(QKeyEvent* event)
{
    if (!m_drag && !event->isAutoRepeat())
        m_document.endGesture();
}

void Canvas::focusOutEvent(QFocusEvent* /*event*/)
{
    if (!m_drag)
        m_document.endGesture();
}

void Canvas::dragEnterEvent(QDragEnterEvent* event)
{
    if (std::ranges::any_of(event->mimeData()->urls(), &QUrl::isLocalFile))
        event->acceptProposedAction();
}

void Canvas::dropEvent(QDropEvent* event)
{
    QStringList files;
    for (const QUrl& url : event->mimeData()->urls())
        if (url.isLocalFile())
            files << url.toLocalFile();
    event->acceptProposedAction();
    emit filesDropped(files, view().toScene(event->position()));
}

} // namespace periphon::ui
