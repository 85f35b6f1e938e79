#include "scene/edits/SceneChange.h"

#include <tuple>

namespace periphon::scene {

using namespace base;

namespace {

/// Compares a member of one alternative of two sources' content. Sources of another kind do not differ in it.
template <typename Content, typename Member>
bool differIn(const Content* before, const Content* after, Member Content::*member)
{
    return before != nullptr && after != nullptr && before->*member != after->*member;
}

bool haveSameTiming(const Clip& a, const Clip& b)
{
    const auto timing = [](const Clip& clip) {
        return std::tie(clip.start, clip.offset, clip.length, clip.repeat, clip.fadeIn, clip.fadeOut, clip.gainDb,
                        clip.clockPpm, clip.inverted);
    };
    return timing(a) == timing(b);
}

std::set<SceneChange::Aspect> aspectsChanged(const Source& before, const Source& after)
{
    using Aspect = SceneChange::Aspect;
    std::set<Aspect> aspects;
    const auto note = [&](Aspect aspect, bool differs) {
        if (differs)
            aspects.insert(aspect);
    };
    const auto clipsDifferIn = [&](auto member) {
        return !std::ranges::equal(before.clips(), after.clips(), {}, member, member);
    };
    note(Aspect::Name, before.name != after.name);
    note(Aspect::Kind, before.kind() != after.kind());
    note(Aspect::Place,
         before.path != after.path || differIn(before.microphone(), after.microphone(), &Microphone::aim));
    note(Aspect::Gain, before.gainDb != after.gainDb || before.gainKeyframes != after.gainKeyframes);
    note(Aspect::Listening, before.muted != after.muted || before.solo != after.solo);
    note(Aspect::Media, differIn(before.track(), after.track(), &Track::recording) || clipsDifferIn(&Clip::recording));
    note(Aspect::Clips, !std::ranges::equal(before.clips(), after.clips(), haveSameTiming) ||
                            differIn(before.microphone(), after.microphone(), &Microphone::link));
    note(Aspect::SpeechRegions,
         differIn(before.sound(), after.sound(), &Sound::speechRegions) || clipsDifferIn(&Clip::speechRegions));
    note(Aspect::Settings,
         before.settings != after.settings || differIn(before.sound(), after.sound(), &Sound::wedges));
    note(Aspect::Microphones, differIn(before.spot(), after.spot(), &Spot::microphones));
    return aspects;
}

bool includesAny(const std::set<SceneChange::Aspect>& changed, SceneChange::Aspects wanted)
{
    return std::ranges::any_of(wanted, [&](SceneChange::Aspect aspect) { return changed.contains(aspect); });
}

/// Where the source with that id is in the list. Most edits leave it at the same index, so that is tried first.
std::optional<std::size_t> indexOf(const SourceList& sources, SourceId id, std::size_t likely)
{
    if (likely < sources.size() && sources[likely].id == id)
        return likely;
    const auto found = std::ranges::find(sources, id, &Source::id);
    return found == sources.end() ? std::nullopt : std::optional<std::size_t>(found - sources.begin());
}

} // namespace

SceneChange SceneChange::between(const Scene& before, const Scene& after)
{
    SceneChange change;
    std::vector<bool> kept(before.sources.size());
    std::size_t expected = 0;
    for (std::size_t index = 0; index < after.sources.size(); ++index) {
        const Shared<Source>& source = after.sources.handle(index);
        const std::optional<std::size_t> old = indexOf(before.sources, source->id, expected);
        if (!old) {
            change.added.push_back(source->id);
            continue;
        }
        kept[*old] = true;
        change.reordered = change.reordered || *old < expected;
        expected = *old + 1;
        if (source.isSameAs(before.sources.handle(*old)))
            continue;
        if (std::set<Aspect> aspects = aspectsChanged(before.sources[*old], *source); !aspects.empty())
            change.changed.emplace(source->id, std::move(aspects));
    }
    for (std::size_t index = 0; index < kept.size(); ++index)
        if (!kept[index])
            change.removed.push_back(before.sources[index].id);

    change.speakers = before.speakers != after.speakers;
    change.monitoring = before.mutedSpeakers != after.mutedSpeakers || before.soloSpeakers != after.soloSpeakers ||
                        before.deviceChannels != after.deviceChannels;
    change.listener = before.listener != after.listener;
    change.settings = before.settings != after.settings || before.statedRate != after.statedRate;
    change.loop = before.loop != after.loop;
    change.floorPlan = before.floorPlan != after.floorPlan;
    return change;
}

bool SceneChange::affects(SourceId id, Aspects aspects) const
{
    const auto entry = changed.find(id);
    if (entry != changed.end())
        return includesAny(entry->second, aspects);
    return std::ranges::count(added, id) > 0 || std::ranges::count(removed, id) > 0;
}

bool SceneChange::affectsAny(Aspects aspects) const
{
    return affectsList() ||
           std::ranges::any_of(changed, [&](const auto& entry) { return includesAny(entry.second, aspects); });
}

void shareUnchangedSources(const Scene& before, Scene& after)
{
    std::size_t expected = 0;
    for (std::size_t index = 0; index < after.sources.size(); ++index) {
        const Shared<Source>& source = after.sources.handle(index);
        const std::optional<std::size_t> old = indexOf(before.sources, source->id, expected);
        if (!old)
            continue;
        expected = *old + 1;
        if (source == before.sources.handle(*old))
            after.sources.replace(index, before.sources.handle(*old));
    }
}

} // namespace periphon::scene
