#include "ui/document/SpotAnalyses.h"

#include "engine/analysis/SourceSearch.h"
#include "engine/spots/SpotReport.h"
#include "ui/support/Strings.h"

#include <QGuiApplication>

#include <algorithm>
#include <cmath>
#include <utility>

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace methods;
using namespace scene;
using namespace engine;

namespace {

/// Joins the mark to the last one, if that says the same and ends where this begins.
void appendMark(const SlowMark& mark, std::vector<SlowMark>& marks)
{
    if (!marks.empty() && marks.back().kind == mark.kind && marks.back().range.end == mark.range.start)
        marks.back().range.end = mark.range.end;
    else
        marks.push_back(mark);
}

QStringList sentencesOf(const Warnings& warnings)
{
    QStringList sentences;
    for (const Text& warning : warnings)
        sentences << sentence(warning);
    return sentences;
}

bool allHearTalkerAt(const Vector3& spot, const JointSetup& setup, const JointFilters& filters)
{
    return !filters.choose(setup, spot).isLost() &&
           std::ranges::count(filters.faults, RecordingFault::Kind::Unrelated, &RecordingFault::kind) == 0;
}

} // namespace

SpotAnalyses::SpotAnalyses(const Document& document) : m_document(document)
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
    connect(&document, &Document::replaced, this, &SpotAnalyses::lookAtFilesAgain);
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

int SpotAnalyses::Entry::stretchAt(Seconds seconds) const
{
    return job->stretches().stretchAt(std::llround(seconds * job->setup().framing.rate));
}

std::shared_ptr<const SlowResult> SpotAnalyses::Entry::find(int stretch) const
{
    return request ? request->find(stretch) : nullptr;
}

Text SpotAnalyses::Entry::failure(int stretch) const
{
    return request ? request->failure(stretch) : Text();
}

const SpotAnalyses::Summary* SpotAnalyses::summaryOf(SourceId spot) const
{
    const auto entry = m_entries.find(spot);
    return entry != m_entries.end() ? &entry->second.summary : nullptr;
}

const JointSetup* SpotAnalyses::setupOf(SourceId spot) const
{
    const auto entry = m_entries.find(spot);
    return entry != m_entries.end() ? &entry->second.job->setup() : nullptr;
}

std::optional<SpotAnalyses::Moment> SpotAnalyses::momentOf(SourceId spot, Seconds seconds) const
{
    const auto found = m_entries.find(spot);
    if (found == m_entries.end())
        return std::nullopt;
    const Entry& entry = found->second;
    const std::shared_ptr<const SlowResult> result = entry.find(entry.stretchAt(seconds));
    if (!result)
        return entry.failure(entry.stretchAt(seconds)).empty() ? Moment{} : Moment{Moment::State::NotSeparated};
    const JointFilters& filters = JointJob::filtersOf(*result);
    if (!filters.isSeparated())
        return Moment{Moment::State::NotSeparated};
    const Vector3 place = entry.recipe.focus.at(seconds);
    const JointFilters::Choice choice = filters.choose(entry.job->setup(), place);
    Moment moment{choice.isLost() ? Moment::State::NoTalker : Moment::State::Playing};
    for (const FoundTalker& talker : filters.talkers) {
        // Spots at other heights must not give the same talker other places.
        const Vector3 side{place.x, place.y, entry.job->setup().microphones.front().position.z};
        moment.talkers.push_back(turnedToSide(entry.job->setup(), talker.place, side));
        if (&talker == choice.talker && !choice.isLost())
            moment.played = moment.talkers.back();
    }
    return moment;
}

void SpotAnalyses::movePlayhead(Seconds seconds)
{
    const Seconds before = std::exchange(m_seconds, seconds);
    bool crossed = false;
    for (const auto& [id, entry] : m_entries) {
        if (entry.request && entry.stretchAt(before) != entry.stretchAt(seconds)) {
            entry.request->movePlayhead(entry.stretchAt(seconds));
            crossed = true;
        }
    }
    if (crossed)
        emit changed();
}

void SpotAnalyses::request(Entry& entry) const
{
    if (!entry.request)
        entry.request = std::make_shared<SlowAnalyzer::Request>(
            SlowAnalyzer::shared(), entry.job, entry.stretchAt(m_seconds), SlowReach{.ahead = 1, .wantsAll = true});
}

