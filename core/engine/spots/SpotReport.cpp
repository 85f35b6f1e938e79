#include "engine/spots/SpotReport.h"

#include "base/Words.h"

namespace periphon::engine {

using namespace base;
using namespace methods;
using namespace scene;

namespace {

void appendRange(const FrameRange& range, std::vector<FrameRange>& ranges)
{
    if (!ranges.empty() && ranges.back().end == range.start)
        ranges.back().end = range.end;
    else
        ranges.push_back(range);
}

std::vector<FrameRange> rangesWithin(const std::vector<FrameRange>& ranges, const FrameRange& bounds)
{
    std::vector<FrameRange> inside;
    for (const FrameRange& range : ranges)
        if (const FrameRange part{std::max(range.start, bounds.start), std::min(range.end, bounds.end)};
            part.length() > 0)
            appendRange(part, inside);
    return inside;
}

std::string minutesAndSeconds(FrameCount frame, int rate)
{
    const FrameCount seconds = (frame + rate / 2) / rate;
    return std::to_string(seconds / 60) + (seconds % 60 < 10 ? ":0" : ":") + std::to_string(seconds % 60);
}

} // namespace

SpotReport::SpotReport(std::shared_ptr<const JointJob> job, const VoiceRecipe& recipe)
    : m_job(std::move(job)), m_spot(recipe.own.source)
{
    for (const int index : m_job->order())
        m_names.push_back(recipe.microphones[index].source->name);
}

void SpotReport::add(int stretch, const SlowResult& result)
{
    const JointFilters& filters = JointJob::filtersOf(result);
    for (const RecordingFault& fault : filters.faults)
        m_faults[fault].insert(stretch);

    const int rate = m_job->setup().framing.rate;
    const FrameRange range = m_job->stretches()[stretch];
    // A walker passes no more than half a metre in this time.
    const FrameCount step = m_spot->path.size() > 1 ? rate / 2 : range.length();
    std::vector<FrameRange>& lost = m_lost[stretch] = {};
    for (FrameCount start = range.start; filters.isSeparated() && start < range.end; start += step) {
        const FrameRange part{start, std::min(start + step, range.end)};
        if (filters.choose(m_job->setup(), m_spot->path.atFrame((part.start + part.end) / 2, rate)).isLost())
            appendRange(part, lost);
    }
}

std::vector<FrameRange> SpotReport::lost() const
{
    std::vector<FrameRange> all;
    for (const auto& [stretch, ranges] : m_lost)
        for (const FrameRange& range : ranges)
            appendRange(range, all);
    return all;
}

Warnings SpotReport::faults(const FrameRange& within) const
{
    Warnings all;
    for (const auto& [fault, stretches] : m_faults) {
        std::vector<FrameRange> ranges;
        for (const int stretch : stretches)
            ranges.push_back(m_job->stretches()[stretch]);
        if (ranges = rangesWithin(ranges, within); !ranges.empty())
            all.push_back(Text::tr("%1 (%2)").arg(describe(fault)).arg(timesOf(ranges)));
    }
    return all;
}

Warnings SpotReport::warnings(const FrameRange& exported) const
{
    Warnings all = faults(exported);
    if (const std::vector<FrameRange> ranges = rangesWithin(lost(), exported); !ranges.empty())
        all.push_back(
            Text::tr("no talker was found at \"%1\" (%2); if somebody speaks there, they are not in the export")
                .arg(m_spot->name)
                .arg(timesOf(ranges)));
    return all;
}

Text SpotReport::describe(const RecordingFault& fault) const
{
    const std::string& name = m_names[fault.microphone];
    switch (fault.kind) {
    case RecordingFault::Kind::Silent:
        return Text::tr("\"%1\" is silent, or does not play then").arg(name);
    case RecordingFault::Kind::Dead:
        return Text::tr("channel %1 of \"%2\" is dead, and was left out").arg(fault.channel + 1).arg(name);
    case RecordingFault::Kind::Clipped:
        return Text::tr("channel %1 of \"%2\" is clipped, so the spot may distort").arg(fault.channel + 1).arg(name);
    case RecordingFault::Kind::Duplicate:
        return Text::tr("\"%1\" holds the same recording as \"%2\", and was left out")
            .arg(name)
            .arg(m_names[fault.other]);
    case RecordingFault::Kind::Unrelated:
        return Text::tr("\"%1\" hears none of the talkers that \"%2\" does: they are out of step, or unrelated")
            .arg(name)
            .arg(m_names[fault.other]);
    case RecordingFault::Kind::TooLittle:
        break;
    }
    return Text::tr("too few channels or seconds have sound to separate talkers, so the Wiener method was used");
}

Text SpotReport::timesOf(const std::vector<FrameRange>& ranges) const
{
    constexpr std::size_t mostNamed = 4;
    const int rate = m_job->setup().framing.rate;
    std::vector<std::string> times;
    for (const FrameRange& range : std::span(ranges).first(std::min(mostNamed, ranges.size())))
        times.push_back(minutesAndSeconds(range.start, rate) + "–" + minutesAndSeconds(range.end, rate));
    return ranges.size() <= mostNamed ? Text::verbatim(joined(times))
                                      : Text::tr("%1 and %2 more").arg(joined(times)).arg(ranges.size() - mostNamed);
}

} // namespace periphon::engine
