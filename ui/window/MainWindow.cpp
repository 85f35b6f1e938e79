#include "ui/window/MainWindow.h"

#include "ui/commands/EditMenu.h"
#include "ui/commands/FileMenu.h"
#include "ui/commands/FloorPlanMenu.h"
#include "ui/commands/PathMenu.h"
#include "ui/commands/SceneMenu.h"
#include "ui/commands/SpeakerMenu.h"
#include "ui/commands/TurnActions.h"
#include "ui/commands/ViewMenu.h"
#include "ui/dialogs/ShortcutDialog.h"
#include "ui/playback/TransportBar.h"
#include "ui/support/Language.h"
#include "ui/support/Preferences.h"
#include "ui/widgets/Questions.h"
#include "ui/window/start/StartPage.h"

#include <QAbstractButton>
#include <QAbstractSpinBox>
#include <QApplication>
#include <QScreen>

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace scene;
using namespace engine;

MainWindow::MainWindow(SoundSystem& soundSystem) : m_playback(m_document, soundSystem)
{
    if (!restoreGeometry(Preferences().value("window/geometry").toByteArray()))
        resize(QSize(1500, 940).boundedTo(screen()->availableSize()));
    setContextMenuPolicy(Qt::NoContextMenu);
    build();
    watchPlayback();
    connect(&m_document.history(), &QUndoStack::cleanChanged, this, &MainWindow::showTitle);
    connect(&m_document, &Document::saved, this, &MainWindow::showTitle);
    connect(&m_document, &Document::replaced, this, [this] {
        m_notices.dismiss("advice");
        showTitle();
        showStartPage(false);
    });
    showTitle();
    qApp->installEventFilter(this);
}

/// The panels refer to the document and the playback, so they are deleted first.
MainWindow::~MainWindow()
{
    m_document.history().disconnect();
    demolish();
}

void MainWindow::welcome(const QStringList& files)
{
    if (files.empty()) {
        m_files.openDemo("Demo");
        m_notices.post("advice", tr("This is the demo: press Space to play it."), NoticeBar::Tone::Information,
                       {tr("Start with My Files…"), [this] { showStartPage(true); }});
    } else {
        m_files.open(files);
    }
    m_media.offerRecovery();
}

void MainWindow::build()
{
    m_workspace = new Workspace(m_document, m_playback, m_notices);
    m_transport = new TransportBar(m_document, m_playback);
    m_pages = new QStackedWidget;
    m_pages->addWidget(m_workspace);
    setCentralWidget(m_pages);
    addToolBar(m_transport);
    addMenus();
    addStartPage();
    m_transport->addWidget(m_fileMenu->makeExportButton());
    m_workspace->restoreSizes(size().shrunkBy({0, 70, 0, 0}));

    // Queued, so that a question about the files does not hold up the program that they were dragged from.
    connect(
        &m_workspace->canvas(), &Canvas::filesDropped, this,
        [this](const QStringList& files, const Vector3& place) { m_files.add(files, place); }, Qt::QueuedConnection);
    connect(&m_workspace->inspector(), &Inspector::refused, this,
            [this](const Text& cause) { m_files.report({cause}); });
    connect(&m_workspace->timePanel().displays(), &Displays::warned, &m_files, &FileActions::report);
    connect(m_transport, &TransportBar::layoutFileWanted, &m_files, &FileActions::chooseLayout);
    m_workspace->canvas().setFocus();
}

void MainWindow::demolish()
{
    for (const QAction* title : menuBar()->actions())
        delete title->menu();
    delete takeCentralWidget();
    delete m_transport;
}

