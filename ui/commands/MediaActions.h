#pragma once

#include "ui/commands/FileActions.h"
#include "ui/document/Recovery.h"
#include "ui/support/Worker.h"

namespace periphon::ui {

/// Keeps work from getting lost: it finds moved files again, collects a scene's files, and recovers after a crash.
class MediaActions : public QObject {
    Q_OBJECT

public:
    MediaActions(Document& document, FileActions& files, NoticeBar& notices, QWidget& window);

    /// Looks for the scene's files on the disk, and posts a notice of those that are missing.
    void checkFiles();
    /// Opens anew the recordings that other programs have changed, deleted or brought back.
    void refresh();
    bool missesFiles() const { return !m_missing.empty(); }
    void locate();
    void collectFiles();
    /// Offers any unsaved work that an earlier run of the program left behind.
    void offerRecovery();

    /// Posts the current notices again, after a change of language.
    void repeatNotices();

private:
    Document& m_document;
    FileActions& m_files;
    NoticeBar& m_notices;
    QWidget& m_window;
    std::vector<io::Path> m_missing;
    io::Path m_collected;
    Recovery m_recovery{m_document};
    Worker m_collector;
};

} // namespace periphon::ui
