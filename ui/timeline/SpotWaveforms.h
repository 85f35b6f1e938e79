#pragma once

#include "engine/analysis/Waveform.h"
#include "ui/document/Document.h"
#include "ui/support/Worker.h"

#include <QTimer>

#include <map>
#include <memory>

namespace periphon::ui {

/// The waveforms of a scene's spots. A worker renders them one after another, once the edits have paused.
class SpotWaveforms : public QObject {
    Q_OBJECT

public:
    explicit SpotWaveforms(const Document& document);

    /// As far as it is ready, or null. It is the one from before an edit until the work on the next begins.
    const engine::Waveform* of(scene::SourceId spot) const;

signals:
    void grew();

private:
    struct Entry {
        scene::Scene subject;
        std::shared_ptr<engine::Waveform> waveform;
        bool started = false;
    };

    void follow();
    void startNext();

    const Document& m_document;
    std::map<scene::SourceId, Entry> m_entries;
    scene::SourceId m_running = 0;
    QTimer m_settle;
    QTimer m_growing;
    Worker m_worker;
};

} // namespace periphon::ui
