#include "engine/render/Plan.h"

#include "engine/render/CompileContext.h"
#include "space/speakers/ChannelRouting.h"

#include <numeric>

namespace periphon::engine {

using namespace space;
using namespace scene;

namespace {

/// Each source takes the shortest way.
NewPart voiceFor(const CompileContext& context, const Source& source)
{
    const Target& target = context.target;
    const Settings settings = context.scene.resolved(source);
    if (source.sound() == nullptr)
        return spotVoice(context, source, settings);
    if (target.options.original)
        return plainVoice(context, source, settings);
    if (source.kind() == Source::Kind::Point)
        return pointVoice(context, source, settings);
    if (source.kind() == Source::Kind::Field)
        return fieldVoice(context, source, settings);

    const Format& format = source.recording().format;
    const bool rebalanced = settings.balance.directGain() != 1 || settings.ambientGain() != 1;
    const bool forTheseEars = format.kind == Format::Kind::Binaural && target.isBinaural();
    if (rebalanced || (needsUpmix(format.layout, target.speakers->layout()) && !forTheseEars))
        return bedVoice(context, source, settings);
    const auto hasSpeaker = [&](const Speaker& channel) {
        return channel.lfe || target.speakers->layout().find(channel.label);
    };
    if (format.kind == Format::Kind::Parametric && target.hasSphere() &&
        std::ranges::all_of(format.layout.speakers, hasSpeaker))
        return parametricVoice(context, source, settings);
    return plainVoice(context, source, settings);
}

/// A bed, a field or a spot takes about as long as this many point sources.
constexpr int pointsPerGroup = 8;

std::vector<std::size_t> groupEndsFor(const std::vector<int>& costs)
{
    const int total = std::reduce(costs.begin(), costs.end());
    const int share = std::max(pointsPerGroup, total / Plan::mostGroups + 1);
    std::vector<std::size_t> ends;
    int cost = 0;
    for (std::size_t voice = 0; voice + 1 < costs.size(); ++voice) {
        cost += costs[voice];
        if (cost >= share) {
            ends.push_back(voice + 1);
            cost = 0;
        }
    }
    ends.push_back(costs.size());
    return ends;
}

void addParts(const CompileContext& context)
{
    std::vector<NewPart>& parts = context.plan.parts;
    const Settings settings = context.scene.resolved();
    const std::optional<int> tested = context.target.options.testedSpeaker;
    std::vector<int> costs;
    for (const Source& source : context.scene.sources) {
        if (!tested && context.scene.isAudible(source)) {
            parts.push_back(automated(voiceFor(context, source), source.gainKeyframes));
            costs.push_back(source.kind() == Source::Kind::Point ? 1 : pointsPerGroup);
        }
    }
    context.plan.groupEnds = groupEndsFor(costs);
    if (tested)
        parts.push_back(testNoise(context, *tested));
    if (settings.room.enabled && !context.target.options.original && !tested)
        parts.push_back(sharedRoom(context, settings.room));
    parts.push_back(outputStage(context, settings));
}

} // namespace

void Plan::fillFeeds(BlockIndex current) const
{
    for (const std::shared_ptr<Feed>& feed : feeds)
        feed->fill(current);
}

void Plan::renderGroup(int group, Mix& mix) const
{
    for (std::size_t part = group == 0 ? 0 : groupEnds[group - 1]; part < groupEnds[group]; ++part)
        parts[part]->process(mix);
}

void Plan::finish(Mix& mix) const
{
    for (std::size_t part = groupEnds.back(); part < parts.size(); ++part)
        parts[part]->process(mix);
}

std::shared_ptr<const Plan> compile(const Scene& scene, const Target& target, const TimeMap& time, StateCache& states,
                                    StateCache& cache)
{
    const auto plan = std::make_shared<Plan>(Plan{target, {}, {}, {}, scene.frames()});
    const CompileContext context{scene, plan->target, time, states, cache, *plan};
    states.keepOnly([&] { addParts(context); });
    for (const NewPart& part : plan->parts)
        plan->states.push_back(part->state());
    std::ranges::sort(plan->states);
    return plan;
}

} // namespace periphon::engine
