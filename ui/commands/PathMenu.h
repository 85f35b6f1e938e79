#pragma once

#include "ui/canvas/Canvas.h"

#include <QMenu>

namespace periphon::ui {

/// Paths and keyframes of the selected sources and spots.
class PathMenu : public QMenu {
    Q_OBJECT

public:
    PathMenu(Document& document, Playback& playback, Canvas& canvas);

private:
    using Change = std::function<void(const scene::Scene&, scene::Source&)>;

    /// Adds an action that changes each selected source, or only those that can have a path.
    QAction* addEdit(const QString& text, const QKeySequence& key, const QString& editName, bool needsPath,
                     const Change& change);
    void addShapes(Canvas& canvas);
    void addKeyframeActions();
    void goToKeyframe(int way);
    void follow();

    Document& m_document;
    Playback& m_playback;
    QList<QAction*> m_forPaths;
};

} // namespace periphon::ui
