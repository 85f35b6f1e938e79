#pragma once

#include "ui/document/Document.h"
#include "ui/window/NoticeBar.h"

namespace periphon::ui {

/// Keeps the notices about the scene's files true while the scene changes.
class FileReports : public QObject {
    Q_OBJECT

public:
    FileReports(Document& document, NoticeBar& notices);

    /// Replaces the last report. A message about a recording is withdrawn when that changes or leaves the scene.
    void report(const base::Warnings& messages);

private:
    struct Reported {
        base::Text message;
        std::vector<scene::Recording> subjects = {}; ///< those of the scene whose files it names
    };

    void showReport();
    void noteSubjects();
    void withdrawOutdated();
    /// For a stored scene whose first file has a low rate.
    void offerRate();

    Document& m_document;
    NoticeBar& m_notices;
    std::vector<Reported> m_reported;
};

} // namespace periphon::ui
