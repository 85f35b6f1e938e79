#pragma once

#include "ui/canvas/Canvas.h"
#include "ui/commands/FileActions.h"
#include "ui/support/Worker.h"

#include <QMenu>

#include <memory>

namespace periphon::ui {

/// Chooses, scales and removes the floor plan, and gives the canvas its picture.
class FloorPlanMenu : public QMenu {
    Q_OBJECT

public:
    FloorPlanMenu(Document& document, Canvas& canvas, FileActions& files, NoticeBar& notices, QWidget* parent);

    void arrange();
    void measure();

private:
    void choose();
    void follow();
    /// A file that was chosen enters the scene only once it has been read.
    void load(const io::Path& file, bool chosen);
    void takePicture();
    void reportFailure(const base::Text& cause);
    void askForLength(const space::Vector3& from, const space::Vector3& to);

    Document& m_document;
    Canvas& m_canvas;
    FileActions& m_files;
    NoticeBar& m_notices;
    QList<QAction*> m_needPlan;
    io::Path m_followed; // the scene's file, whose picture is shown, is being read, or could not be
    io::Path m_chosen;   // empty unless the file that is being read was just chosen
    std::shared_ptr<QImage> m_picture;
    Worker m_reader;
};

} // namespace periphon::ui
