#include "ui/canvas/Canvas.h"

#include "scene/edits/GroupEdits.h"
#include "scene/edits/SpeakerEdits.h"
#include "scene/model/Beams.h"
#include "ui/support/Actions.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

#include <QApplication>
#include <QMimeData>
#include <QMouseEvent>
#include <QToolTip>

#include <algorithm>
#include <iterator>

namespace periphon::ui {

using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// A click this near to a point takes it.
constexpr double grabPixels = 12;

/// All points this near to a click count as equally near, so that the one on top is taken.
constexpr double directHitPixels = 5;

/// A press becomes a drag only after the mouse has moved this far, so that a shaky click moves nothing.
constexpr double dragStartPixels = 3;

/// The limits of the zoom, at which a canvas shows tens of kilometres or a few decimetres.
constexpr double leastPixelsPerMetre = 0.02;
constexpr double mostPixelsPerMetre = 4000;

/// A notch of the wheel is 120 units, and so zooms by a fifth.
constexpr double zoomPerWheelUnit = 1.0015;

constexpr double nudgeMetres = 0.05;
constexpr double shiftNudgeMetres = 0.5;

} // namespace

Canvas::Canvas(Document& document, Playback& playback, const Measurements& measurements)
    : m_document(document), m_playback(playback), m_measurements(measurements)
{
    for (const auto make : {planLayer, gridLayer, floorLayer, wallLayer, haloLayer, fieldLayer, bedLayer, speakerLayer,
                            bearingLayer, beamLayer, talkerLayer, pointLayer})
        m_layers.push_back(make());
    setAccessibleName(tr("Canvas"));
    setAttribute(Qt::WA_OpaquePaintEvent);
    setAcceptDrops(true);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(320, 240);
    connect(&document, &Document::changed, this, [this](const SceneChange& change) {
        const int speakers = m_document.scene().speakers.size();
        // One loudspeaker more or less is an edit. A larger change is another layout, which is fitted in any case.
        const bool anotherLayout = std::abs(std::exchange(m_speakerCount, speakers) - speakers) > 1;
        const bool addedOutOfView = std::ranges::any_of(change.added, [this](SourceId id) {
            const Source& source = *m_document.scene().find(id);
            return source.sound() == nullptr && !QRectF(rect()).contains(m_view.toScreen(source.path.front().value));
        });
        if ((m_keepsFitting || anotherLayout || addedOutOfView) && !m_document.isInGesture())
            fit();
        if (!m_document.scene().floorPlan)
            m_planMode = PlanMode::None;
        update();
    });
    connect(&document, &Document::selectionChanged, this, [this] { setPlanMode(PlanMode::None); });
    connect(&measurements, &Measurements::changed, this, qOverload<>(&Canvas::update));
    connect(&document, &Document::selectionChanged, this, &Canvas::dropPencil);
    connect(&document, &Document::replaced, this, [this] {
        endDrag();
        m_peaks.clear();
        m_planMode = PlanMode::None;
        fit();
    });
    connect(&playback, &Playback::stateChanged, this, qOverload<>(&Canvas::update));
    connect(&playback, &Playback::ticked, this, [this] {
        if (m_drag && m_drag->moved)
            m_drag->tool->tick();
        update();
    });
}

