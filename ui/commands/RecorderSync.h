#pragma once

#include "engine/sync/Synchronizer.h"
#include "ui/document/Document.h"
#include "ui/support/Worker.h"
#include "ui/window/NoticeBar.h"

#include <memory>
#include <vector>

namespace periphon::ui {

/// Synchronises microphones' recordings in the background. Each result is one step of the history, and is reported in
/// the notice "sync". A new request replaces one that is still running.
class RecorderSync : public QObject {
    Q_OBJECT

public:
    RecorderSync(Document& document, NoticeBar& notices);

    /// Aligns new microphones with each other and with the scene's first, by their recordings alone.
    void alignImported(const std::vector<scene::SourceId>& microphones);
    /// Refines all microphones by the talkers at these places.
    void refineAt(const std::vector<space::Vector3>& talkers);

    /// The selected spot's microphones by its talker. With no spot selected, all microphones by all spots.
    void synchronize();
    bool canSynchronize() const;

private:
    engine::SyncRequest requestOfSelection() const;
    void start(const engine::SyncRequest& request);
    void finish();

    Document& m_document;
    NoticeBar& m_notices;
    std::shared_ptr<engine::SyncFindings> m_findings; // null unless they are being sought, or wait to be applied
    int m_reportedStep = 0;                           // of the history; the report stops being true when that is undone
    Worker m_worker;
};

} // namespace periphon::ui
