#include "ui/commands/MediaActions.h"

#include "io/scene/Collect.h"
#include "io/scene/SceneMedia.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Questions.h"

#include <QApplication>

#include <set>

namespace periphon::ui {

using namespace base;
using namespace scene;
using namespace io;
using namespace engine;

MediaActions::MediaActions(Document& document, FileActions& files, NoticeBar& notices, QWidget& window)
    : m_document(document), m_files(files), m_notices(notices), m_window(window)
{
    connect(&document, &Document::replaced, this, [this] {
        m_missing.clear();
        m_notices.dismiss("missing");
        if (!m_collector.isRunning())
            m_notices.dismiss("collect");
        checkFiles();
    });
    connect(&document, &Document::changed, this, [this](const SceneChange& change) {
        if (!m_document.isInGesture() && (missesFiles() || (change.affectsAny({SceneChange::Aspect::Media}) &&
                                                            m_document.scene().hasMissingMedia())))
            checkFiles();
    });
    connect(qApp, &QGuiApplication::applicationStateChanged, this, [this](Qt::ApplicationState state) {
        if (state == Qt::ApplicationActive && QApplication::activeModalWidget() == nullptr)
            refresh();
    });
    connect(&m_recovery, &Recovery::failed, this, [this](const Text& cause) {
        m_notices.post("autosave", tr("Unsaved work cannot be kept for recovery.") + ' ' + sentence(cause));
    });
    connect(&m_collector, &Worker::succeeded, this, [this] {
        m_notices.post("collect", tr("The scene and all its files are in %1").arg(toQt(m_collected.parent_path())),
                       NoticeBar::Tone::Information, {tr("Open the Copy"), [this] {
                                                          m_notices.dismiss("collect");
                                                          m_files.open({toQt(m_collected)});
                                                      }});
    });
    connect(&m_collector, &Worker::failed, this, [this](const Text& cause) {
        m_notices.post("collect", tr("The files could not be collected.") + ' ' + sentence(cause));
    });
    connect(&m_collector, &Worker::cancelled, this, [this] { m_notices.dismiss("collect"); });
}

void MediaActions::refresh()
{
    Scene scene = m_document.scene();
    if (Warnings warnings; !m_document.isInGesture() && refreshRecordings(scene, warnings)) {
        m_document.amend(std::move(scene));
        m_files.report(warnings);
    }
    checkFiles();
}

void MediaActions::checkFiles()
{
    std::vector<Path> missing = missingFiles(m_document.scene());
    std::set<Path> listed(missing.begin(), missing.end());
    for (const Shared<Recording>& recording : m_document.scene().media()) // one that has come back is not open yet
        if (recording->isMissing() && recording->channelFiles.empty() && listed.insert(recording->file).second)
            missing.push_back(recording->file);
    if (std::exchange(m_missing, missing) != missing)
        m_notices.post("missing",
                       missing.empty()
                           ? QString()
                           : tr("Not found: %1. The rest of the scene works meanwhile.").arg(fileList(missing)),
                       NoticeBar::Tone::Problem, {tr("Locate…"), [this] { locate(); }});
}

void MediaActions::repeatNotices()
{
    m_missing.clear();
    checkFiles();
    if (!m_notices.text("recovery").isEmpty())
        offerRecovery();
}

void MediaActions::locate()
{
    if (m_missing.empty())
        return;
    const Path missing = m_missing.front();
    const QString found = QFileDialog::getOpenFileName(&m_window, tr("Where is “%1”?").arg(toQt(missing.filename())),
                                                       toQt(m_files.suggestion().parent_path()));
    Warnings messages;
    try {
        if (!m_collector.isRunning())
            m_notices.dismiss("collect");
        if (!found.isEmpty())
            m_document.edit(tr("Locate files"), [&](Scene& scene) { relink(scene, missing, toPath(found), messages); });
    } catch (const Error& error) {
        messages.push_back(error.text());
    }
    m_files.report(messages);
    checkFiles();
}

void MediaActions::collectFiles()
{
    QFileDialog dialog(&m_window, tr("Name a Folder for the Scene and Its Files"),
                       toQt(m_files.suggestion().parent_path()));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setOptions(QFileDialog::ShowDirsOnly | QFileDialog::DontConfirmOverwrite);
    dialog.setLabelText(QFileDialog::Accept, tr("Collect"));
    dialog.setLabelText(QFileDialog::FileName, tr("New folder:"));
    dialog.selectFile(tr("%1 collected").arg(m_document.title()));
    if (dialog.exec() != QDialog::Accepted)
        return;
    m_collected = toPath(dialog.selectedFiles().front()) / toPath(m_document.title() + ".periphon");
    m_notices.post("collect", tr("Copying the scene's files…"), NoticeBar::Tone::Information,
                   {tr("Cancel"), [this] { m_collector.cancel(); }});
    m_collector.start([scene = m_document.scene(), file = m_collected](const Progress& progress) {
        collect(scene, file, progress);
        return Warnings();
    });
}

void MediaActions::offerRecovery()
{
    const std::optional<Recovery::Remains> found = Recovery::find();
    if (!found)
        return m_notices.dismiss("recovery");
    const auto recover = [this, remains = *found] {
        try {
            if (!m_files.mayDiscard())
                return;
            m_files.report(m_recovery.recover(remains));
            m_notices.dismiss("recovery");
        } catch (const Error& error) {
            m_files.report({error.text()});
        }
    };
    const auto discard = [this, remains = *found] {
        Recovery::discard(remains);
        offerRecovery();
    };
    m_notices.post("recovery", tr("Periphon ended before your changes to “%1” were saved.").arg(found->title),
                   NoticeBar::Tone::Problem, {tr("Recover"), recover}, {tr("Discard"), discard});
}

} // namespace periphon::ui