void Canvas::setPlane(View::Plane plane)
{
    m_view.plane = plane;
    fit();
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

void Canvas::setBeamFrequency(double hz)
{
    m_beamHz = hz;
    update();
}

void Canvas::setFloorMap(std::shared_ptr<const FloorMap> map)
{
    m_floorMap = std::move(map);
    if (m_floorMap) {
        m_peaks = m_floorMap->peaks();
        if (m_keepsFitting && !m_drag)
            fit();
    }
    update();
}

void Canvas::setPlanPicture(const QImage& picture)
{
    m_planPicture = picture;
    update();
}

void Canvas::setPlanMode(PlanMode mode)
{
    if (mode != PlanMode::None) {
        m_document.select({});
        m_keepsFitting = false;
        setFocus();
    }
    m_planMode = mode;
    update();
}

std::vector<Vector3> Canvas::placesToShow() const
{
    const Scene& scene = m_document.scene();
    std::vector<Vector3> places;
    const auto addAround = [&](const Vector3& place, double metres) {
        for (const double side : {-metres, metres})
            places.push_back(place + Vector3{side, side, side / 2});
    };
    if (context().showsListener()) {
        addAround(scene.listener.position,
                  0.7 * scene.speakers.farthest()); // leaves room for the rings of beds and fields
        for (int channel = 0; channel < scene.speakers.size(); ++channel)
            places.push_back(placeOfSpeaker(scene, channel));
    }
    constexpr double marginMetres = 0.4; // for a microphone's rose, a spot's labels and the slopes of a peak
    for (const Source& source : scene.sources)
        for (const PlaceKeyframe& keyframe : source.path)
            addAround(keyframe.value, source.sound() == nullptr ? marginMetres : 0);
    for (const Vector3& peak : m_peaks)
        addAround(peak, marginMetres);
    if (const RoomParameters room = scene.resolved().room; room.hasEchoes(RoomParameters::EchoSource::Walls))
        places.insert(places.end(), {room.lowCorner(), room.highCorner()});
    if (m_planMode != PlanMode::None && scene.floorPlan && !m_planPicture.isNull())
        std::ranges::copy(cornersOf(*scene.floorPlan, m_planPicture.size()), std::back_inserter(places));
    return places;
}

void Canvas::fit()
{
    constexpr double margin = 36; // leaves room for names
    const View unit{.plane = m_view.plane, .centre = {}, .middle = {}, .pixelsPerMetre = 1};
    QPolygonF points;
    for (const Vector3& place : placesToShow())
        points << unit.toScreen(place);
    QRectF box = points.boundingRect();
    if (!context().showsListener()) { // New microphones stand close together, and need room to be dragged apart.
        constexpr double leastMetres = 3.5;
        QRectF least(0, 0, leastMetres, leastMetres);
        least.moveCenter(box.center());
        box |= least;
    }
    m_view.centre = unit.toScene(box.center());
    m_view.pixelsPerMetre = std::min((width() - 4 * margin) / box.width(), (height() - 2 * margin) / box.height());
    m_keepsFitting = true;
    update();
}

void Canvas::zoom(double factor, std::optional<QPointF> about)
{
    const QPointF pixel = about.value_or(m_view.middle);
    const Vector3 fixed = m_view.toScene(pixel);
    m_view.pixelsPerMetre = std::clamp(m_view.pixelsPerMetre * factor, leastPixelsPerMetre, mostPixelsPerMetre);
    m_view.centre = fixed - m_view.shift(pixel - m_view.middle);
    m_keepsFitting = false;
    update();
}

QPixmap Canvas::picture()
{
    QPixmap picture(2 * size());
    picture.setDevicePixelRatio(2);
    render(&picture, {}, {}, {});
    return picture;
}

PaintContext Canvas::context() const
{
    return {m_document.scene(),
            m_document.selections(),
            m_view,
            rect(),
            m_playback.seconds(),
            m_playback.activity(),
            m_playback.head(),
            m_beamHz,
            m_floorMap.get(),
            m_measurements,
            m_planPicture,
            m_planMode};
}

std::vector<Handle> Canvas::handles() const
{
    std::vector<Handle> all;
    for (const std::unique_ptr<Layer>& layer : m_layers)
        layer->addHandles(context(), all);
    return all;
}

/// A point within reach wins over any area, and the nearest point over the others. In a tie, the one drawn last wins.
std::optional<Handle> Canvas::handleAt(const QPointF& pixel) const
{
    std::optional<Handle> found;
    double nearest = grabPixels;
    for (const Handle& handle : handles()) {
        const auto* place = std::get_if<Vector3>(&handle.where);
        const double distance = place != nullptr
                                    ? std::max(directHitPixels, QLineF(m_view.toScreen(*place), pixel).length())
                                : std::get<QPainterPath>(handle.where).contains(pixel) ? grabPixels
                                                                                       : 2 * grabPixels;
        if (distance <= nearest) {
            nearest = distance;
            found = handle;
        }
    }
    return found;
}

bool Canvas::event(QEvent* event)
{
    if (event->type() == QEvent::ShortcutOverride && m_drag) {
        event->accept(); // blocks the shortcut, as an undo or a deletion could remove what is being dragged
        return true;
    }
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const std::optional<Handle> handle = handleAt(help->pos());
    QToolTip::showText(help->globalPos(), handle ? plainTip(handle->tip) : QString(), this);
    return true;
}

void Canvas::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), theme::canvas);
    painter.setRenderHint(QPainter::Antialiasing);
    const PaintContext shown = context();
    for (const std::unique_ptr<Layer>& layer : m_layers)
        layer->paint(painter, shown);
    std::for_each(m_layers.rbegin(), m_layers.rend(), [&](const auto& layer) { layer->paintLabels(painter, shown); });
    if (m_drag && m_drag->moved)
        m_drag->tool->paint(painter);
    painter.setPen(theme::alarm);
    painter.drawText(rect().adjusted(0, 0, 0, -6), Qt::AlignHCenter | Qt::AlignBottom, modeText());
}