void MainWindow::addMenus()
{
    m_fileMenu = new FileMenu(m_document, m_files, m_media, *m_workspace);
    auto* edit = new EditMenu(m_document, m_workspace->inspector());
    auto* view = new ViewMenu(m_document, *m_workspace);
    auto* scene = new SceneMenu(m_document, m_files, m_notices);
    auto* path = new PathMenu(m_document, m_playback, m_workspace->canvas());
    auto* speakers = new SpeakerMenu(m_document, m_playback, m_files, *this);
    for (QMenu* menu : std::initializer_list<QMenu*>{m_fileMenu, edit, view, scene, path, speakers}) {
        menu->setParent(menuBar(), menu->windowFlags());
        menuBar()->addMenu(menu);
    }
    menuBar()->addMenu(tr("&Transport"))->addActions(m_transport->commands());
    addPlacingActions(*scene);
    addHelpMenu();

    connect(edit, &EditMenu::warned, &m_files, &FileActions::report);
    connect(scene, &SceneMenu::mapChanged, &m_workspace->canvas(), &Canvas::setFloorMap);
    connect(m_workspace, &Workspace::menuOpening, this, [=, this](QMenu* context) {
        context->addSeparator();
        edit->addTo(*context);
        context->addSeparator();
        const Source* source = m_document.selectedSource();
        if (source != nullptr && source->microphone() == nullptr)
            context->addMenu(path);
        if (source == nullptr || source->sound() == nullptr)
            context->addMenu(scene);
        if (source == nullptr)
            context->addMenu(speakers);
    });
    connect(
        view, &ViewMenu::languageChosen, this,
        [this] {
            demolish();
            useLanguage(Preferences().language());
            m_notices.dismiss("advice");
            build();
            showDevice();
            m_media.repeatNotices();
        },
        Qt::QueuedConnection);
}

void MainWindow::addPlacingActions(SceneMenu& menu)
{
    menu.addSeparator();
    auto* turns = new TurnActions(m_document, m_notices, menu);
    auto* plan = new FloorPlanMenu(m_document, m_workspace->canvas(), m_files, m_notices, &menu);
    menu.addMenu(plan);
    connect(&m_workspace->inspector(), &Inspector::requested, &menu, [=, &menu](Form::Request request) {
        switch (request) {
        case Form::Request::Synchronize:
            return menu.synchronizeAction().trigger();
        case Form::Request::EstimateTurn:
            return turns->estimate();
        case Form::Request::EstimateTurnFromSpot:
            return turns->estimateFromSpot();
        case Form::Request::MeasurePlan:
            return plan->measure();
        }
    });
}

void MainWindow::addStartPage()
{
    m_start = new StartPage;
    m_pages->addWidget(m_start);
    connect(m_fileMenu, &FileMenu::startPageWanted, this, [this] { showStartPage(m_start->isHidden()); });
    connect(m_transport, &TransportBar::startPageWanted, this, [this] { showStartPage(m_start->isHidden()); });
    connect(&m_notices, &NoticeBar::problemPosted, m_start, [this] { showStartPage(false); });
    connect(m_start, &StartPage::left, this, [this] { showStartPage(false); });
    connect(m_start, &StartPage::demoChosen, this, [this](const QString& name) {
        if (name == "Talkers")
            openSpotDemo();
        else
            m_files.openDemo(name);
    });
    connect(m_start, &StartPage::openingWanted, &m_files, &FileActions::chooseAndOpen);
    connect(m_start, &StartPage::fileChosen, this, [this](const QString& file) { m_files.open({file}); });
    connect(m_start, &StartPage::jobChosen, this, [this](const Job& job) {
        if (!startJob(job, m_files))
            return;
        if (job.onHeadphones)
            m_playback.useHeadphonesForScene();
        m_fileMenu->setExportOptions(job.delivery);
        if (job.takesMicrophones && !findChild<SceneMenu*>()->findAction().isEnabled())
            advise(tr("1. Drag each microphone to where it stood.  2. Drag the spot onto the talker.  3. Export writes "
                      "it as a track."));
        else
            advise(job.advice);
    });
}

void MainWindow::openSpotDemo()
{
    if (!m_files.openDemo("Talkers"))
        return;
    m_fileMenu->setExportOptions({ExportContent::Spots, {}});
    m_document.select({Selection::Kind::Source, m_document.scene().sources.back().id}); // the spot
    advise(tr("Two microphones heard three people talk at once. Press Space to hear the one at the spot, and O for "
              "what a microphone heard. Then drag the spot onto another talker, or find them all."));
}

void MainWindow::advise(const QString& advice)
{
    QAction& find = findChild<SceneMenu*>()->findAction();
    m_notices.post("advice", advice, NoticeBar::Tone::Information,
                   find.isEnabled() ? NoticeBar::Remedy{tr("Find Sources"), [&find] { find.trigger(); }}
                                    : NoticeBar::Remedy());
}

