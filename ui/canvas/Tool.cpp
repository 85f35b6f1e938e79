#include "ui/canvas/Tool.h"

#include "scene/edits/GroupEdits.h"
#include "ui/widgets/Theme.h"

#include <QCoreApplication>
#include <QPainter>

namespace periphon::ui {

using namespace space;
using namespace scene;

namespace {

/// A recorded or drawn path drops the keyframes that lie this near to the line through their neighbours.
constexpr double recordedToleranceMetres = 0.01;
constexpr double drawnTolerancePixels = 2;

/// A spot snaps to a talker whose figure it touches.
constexpr double magnetPixels = 10;

class HandleTool : public Tool {
public:
    HandleTool(Start start, Handle handle) : m_start(std::move(start)), m_handle(std::move(handle)) {}

    void move(const QPointF& pixel, Qt::KeyboardModifiers modifiers) override
    {
        if (!m_handle.isDraggable())
            return;
        const auto [from, to] = dragEnds(pixel, modifiers);
        m_start.document.edit(m_handle.editName, [&, from = from, to = to](Scene& scene) {
            scene = m_start.scene;
            if (m_handle.movesOwner)
                moveAll(scene, m_selections, m_playhead, to - from);
            else
                m_handle.drag(scene, from, to);
        });
    }

protected:
    /// Where in the scene the drag began, and where it is now. With Shift it goes straight up or down.
    std::pair<Vector3, Vector3> dragEnds(const QPointF& pixel, Qt::KeyboardModifiers modifiers) const
    {
        const View& view = m_start.view;
        const QPointF moved = pixel - m_start.pixel;
        const auto* place = std::get_if<Vector3>(&m_handle.where);
        const Vector3 from = place != nullptr ? *place : view.toScene(m_start.pixel);
        if (modifiers.testFlag(Qt::ShiftModifier))
            return {from, from + Vector3{0, 0, -moved.y() / view.pixelsPerMetre}};
        const Vector3 to = from + view.shift(moved);
        for (const Vector3& magnet : m_handle.magnets)
            if (QLineF(view.toScreen(magnet), view.toScreen(to)).length() < magnetPixels)
                return {from, to + view.shift(view.toScreen(magnet) - view.toScreen(to))};
        return {from, place != nullptr ? m_start.snapping.snapped(to, m_start.scene.listener.position, view) : to};
    }

    Start m_start;
    Handle m_handle;
    Selections m_selections = m_start.document.selections();
    Playhead m_playhead = m_start.playback.playhead();
};

/// Records a path. Until the release, the path ends at the pointer, so that the source is heard there.
class RecordingTool : public HandleTool {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::Canvas)

public:
    using HandleTool::HandleTool;

    void move(const QPointF& pixel, Qt::KeyboardModifiers modifiers) override
    {
        m_place = rounded(dragEnds(pixel, modifiers).second);
        tick();
    }

    void tick() override
    {
        const double now = roundedTime(m_start.playback.seconds());
        if (now < m_recorded.back().seconds) { // the loop has jumped back
            m_path = spliced(m_path, thinned(m_recorded, recordedToleranceMetres));
            m_recorded.clear();
        }
        m_recorded.set({now, m_place});
        Trajectory path = spliced(m_path, m_recorded);
        path.erase(std::ranges::upper_bound(path, now, {}, &PlaceKeyframe::seconds), path.end());
        write(path);
    }

    void finish() override { write(spliced(m_path, thinned(m_recorded, recordedToleranceMetres))); }

private:
    void write(const Trajectory& path)
    {
        m_start.document.editSource(tr("Record path"), m_handle.owner.id, [&](Source& source) { source.path = path; });
    }

    Vector3 m_place = rounded(std::get<Vector3>(m_handle.where));
    Trajectory m_path = m_start.scene.find(m_handle.owner.id)->path;
    Trajectory m_recorded{{roundedTime(m_playhead.seconds), m_place}};
};

class PencilTool : public Tool {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::Canvas)

public:
    explicit PencilTool(Start start) : m_start(std::move(start)), m_source(*m_start.document.selectedSource())
    {
        add(m_start.pixel);
    }

