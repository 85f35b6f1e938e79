#include "ui/commands/FileMenu.h"

#include "ui/export/ExportDialog.h"
#include "ui/support/Preferences.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Questions.h"
#include "ui/widgets/Typing.h"

#include <QBuffer>

namespace periphon::ui {

using namespace base;
using namespace io;

FileMenu::FileMenu(Document& document, FileActions& files, MediaActions& media, Workspace& workspace)
    : QMenu(tr("&File")), m_document(document), m_files(files), m_workspace(workspace)
{
    addAction(tr("S&tart Page"), Qt::CTRL | Qt::Key_H, this, &FileMenu::startPageWanted);
    addAction(tr("&New"), QKeySequence::New, &files, &FileActions::newScene);
    addAction(tr("&Open…"), QKeySequence::Open, &files, &FileActions::chooseAndOpen);
    addRecentFiles();
    addAction(tr("&Add Audio…"), Qt::CTRL | Qt::Key_I, &files, &FileActions::chooseAndAdd);
    QAction* locate = addAction(tr("&Locate Missing Files…"), &media, &MediaActions::locate);
    addSeparator();
    addAction(tr("&Save"), QKeySequence::Save, &files, &FileActions::save);
    addAction(tr("Sa&ve As…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, &files, &FileActions::saveAs);
    addAction(tr("&Collect Files…"), &media, &MediaActions::collectFiles);
    addSeparator();
    m_export = addAction(tr("&Export…"), Qt::CTRL | Qt::Key_E, this, &FileMenu::exportAudio);
    addAction(tr("Save a &Picture of the Canvas…"), this, [this] { savePicture(m_workspace.canvas().picture()); });
    addAction(tr("Save a Picture of the &Displays…"), this, [this] { savePicture(m_workspace.timePanel().picture()); });
    addSeparator();
    addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, [&workspace] { workspace.window()->close(); });

    connect(this, &QMenu::aboutToShow, this, [locate, &media] {
        media.checkFiles();
        locate->setEnabled(media.missesFiles());
    });
    const auto allowExport = [this] {
        m_export->setEnabled(!m_workspace.exportStatus().isRunning() && m_document.scene().frames() > 0);
    };
    connect(&workspace.exportStatus(), &ExportStatus::runningChanged, this, allowExport);
    connect(&document, &Document::changed, this, allowExport);
    connect(&document, &Document::replaced, this, [this] { m_exportOptions.reset(); });
    allowExport();
}

void FileMenu::addRecentFiles()
{
    QMenu* recent = addMenu(tr("Open &Recent"));
    recent->setToolTipsVisible(true);
    connect(this, &QMenu::aboutToShow, recent, [this, recent] {
        recent->clear();
        for (const QString& file : Preferences().recentFiles())
            recent
                ->addAction(QFileInfo(file).fileName().replace('&', "&&"), this, [this, file] { m_files.open({file}); })
                ->setToolTip(plainTip(file));
        recent->setDisabled(recent->isEmpty());
    });
}

QWidget* FileMenu::makeExportButton()
{
    auto* button = new QPushButton(tr("Export…"));
    button->setObjectName("primary");
    button->setFocusPolicy(Qt::TabFocus);
    button->setEnabled(m_export->isEnabled());
    connect(button, &QPushButton::clicked, m_export, &QAction::trigger);
    connect(m_export, &QAction::enabledChanged, button, &QWidget::setEnabled);
    return button;
}

void FileMenu::exportAudio()
{
    finishTyping(*m_workspace.window());
    if (ExportDialog dialog(m_document.scene(), m_files.exportSuggestion(), m_exportOptions, m_workspace.measurements(),
                            m_workspace.window());
        dialog.exec() == QDialog::Accepted) {
        m_exportOptions.reset();
        const ExportOrder order = dialog.order();
        m_files.noteExportFolder(order.files.front().file.parent_path());
        m_workspace.exportStatus().start(order);
    }
}

void FileMenu::savePicture(const QPixmap& picture)
{
    const QString name =
        askWhereToSave(m_workspace.window(), tr("Save Picture"), toQt(m_files.suggestion()), "png", tr("PNG pictures"));
    QBuffer png;
    if (name.isEmpty() || !picture.save(&png, "PNG"))
        return;
    try {
        writeText(toPath(name), png.data().toStdString());
    } catch (const Error& error) {
        m_files.report({error.text()});
    }
}

} // namespace periphon::ui