void MainWindow::showStartPage(bool shown)
{
    if (shown != m_start->isHidden())
        return;
    m_pages->setCurrentIndex(shown ? 1 : 0);
    (shown ? static_cast<QWidget*>(m_start) : &m_workspace->canvas())->setFocus();
}

void MainWindow::addHelpMenu()
{
    QMenu* menu = menuBar()->addMenu(tr("&Help"));
    menu->addAction(tr("&Keys and Mouse"), Qt::Key_F1, this, [this] { (new ShortcutDialog(*menuBar()))->show(); });
    menu->addAction(tr("Open the &Demo"), this, [this] { m_files.openDemo("Demo"); });
    menu->addAction(tr("Open the &Spot Microphone Demo"), this, &MainWindow::openSpotDemo);
    menu->addAction(tr("&About Periphon"), this, [this] {
        QMessageBox::about(this, tr("About Periphon"),
                           tr("<h3>Periphon %1</h3><p>A desktop editor for spatial audio. Free software under the GNU "
                              "General Public License, version 3 or later.</p><p>The default head is the KEMAR set by "
                              "Bill Gardner and Keith Martin, MIT Media Laboratory, 1994.</p>")
                               .arg(PERIPHON_VERSION));
    });
}

void MainWindow::showDevice()
{
    m_notices.post("device",
                   !m_playback.device()
                       ? tr("There is no sound device, or it has gone. Editing and exporting still work.")
                       : QString(),
                   NoticeBar::Tone::Problem, {tr("Reconnect"), [this] { m_playback.setPlaying(true); }});
}

void MainWindow::watchPlayback()
{
    connect(&m_playback, &Playback::devicesChanged, this, &MainWindow::showDevice);
    showDevice();
    connect(&m_playback, &Playback::failureChanged, this, [this](const QString& message) {
        m_notices.post("engine", message);
        m_media.refresh();
    });
    connect(&m_playback, &Playback::stateChanged, this, [this] {
        const bool nameless = m_playback.deviceChannels() > 0 && m_playback.device()->channelMask == 0;
        const bool fallsBack = m_playback.isBinaural() && !m_playback.wantsHeadphones();
        const QString message =
            nameless    ? tr("This device's channels have no names, so it may stay silent. Choose a stereo or surround "
                                "profile for it in the system's sound settings.")
            : fallsBack ? tr("The device has %1 channels and the layout needs %2, so you hear the mix for headphones.")
                              .arg(m_playback.deviceChannels())
                              .arg(m_document.scene().speakers.size())
                        : QString();
        if (std::exchange(m_fallback, message) != message)
            m_notices.post("fallback", message, NoticeBar::Tone::Information);
    });
}

void MainWindow::showTitle()
{
    setWindowTitle(QString(m_document.title()).replace("[*]", "[*][*]") + "[*] – Periphon");
    setWindowModified(m_document.isModified());
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    const bool mayStopExport = !m_workspace->exportStatus().isRunning() ||
                               ask(this, tr("Export"), tr("An export is running. Cancel it and quit?"),
                                   QMessageBox::Yes | QMessageBox::No, QMessageBox::No) == QMessageBox::Yes;
    event->setAccepted(mayStopExport && m_files.mayDiscard());
    Preferences().setValue("window/geometry", saveGeometry());
}

/// Space plays wherever the focus is, so Enter works the buttons and switches. A number box needs neither spaces nor
/// its own undo, so Space and the undo keys keep their global meaning while one has the focus.
bool MainWindow::eventFilter(QObject* receiver, QEvent* event)
{
    if (auto* button = qobject_cast<QAbstractButton*>(receiver);
        button != nullptr && event->type() == QEvent::KeyPress && button->window() == this) {
        const int key = static_cast<QKeyEvent*>(event)->key();
        if (key != Qt::Key_Return && key != Qt::Key_Enter)
            return false;
        button->click();
        return true;
    }
    if (event->type() != QEvent::ShortcutOverride || qobject_cast<QAbstractSpinBox*>(receiver) == nullptr)
        return false;
    const auto* key = static_cast<QKeyEvent*>(event);
    return key->key() == Qt::Key_Space || key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo);
}

} // namespace periphon::ui
