#pragma once

#include "engine/analysis/AgreementAnalysis.h"
#include "methods/spot/bearings/Rose.h"
#include "ui/document/Document.h"
#include "ui/document/SlowAnalyses.h"
#include "ui/support/Worker.h"

#include <QTimer>

#include <map>
#include <memory>
#include <optional>

namespace periphon::ui {

/// Keeps each microphone's rose and each spot's agreement up to date in the background. An edit makes it forget only
/// the results that depend on what changed.
class Measurements : public QObject {
    Q_OBJECT

public:
    Measurements(const Document& document, QObject* parent);

    /// These are null while the result is not ready, and where there is nothing to measure.
    const methods::Rose* roseOf(scene::SourceId microphone) const;
    const engine::SpotAgreement* agreementOf(scene::SourceId spot) const;

    /// Whether the spot has been measured, and its beams do not agree. A joint spot that has its talker never does: it
    /// works in rooms that are too reverberant for the beams.
    bool disagrees(scene::SourceId spot) const;

    /// Their changes are among those of changed().
    const SlowAnalyses& analyses() const { return m_analyses; }
    SlowAnalyses& analyses() { return m_analyses; }

signals:
    void changed();

private:
    /// What a result takes from one microphone.
    struct Input {
        scene::SourceId id;
        scene::Track track;
        space::Vector3 position;
        space::Orientation orientation;
        space::Tetrahedron tetrahedron;

        bool operator==(const Input&) const = default;
    };

    /// All that a result depends on.
    struct Subject {
        std::vector<Input> microphones = {};
        scene::Trajectory path = {};

        bool operator==(const Subject&) const = default;
    };

    struct Result {
        std::optional<methods::Rose> rose = {};
        std::optional<engine::SpotAgreement> agreement = {};
    };

    struct Entry {
        Subject subject = {};
        std::shared_ptr<Result> result = std::make_shared<Result>(); // A worker writes it until it is done.
        bool done = false;
    };

    std::optional<Subject> subjectOf(const scene::Source& source) const;
    const Result* resultOf(scene::SourceId id) const;
    void follow();
    void startNext();
    void finish();

    const Document& m_document;
    SlowAnalyses m_analyses{m_document};
    std::map<scene::SourceId, Entry> m_entries;
    std::shared_ptr<Result> m_running;
    QTimer m_settle;
    Worker m_worker;
};

} // namespace periphon::ui
