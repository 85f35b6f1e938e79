#pragma once

#include "ui/canvas/Snapping.h"
#include "ui/canvas/layers/Layer.h"
#include "ui/playback/Playback.h"

namespace periphon::ui {

/// What the canvas does from a press of the mouse to its release. Its edits are one step of the history.
class Tool {
public:
    /// How things stood at the press.
    struct Start {
        Document& document;
        const Playback& playback;
        scene::Scene scene;
        View view;
        Snapping snapping;
        QPointF pixel;
    };

    virtual ~Tool() = default;

    virtual void move(const QPointF& pixel, Qt::KeyboardModifiers modifiers) = 0;
    /// Is called when the playhead has moved.
    virtual void tick() {}
    /// Is called at the release, but only if the mouse has moved.
    virtual void finish() {}
    virtual void paint(QPainter& /*painter*/) const {}
};

/// Drags a handle. While playback records, dragging a source writes its path.
std::unique_ptr<Tool> handleTool(Tool::Start start, Handle handle);
/// Draws the path of the selected source.
std::unique_ptr<Tool> pencilTool(Tool::Start start);
/// Adds the objects in a rectangle to the selection.
std::unique_ptr<Tool> lassoTool(Tool::Start start, std::vector<Handle> handles);
/// Draws a line, and reports its ends.
std::unique_ptr<Tool> rulerTool(const Tool::Start& start,
                                std::function<void(const space::Vector3&, const space::Vector3&)> report);
/// Moves the view, which must outlive it.
std::unique_ptr<Tool> panTool(Tool::Start start, View& view);

} // namespace periphon::ui