    void move(const QPointF& pixel, Qt::KeyboardModifiers /*modifiers*/) override
    {
        add(pixel);
        m_start.document.editSource(tr("Draw path"), m_source.id, [this](Source& source) {
            source.path = thinned(pathThrough(m_places, pathTime(m_start.scene, m_source)),
                                  drawnTolerancePixels / m_start.view.pixelsPerMetre);
        });
    }

private:
    /// Adds the place under the pixel, in the plane of the view that goes through the source.
    void add(const QPointF& pixel)
    {
        const Vector3 place = m_source.path.front().value;
        m_places.push_back(m_start.snapping.snapped(place + m_start.view.shift(pixel - m_start.view.toScreen(place)),
                                                    m_start.scene.listener.position, m_start.view));
    }

    Start m_start;
    Source m_source;
    std::vector<Vector3> m_places;
};

class LassoTool : public Tool {
public:
    LassoTool(Start start, std::vector<Handle> handles) : m_start(std::move(start)), m_handles(std::move(handles)) {}

    void move(const QPointF& pixel, Qt::KeyboardModifiers /*modifiers*/) override
    {
        m_box = QRectF(m_start.pixel, pixel).normalized();
        Selections selections = m_before;
        for (const Handle& handle : m_handles)
            if (handle.movesOwner && m_box.contains(m_start.view.toScreen(std::get<Vector3>(handle.where))) &&
                std::ranges::count(selections, handle.owner) == 0)
                selections.push_back(handle.owner);
        m_start.document.selectAll(selections);
    }

    void paint(QPainter& painter) const override
    {
        painter.setPen(theme::accent);
        painter.setBrush(theme::faded(theme::accent, 0.12));
        painter.drawRect(m_box);
    }

private:
    Start m_start;
    std::vector<Handle> m_handles;
    Selections m_before = m_start.document.selections();
    QRectF m_box;
};

class RulerTool : public Tool {
public:
    using Report = std::function<void(const Vector3&, const Vector3&)>;

    RulerTool(const Start& start, Report report)
        : m_view(start.view), m_line(start.pixel, start.pixel), m_report(std::move(report))
    {
    }

    void move(const QPointF& pixel, Qt::KeyboardModifiers /*modifiers*/) override { m_line.setP2(pixel); }
    void finish() override { m_report(m_view.toScene(m_line.p1()), m_view.toScene(m_line.p2())); }

    void paint(QPainter& painter) const override
    {
        painter.setPen(QPen(theme::accent, 2));
        painter.drawLine(m_line);
        for (const QPointF& end : {m_line.p1(), m_line.p2()})
            drawKnob(painter, end, theme::accent, 3);
    }

private:
    View m_view;
    QLineF m_line;
    Report m_report;
};

class PanTool : public Tool {
public:
    PanTool(Start start, View& view) : m_start(std::move(start)), m_view(view) {}

    void move(const QPointF& pixel, Qt::KeyboardModifiers /*modifiers*/) override
    {
        m_view.centre = m_start.view.centre - m_view.shift(pixel - m_start.pixel);
    }

private:
    Start m_start;
    View& m_view;
};

} // namespace

std::unique_ptr<Tool> handleTool(Tool::Start start, Handle handle)
{
    const Source* source = handle.owner.kind == Selection::Kind::Source ? start.scene.find(handle.owner.id) : nullptr;
    if (handle.movesOwner && source != nullptr && takesPath(*source) && start.playback.playhead().records &&
        start.playback.isPlaying())
        return std::make_unique<RecordingTool>(std::move(start), std::move(handle));
    return std::make_unique<HandleTool>(std::move(start), std::move(handle));
}

std::unique_ptr<Tool> pencilTool(Tool::Start start)
{
    return std::make_unique<PencilTool>(std::move(start));
}

std::unique_ptr<Tool> lassoTool(Tool::Start start, std::vector<Handle> handles)
{
    return std::make_unique<LassoTool>(std::move(start), std::move(handles));
}

std::unique_ptr<Tool> rulerTool(const Tool::Start& start, std::function<void(const Vector3&, const Vector3&)> report)
{
    return std::make_unique<RulerTool>(start, std::move(report));
}

std::unique_ptr<Tool> panTool(Tool::Start start, View& view)
{
    return std::make_unique<PanTool>(std::move(start), view);
}

} // namespace periphon::ui
