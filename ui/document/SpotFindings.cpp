#include "ui/document/SpotFindings.h"

#include "engine/analysis/SourceSearch.h"
#include "engine/spots/SpotReport.h"
#include "ui/support/Strings.h"

#include <QCoreApplication>

#include <algorithm>
#include <cmath>

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace methods;
using namespace scene;
using namespace engine;

namespace {

class SpotMarks {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::SlowAnalyses)

public:
    static SlowMark fault(const TimeRange& time) { return {SlowMark::Kind::Fault, time, tr("Recording fault")}; }
    static SlowMark noTalker(const TimeRange& time)
    {
        return {SlowMark::Kind::Failure, time, tr("No talker here"),
                tr("Nobody was found at the spot in this time. If somebody speaks there, move the spot onto them, or "
                   "check where the microphones stand.")};
    }
};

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

SpotSummary SpotSummary::of(const FollowedJob& joint, const VoiceRecipe& recipe)
{
    const auto job = std::static_pointer_cast<const JointJob>(joint.job);
    const Stretches& stretches = job->stretches();
    SpotSummary summary{.stretches = stretches.count()};
    SpotReport report(job, recipe);
    for (int stretch = 0; stretch < stretches.count(); ++stretch) {
        const std::shared_ptr<const SlowResult> result = joint.find(stretch);
        if (!result)
            continue;
        const TimeRange time = joint.timeOf(stretches[stretch]);
        const JointFilters& filters = JointJob::filtersOf(*result);
        ++summary.readyStretches;
        report.add(stretch, *result);
        summary.hasTalker =
            summary.hasTalker || allHearTalkerAt(recipe.focus.at((time.start + time.end) / 2), job->setup(), filters);
        if (!filters.faults.empty())
            appendMark(SpotMarks::fault(time), summary.marks);
    }
    for (SlowMark& fault : summary.marks) {
        const FrameRange frames{std::llround(fault.range.start * joint.rate),
                                std::llround(fault.range.end * joint.rate)};
        fault.tip = sentencesOf(report.faults(frames)).join('\n');
    }
    for (const FrameRange& lost : report.lost())
        summary.marks.push_back(SpotMarks::noTalker(joint.timeOf(lost)));
    summary.faults = sentencesOf(report.faults({0, stretches[stretches.count() - 1].end}));
    return summary;
}

SpotMoment SpotMoment::of(const FollowedJob& joint, const VoiceRecipe& recipe, Seconds seconds)
{
    const int stretch = joint.stretchAt(seconds);
    const std::shared_ptr<const SlowResult> result = joint.find(stretch);
    if (!result)
        return {joint.failure(stretch).empty() ? State::Waiting : State::NotSeparated};
    const JointFilters& filters = JointJob::filtersOf(*result);
    if (!filters.isSeparated())
        return {State::NotSeparated};
    const JointSetup& setup = static_cast<const JointJob&>(*joint.job).setup();
    const Vector3 place = recipe.focus.at(seconds);
    const JointFilters::Choice choice = filters.choose(setup, place);
    SpotMoment moment{choice.isLost() ? State::NoTalker : State::Playing};
    for (const FoundTalker& talker : filters.talkers) {
        // Spots at other heights must not give the same talker other places.
        const Vector3 side{place.x, place.y, setup.microphones.front().position.z};
        moment.talkers.push_back(turnedToSide(setup, talker.place, side));
        if (&talker == choice.talker && !choice.isLost())
            moment.played = moment.talkers.back();
    }
    return moment;
}

} // namespace periphon::ui
