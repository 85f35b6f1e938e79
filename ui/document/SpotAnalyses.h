#pragma once

#include "engine/slow/SlowAnalyzer.h"
#include "engine/spots/JointJob.h"
#include "ui/document/Document.h"
#include "ui/document/SlowMark.h"

#include <QTimer>

#include <map>
#include <memory>
#include <optional>
#include <vector>

namespace periphon::ui {

/// Has the recordings of every joint spot analysed, from the playhead on, and tells what has been found. It shares the
/// results with playback and exports, and never waits for one.
class SpotAnalyses : public QObject {
    Q_OBJECT

public:
    /// What is known of a spot's whole take.
    struct Summary {
        std::vector<SlowMark> marks = {};
        QStringList faults = {};
        int readyStretches = 0;
        int stretches = 0;
        /// In some stretch, all its microphones hear a talker at the spot.
        bool hasTalker = false;

        bool operator==(const Summary&) const = default;
    };

    /// What a spot does at one time.
    struct Moment {
        enum class State { Waiting, NotSeparated, NoTalker, Playing };

        State state = State::Waiting;
        std::vector<space::Vector3> talkers = {};
        std::optional<space::Vector3> played = {};
    };

    explicit SpotAnalyses(const Document& document);

    /// These give nothing for a source that is not a spot that uses the joint method.
    const Summary* summaryOf(scene::SourceId spot) const;
    const methods::JointSetup* setupOf(scene::SourceId spot) const;
    std::optional<Moment> momentOf(scene::SourceId spot, base::Seconds seconds) const;

    void movePlayhead(base::Seconds seconds);

signals:
    /// A summary has changed, or the playhead has come into another stretch.
    void changed();

private:
    struct Entry {
        engine::VoiceRecipe recipe;
        std::shared_ptr<const engine::JointJob> job;
        std::shared_ptr<engine::SlowAnalyzer::Request> request = {}; // null while a drag keeps changing the job
        Summary summary = {};

        int stretchAt(base::Seconds seconds) const;
        std::shared_ptr<const engine::SlowResult> find(int stretch) const;
        base::Text failure(int stretch) const;
    };

    static Summary summarize(const Entry& entry);
    std::optional<Entry> entryFor(const scene::Source& spot);
    void follow();
    void lookAtFilesAgain();
    void request(Entry& entry) const;
    void refresh();

    const Document& m_document;
    std::map<scene::SourceId, Entry> m_entries;
    io::FileTimes m_fileTimes; // An edit must not wait for a disk.
    base::Seconds m_seconds = 0;
    std::uint64_t m_revision = 0;
    QTimer m_poll;
    QTimer m_settle;
};

} // namespace periphon::ui
