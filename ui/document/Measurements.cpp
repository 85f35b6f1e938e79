#include "ui/document/Measurements.h"

#include "engine/analysis/TurnAnalysis.h"
#include "scene/edits/MicrophoneEdits.h"
#include "scene/model/Beams.h"

#include <algorithm>

namespace periphon::ui {

using namespace base;
using namespace scene;
using namespace engine;

Measurements::Measurements(const Document& document, QObject* parent) : QObject(parent), m_document(document)
{
    m_settle.setSingleShot(true);
    connect(&m_settle, &QTimer::timeout, this, &Measurements::startNext);
    connect(&document, &Document::changed, this, &Measurements::follow);
    // Queued, because the analyses hear of an edit before the results here have followed it.
    connect(&m_analyses, &SlowAnalyses::changed, this, &Measurements::changed, Qt::QueuedConnection);
    connect(&m_worker, &Worker::succeeded, this, &Measurements::finish);
    connect(&m_worker, &Worker::cancelled, this, &Measurements::finish);
    // A recording that cannot be read leaves no result. Playback and the displays report it.
    connect(&m_worker, &Worker::failed, this, &Measurements::finish);
    follow();
}

const Measurements::Result* Measurements::resultOf(SourceId id) const
{
    const auto entry = m_entries.find(id);
    return entry != m_entries.end() && entry->second.done ? entry->second.result.get() : nullptr;
}

const methods::Rose* Measurements::roseOf(SourceId microphone) const
{
    const Result* result = resultOf(microphone);
    return result != nullptr && result->rose ? &*result->rose : nullptr;
}

const SpotAgreement* Measurements::agreementOf(SourceId spot) const
{
    const Result* result = resultOf(spot);
    return result != nullptr && result->agreement ? &*result->agreement : nullptr;
}

bool Measurements::disagrees(SourceId spot) const
{
    const SpotSummary* joint = m_analyses.summaryOf(spot);
    return agreementOf(spot) != nullptr && !agreementOf(spot)->agreement.holds() &&
           (joint == nullptr || !joint->hasTalker);
}

std::optional<Measurements::Subject> Measurements::subjectOf(const Source& source) const
{
    const Scene& scene = m_document.scene();
    const auto inputOf = [&](const Source& microphone) {
        const Settings settings = scene.resolved(microphone);
        return Input{microphone.id, *microphone.track(), microphone.path.front().value, settings.field,
                     settings.tetrahedron};
    };
    if (canTurn(source) && source.takesPart()) {
        Input input = inputOf(source);
        input.position = {};
        input.orientation.yaw = 0;
        return Subject{{input}};
    }
    if (!hasAgreement(scene, source))
        return std::nullopt;
    Subject subject{{}, source.path};
    for (const Source* microphone : beamsOf(scene, source))
        subject.microphones.push_back(inputOf(*microphone));
    return subject;
}

void Measurements::follow()
{
    std::map<SourceId, Entry> entries;
    bool outdated = false;
    for (const Source& source : m_document.scene().sources) {
        std::optional<Subject> subject = subjectOf(source);
        if (!subject)
            continue;
        const auto old = m_entries.find(source.id);
        const bool stands = old != m_entries.end() && old->second.subject == *subject;
        entries[source.id] = stands ? std::move(old->second) : Entry{std::move(*subject)};
        outdated = outdated || !stands;
    }
    outdated = outdated || entries.size() != m_entries.size();
    m_entries = std::move(entries);
    if (!outdated)
        return;
    if (std::ranges::none_of(m_entries, [this](const auto& entry) { return entry.second.result == m_running; }))
        m_worker.cancel();
    constexpr int settleMs = 250; // The measuring waits until a drag pauses.
    m_settle.start(settleMs);
    emit changed();
}

void Measurements::startNext()
{
    if (m_worker.isRunning() || m_settle.isActive())
        return;
    auto next = m_entries.find(m_document.selectedSource() != nullptr ? m_document.selectedSource()->id : -1);
    if (next == m_entries.end() || next->second.done)
        next = std::ranges::find_if(m_entries, [](const auto& entry) { return !entry.second.done; });
    if (next == m_entries.end())
        return;
    m_running = next->second.result;
    m_worker.start([result = m_running, scene = m_document.scene(), id = next->first](const Progress& progress) {
        const Source& source = *scene.find(id);
        if (source.spot() != nullptr)
            result->agreement = measureAgreement(scene, source, progress);
        else
            result->rose = engine::roseOf(scene, source, progress);
        return Warnings();
    });
}

void Measurements::finish()
{
    for (auto& [id, entry] : m_entries)
        entry.done = entry.done || entry.result == m_running;
    m_running.reset();
    startNext();
    emit changed();
}

} // namespace periphon::ui
