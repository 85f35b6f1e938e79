#pragma once

#include "ui/commands/MediaActions.h"
#include "ui/playback/Playback.h"

#include <QMainWindow>
#include <QStackedWidget>

namespace periphon::ui {

class FileMenu;
class SceneMenu;
class StartPage;
class TransportBar;
class Workspace;

/// Puts the panels and menus together around one document.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    /// The sound system must outlive the window.
    explicit MainWindow(engine::SoundSystem& soundSystem);
    ~MainWindow() override;

    Document& document() { return m_document; }
    Playback& playback() { return m_playback; }
    FileActions& files() { return m_files; }
    /// Opens the files, or with none the demo, and offers any work that can be recovered.
    void welcome(const QStringList& files);

protected:
    void closeEvent(QCloseEvent* event) override;
    bool eventFilter(QObject* receiver, QEvent* event) override;

private:
    /// Builds every widget that shows text. It runs again when the language changes.
    void build();
    void demolish();
    void addMenus();
    void addPlacingActions(SceneMenu& menu);
    void addHelpMenu();
    void addStartPage();
    void openSpotDemo();
    /// Posts the advice, with a button for Find Sources if that can be used.
    void advise(const QString& advice);
    void showStartPage(bool shown);
    void showDevice();
    void watchPlayback();
    void showTitle();

    Document m_document;
    Playback m_playback;
    NoticeBar m_notices;
    FileActions m_files{m_document, m_notices, *this};
    MediaActions m_media{m_document, m_files, m_notices, *this};
    QStackedWidget* m_pages = nullptr;
    Workspace* m_workspace = nullptr;
    StartPage* m_start = nullptr;
    TransportBar* m_transport = nullptr;
    FileMenu* m_fileMenu = nullptr;
    QString m_fallback;
};

} // namespace periphon::ui
