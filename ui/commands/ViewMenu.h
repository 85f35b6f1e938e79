#pragma once

#include "ui/window/Workspace.h"

#include <QMenu>

namespace periphon::ui {

/// What the canvas and the timeline show, and the language. It also puts the view's buttons on the canvas.
class ViewMenu : public QMenu {
    Q_OBJECT

public:
    ViewMenu(Document& document, Workspace& workspace);

signals:
    void languageChosen();

private:
    void addCanvasActions(Document& document, Canvas& canvas);
    void addSnapping(Canvas& canvas);
    void addLanguages(const ExportStatus& exporting);
};

} // namespace periphon::ui