QString Canvas::modeText() const
{
    if (m_planMode != PlanMode::None)
        return !m_view.isTop()                   ? tr("The floor plan shows in the top view")
               : m_planMode == PlanMode::Arrange ? tr("Drag the plan or its knobs; Esc ends")
                                                 : tr("Drag along a length that you know");
    const std::optional<int> tested = m_playback.testedSpeaker();
    return m_drawing ? tr("Drag to draw the path; Esc cancels")
           : tested  ? tr("Test noise from %1").arg(speakerName(m_document.scene().speakers, *tested))
           : !m_playback.playhead().records ? QString()
           : m_playback.isPlaying()         ? tr("Recording: drag a source to write its path")
                                            : tr("Recording: moving a source sets a keyframe");
}

void Canvas::resizeEvent(QResizeEvent* /*event*/)
{
    m_view.middle = QRectF(rect()).center();
    if (m_keepsFitting)
        fit();
}

void Canvas::mousePressEvent(QMouseEvent* event)
{
    if (m_drag || event->button() == Qt::RightButton)
        return;
    const bool left = event->button() == Qt::LeftButton;
    const bool adding = event->modifiers().testFlag(Qt::ControlModifier);
    const bool measuring = left && m_planMode == PlanMode::Measure && m_view.isTop();
    const std::optional<Handle> handle = left && !m_drawing && !measuring ? handleAt(event->position()) : std::nullopt;
    if (handle && adding && handle->owner != Selection{})
        return m_document.toggleSelected(handle->owner);
    if (handle && !(handle->movesOwner && m_document.isSelected(handle->owner)))
        m_document.select(handle->owner);

    Tool::Start start{m_document, m_playback, m_document.scene(), m_view, m_snapping, event->position()};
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
        drag.tool = handle ? handleTool(std::move(start), *handle) : panTool(std::move(start), m_view);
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
        return setCursor(m_drawing || m_planMode == PlanMode::Measure ? Qt::CrossCursor
                         : !handle                                    ? Qt::ArrowCursor
                         : handle->isDraggable()                      ? Qt::OpenHandCursor
                                                                      : Qt::PointingHandCursor);
    }
    if (!m_drag->moved && (event->position() - m_drag->pressedAt).manhattanLength() < dragStartPixels)
        return;
    m_drag->moved = true;
    m_keepsFitting = false; // the view must not jump once things have been placed by hand
    setCursor(m_drawing || m_planMode == PlanMode::Measure ? Qt::CrossCursor : Qt::ClosedHandCursor);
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
    const Vector3 direction = m_view.shift(QPointF(sign(Qt::Key_Right, Qt::Key_Left), sign(Qt::Key_Down, Qt::Key_Up)) *
                                           m_view.pixelsPerMetre) +
                              Vector3{0, 0, sign(Qt::Key_PageUp, Qt::Key_PageDown)};
    if (direction == Vector3{})
        return;
    if (!key.isAutoRepeat())
        m_document.beginGesture();
    m_keepsFitting = false;
    const double metres = m_snapping.toGrid                             ? m_view.gridMetres()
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
    emit filesDropped(files, m_view.toScene(event->position()));
}

} // namespace periphon::ui