std::optional<SpotAnalyses::Entry> SpotAnalyses::entryFor(const Source& spot)
{
    const Scene& scene = m_document.scene();
    VoiceRecipe recipe(scene, spot);
    std::shared_ptr<const JointJob> job = JointJob::of(recipe, dsp::Framing::forRate(scene.rate()), m_fileTimes);
    if (!job)
        return std::nullopt;
    Entry entry{std::move(recipe), std::move(job)};
    const auto old = m_entries.find(spot.id);
    if (old != m_entries.end() && old->second.job->isSameAs(*entry.job)) {
        if (old->second.recipe == entry.recipe)
            return old->second;
        entry.request = old->second.request;
    }
    if (!m_document.isInGesture())
        request(entry);
    entry.summary = summarize(entry);
    return entry;
}

/// The new requests are made before the old ones end, so that no work that is still wanted is stopped.
void SpotAnalyses::follow()
{
    std::map<SourceId, Entry> entries;
    for (const Source& source : m_document.scene().sources)
        if (std::optional<Entry> entry = source.spot() != nullptr ? entryFor(source) : std::nullopt)
            entries.emplace(source.id, std::move(*entry));
    const bool isSame = std::ranges::equal(entries, m_entries, [](const auto& one, const auto& other) {
        return one.first == other.first && one.second.summary == other.second.summary;
    });
    m_entries = std::move(entries);
    if (m_entries.empty())
        m_poll.stop();
    else if (!m_poll.isActive())
        m_poll.start();
    if (std::ranges::any_of(m_entries, [](const auto& entry) { return !entry.second.request; }))
        m_settle.start();
    if (!isSame)
        emit changed();
}

void SpotAnalyses::lookAtFilesAgain()
{
    m_fileTimes = {};
    follow();
}

void SpotAnalyses::refresh()
{
    bool differs = false;
    for (auto& [id, entry] : m_entries) {
        Summary summary = summarize(entry);
        differs = differs || summary != entry.summary;
        entry.summary = std::move(summary);
    }
    if (differs)
        emit changed();
}

SpotAnalyses::Summary SpotAnalyses::summarize(const Entry& entry)
{
    const Stretches& stretches = entry.job->stretches();
    const JointSetup& setup = entry.job->setup();
    const double rate = setup.framing.rate;
    const auto timeOf = [&](const FrameRange& range) {
        return TimeRange{double(range.start) / rate, double(range.end) / rate};
    };
    SlowMark ready{SlowMark::Kind::Ready, {}, {}, tr("Analysed")};
    SlowMark waiting{
        SlowMark::Kind::Waiting,
        {},
        tr("Analysing…"),
        tr("The Wiener method plays here until the talkers have been separated. An export waits for that.")};
    Summary summary{.stretches = stretches.count()};
    SpotReport report(entry.job, entry.recipe);
    std::vector<SlowMark> faults;
    for (int stretch = 0; stretch < stretches.count(); ++stretch) {
        const std::shared_ptr<const SlowResult> result = entry.find(stretch);
        const TimeRange time = ready.range = waiting.range = timeOf(stretches[stretch]);
        if (const Text failure = entry.failure(stretch); !failure.empty()) {
            appendMark({SlowMark::Kind::Failure, time, tr("Not analysed"), sentence(failure)}, summary.marks);
            continue;
        }
        appendMark(result ? ready : waiting, summary.marks);
        if (!result)
            continue;
        const JointFilters& filters = JointJob::filtersOf(*result);
        ++summary.readyStretches;
        report.add(stretch, *result);
        summary.hasTalker =
            summary.hasTalker || allHearTalkerAt(entry.recipe.focus.at((time.start + time.end) / 2), setup, filters);
        if (!filters.faults.empty())
            appendMark({SlowMark::Kind::Fault, time, tr("Recording fault")}, faults);
    }
    for (SlowMark& fault : faults) {
        const FrameRange frames{std::llround(fault.range.start * rate), std::llround(fault.range.end * rate)};
        fault.tip = sentencesOf(report.faults(frames)).join('\n');
        summary.marks.push_back(fault);
    }
    for (const FrameRange& lost : report.lost())
        summary.marks.push_back(
            {SlowMark::Kind::Failure, timeOf(lost), tr("No talker here"),
             tr("Nobody was found at the spot in this time. If somebody speaks there, move the spot onto them, or "
                "check where the microphones stand.")});
    summary.faults = sentencesOf(report.faults({0, stretches[stretches.count() - 1].end}));
    return summary;
}

} // namespace periphon::ui
