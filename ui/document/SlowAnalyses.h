#pragma once

#include "engine/spots/JointJob.h"
#include "ui/document/Document.h"
#include "ui/document/SpotFindings.h"

#include <QTimer>

#include <map>
#include <optional>
#include <span>
#include <vector>

namespace periphon::ui {

/// Starts the slow analysis of every spot and bed that has one, from the playhead on, and tells what has been found. It
/// shares the results with playback and exports, and never waits for one.
class SlowAnalyses : public QObject {
    Q_OBJECT

public:
    explicit SlowAnalyses(const Document& document);

    /// For the source's track, in the order of their drawing. There are none if it has no slow analysis.
    std::span<const SlowMark> marksOf(scene::SourceId source) const;

    /// These give nothing for a source that is not a spot that uses the joint method.
    const SpotSummary* summaryOf(scene::SourceId spot) const;
    const methods::JointSetup* setupOf(scene::SourceId spot) const;
    std::optional<SpotMoment> momentOf(scene::SourceId spot, base::Seconds seconds) const;

    void movePlayhead(base::Seconds seconds);

signals:
    /// Marks or a summary have changed, or the playhead has come into another stretch.
    void changed();

private:
    struct Findings {
        std::vector<SlowMark> marks = {};
        std::optional<SpotSummary> spot = {};

        bool operator==(const Findings&) const = default;
    };

    struct Entry {
        engine::VoiceRecipe recipe;
        std::vector<FollowedJob> jobs = {}; // A spot has one.
        Findings findings = {};

        bool lacksRequests() const;
        Findings find() const;
    };

    std::vector<FollowedJob> jobsOf(const engine::VoiceRecipe& recipe);
    std::optional<Entry> entryFor(const scene::Source& source);
    const Entry* entryOfSpot(scene::SourceId spot) const;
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
