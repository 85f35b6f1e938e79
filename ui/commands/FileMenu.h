#pragma once

#include "ui/commands/MediaActions.h"
#include "ui/window/Workspace.h"

#include <QMenu>

namespace periphon::ui {

class FileMenu : public QMenu {
    Q_OBJECT

public:
    FileMenu(Document& document, FileActions& files, MediaActions& media, Workspace& workspace);

    /// For the tool bar.
    QWidget* makeExportButton();
    /// The export dialog starts with these options, until the scene is replaced or something is exported.
    void setExportOptions(const ExportOptions& options) { m_exportOptions = options; }

signals:
    void startPageWanted();

private:
    void addRecentFiles();
    void exportAudio();
    void savePicture(const QPixmap& picture);

    Document& m_document;
    FileActions& m_files;
    Workspace& m_workspace;
    QAction* m_export;
    std::optional<ExportOptions> m_exportOptions;
};

} // namespace periphon::ui
