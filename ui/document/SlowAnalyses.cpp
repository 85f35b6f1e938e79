#include "ui/document/SlowAnalyses.h"

#include "engine/beds/BedJobs.h"
#include "ui/support/Strings.h"

#include <QGuiApplication>

#include <algorithm>
#include <iterator>
#include <utility>

namespace periphon::ui {

using namespace base;
using namespace methods;
using namespace scene;
using namespace engine;

SlowAnalyses::SlowAnalyses(const Document& document) : m_document(document)
{
    constexpr int pollMs = 100;
    constexpr int settleMs = 250; // longer than the pauses within a drag
    m_poll.setInterval(pollMs);
    m_settle.setInterval(settleMs);
    m_settle.setSingleShot(true);
    connect(&document, &Document::changed, this, [this](const SceneChange& change) {
        if (change.affectsAny({SceneChange::Aspect::Media}) && !m_document.isInGesture())
            m_fileTimes = {};
        follow();
    });
    connect(&document, &Document::replaced, this, &SlowAnalyses::lookAtFilesAgain);
    connect(qApp, &QGuiApplication::applicationStateChanged, this, [this](Qt::ApplicationState state) {
        if (state == Qt::ApplicationActive) // another program may have rewritten a recording
            lookAtFilesAgain();
    });
    connect(&m_poll, &QTimer::timeout, this, [this] {
        if (const std::uint64_t now = SlowAnalyzer::shared().revision(); std::exchange(m_revision, now) != now)
            refresh();
    });
    connect(&m_settle, &QTimer::timeout, this, [this] {
        for (auto& [id, entry] : m_entries)
            request(entry);
        refresh();
    });
    follow();
}

bool SlowAnalyses::Entry::lacksRequests() const
{
    return std::ranges::any_of(jobs, [](const FollowedJob& followed) { return !followed.request; });
}

SlowAnalyses::Findings SlowAnalyses::Entry::find() const
{
    Findings found;
    for (const FollowedJob& followed : jobs)
        std::ranges::copy(followed.marks(), std::back_inserter(found.marks));
    if (recipe.own.source->spot() != nullptr) {
        found.spot = SpotSummary::of(jobs.front(), recipe);
        std::ranges::copy(found.spot->marks, std::back_inserter(found.marks));
    }
    std::ranges::stable_sort(found.marks, {}, &SlowMark::kind);
    return found;
}

std::span<const SlowMark> SlowAnalyses::marksOf(SourceId source) const
{
    const auto entry = m_entries.find(source);
    return entry != m_entries.end() ? std::span(entry->second.findings.marks) : std::span<const SlowMark>();
}

const SlowAnalyses::Entry* SlowAnalyses::entryOfSpot(SourceId spot) const
{
    const auto entry = m_entries.find(spot);
    return entry != m_entries.end() && entry->second.findings.spot ? &entry->second : nullptr;
}

const SpotSummary* SlowAnalyses::summaryOf(SourceId spot) const
{
    const Entry* entry = entryOfSpot(spot);
    return entry != nullptr ? &*entry->findings.spot : nullptr;
}

const JointSetup* SlowAnalyses::setupOf(SourceId spot) const
{
    const Entry* entry = entryOfSpot(spot);
    return entry != nullptr ? &static_cast<const JointJob&>(*entry->jobs.front().job).setup() : nullptr;
}

std::optional<SpotMoment> SlowAnalyses::momentOf(SourceId spot, Seconds seconds) const
{
    const Entry* entry = entryOfSpot(spot);
    return entry != nullptr ? std::optional(SpotMoment::of(entry->jobs.front(), entry->recipe, seconds)) : std::nullopt;
}

void SlowAnalyses::movePlayhead(Seconds seconds)
{
    const Seconds before = std::exchange(m_seconds, seconds);
    bool crossed = false;
    for (const auto& [id, entry] : m_entries) {
        for (const FollowedJob& followed : entry.jobs) {
            if (followed.request && followed.stretchAt(before) != followed.stretchAt(seconds)) {
                followed.request->movePlayhead(followed.stretchAt(seconds));
                crossed = true;
            }
        }
    }
    if (crossed)
        emit changed();
}

void SlowAnalyses::request(Entry& entry) const
{
    for (FollowedJob& followed : entry.jobs)
        if (!followed.request)
            followed.request = std::make_shared<SlowAnalyzer::Request>(SlowAnalyzer::shared(), followed.job,
                                                                       followed.stretchAt(m_seconds),
                                                                       SlowReach{.ahead = 1, .wantsAll = true});
}

std::vector<FollowedJob> SlowAnalyses::jobsOf(const VoiceRecipe& recipe)
{
    const dsp::Framing framing = dsp::Framing::forRate(m_document.scene().rate());
    std::vector<FollowedJob> jobs;
    const auto add = [&](std::shared_ptr<const SlowJob> job, const QString& label, const QString& tip) {
        jobs.push_back({std::move(job), framing.rate, {SlowMark::Kind::Waiting, {}, label, tip}});
    };
    if (std::shared_ptr<const JointJob> job = JointJob::of(recipe, framing, m_fileTimes))
        add(std::move(job), tr("Analysing…"),
            tr("The Wiener method plays here until the talkers have been separated. An export waits for that."));
    const BedJobs ofBed = BedJobs::of(recipe.own, framing, m_document.scene().speakers, m_fileTimes);
    for (const std::shared_ptr<const BedJob>& job : ofBed.all())
        add(job, translated(job->waiting().label), translated(job->waiting().tip));
    return jobs;
}

std::optional<SlowAnalyses::Entry> SlowAnalyses::entryFor(const Source& source)
{
    if (source.spot() == nullptr && source.kind() != Source::Kind::Bed)
        return std::nullopt;
    Entry entry{VoiceRecipe(m_document.scene(), source)};
    entry.jobs = jobsOf(entry.recipe);
    if (entry.jobs.empty())
        return std::nullopt;
    if (const auto found = m_entries.find(source.id); found != m_entries.end()) {
        const Entry& old = found->second;
        const auto areSame = [](const FollowedJob& one, const FollowedJob& other) {
            return one.job->isSameAs(*other.job);
        };
        if (old.recipe == entry.recipe && std::ranges::equal(old.jobs, entry.jobs, areSame))
            return old;
        for (FollowedJob& followed : entry.jobs)
            for (const FollowedJob& before : old.jobs)
                if (areSame(before, followed))
                    followed.request = before.request;
    }
    if (!m_document.isInGesture())
        request(entry);
    entry.findings = entry.find();
    return entry;
}

/// The new requests are made before the old ones end, so that no work that is still wanted is stopped.
void SlowAnalyses::follow()
{
    std::map<SourceId, Entry> entries;
    for (const Source& source : m_document.scene().sources)
        if (std::optional<Entry> entry = entryFor(source))
            entries.emplace(source.id, std::move(*entry));
    const bool isSame = std::ranges::equal(entries, m_entries, [](const auto& one, const auto& other) {
        return one.first == other.first && one.second.findings == other.second.findings;
    });
    m_entries = std::move(entries);
    if (m_entries.empty())
        m_poll.stop();
    else if (!m_poll.isActive())
        m_poll.start();
    if (std::ranges::any_of(m_entries, [](const auto& entry) { return entry.second.lacksRequests(); }))
        m_settle.start();
    if (!isSame)
        emit changed();
}

void SlowAnalyses::lookAtFilesAgain()
{
    m_fileTimes = {};
    follow();
}

void SlowAnalyses::refresh()
{
    bool differs = false;
    for (auto& [id, entry] : m_entries) {
        Findings findings = entry.find();
        differs = differs || findings != entry.findings;
        entry.findings = std::move(findings);
    }
    if (differs)
        emit changed();
}

} // namespace periphon::ui
