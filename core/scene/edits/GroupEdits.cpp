#include "scene/edits/GroupEdits.h"

#include "scene/edits/Links.h"
#include "scene/edits/SpeakerEdits.h"
#include "scene/model/Limits.h"
#include "scene/settings/Setting.h"

namespace periphon::scene {

using namespace base;
using namespace space;

namespace {

/// Moves a copy diagonally until it no longer hides another source on the canvas, but never far from the original.
void stepAside(Source& copy, const Scene& scene)
{
    constexpr int mostSteps = 20;
    constexpr double stepMetres = 0.2;
    if (copy.path.empty())
        return;
    for (int step = 0; step < mostSteps; ++step) {
        if (std::ranges::count(scene.sources, copy.path, &Source::path) == 0)
            return;
        moveSource(copy, 0, copy.path.at(0) - Vector3{stepMetres, stepMetres, 0});
    }
}

} // namespace

std::vector<int> idsOf(const Selections& selections, Selection::Kind kind)
{
    std::vector<int> ids;
    for (const Selection& selection : selections)
        if (selection.kind == kind)
            ids.push_back(selection.id);
    return ids;
}

bool areOfOneKind(const Scene& scene, const Selections& selections)
{
    std::set<Source::Kind> kinds;
    for (const SourceId id : idsOf(selections, Selection::Kind::Source))
        kinds.insert(scene.find(id)->kind());
    return kinds.size() <= 1;
}

void moveAll(Scene& scene, const Selections& selections, const Playhead& playhead, const Vector3& shift)
{
    for (const SourceId id : idsOf(selections, Selection::Kind::Source))
        if (Source& source = *scene.find(id); !source.path.empty())
            placeSource(source, playhead, source.path.at(playhead.seconds) + shift);
    if (!idsOf(selections, Selection::Kind::Listener).empty()) { // the loudspeakers go along
        scene.listener.position = rounded(scene.listener.position + shift);
        return;
    }
    for (const int channel : idsOf(selections, Selection::Kind::Speaker))
        placeSpeaker(scene.speakers.speakers[channel], placeOfSpeaker(scene, channel) + shift - scene.listener.position,
                     shift.z == 0);
}

void moveClips(Scene& scene, const Selections& selections, std::size_t chosenClip, Seconds seconds)
{
    const std::set<SourceId> ids = withLinked(scene, idsOf(selections, Selection::Kind::Source));
    const bool alone = ids.size() == 1;
    std::vector<Source*> moved;
    for (const SourceId id : ids)
        if (Source* source = scene.find(id); source->hasRecording())
            moved.push_back(source);
    for (const Source* source : moved) {
        const TimeRange span = alone ? source->clips()[chosenClip].span() : source->span();
        if (source->sound() != nullptr) // a recorder may have been started before the scene
            seconds = std::max(seconds, -std::max(0.0, span.start));
        seconds = std::min(seconds, limits::seconds - span.end);
    }
    for (Source* source : moved) {
        if (alone)
            moveOneClip(*source, chosenClip, source->clips()[chosenClip].start + seconds);
        else
            moveClip(*source, source->span().start + seconds);
    }
}

void removeAll(Scene& scene, const Selections& selections)
{
    for (const SourceId id : idsOf(selections, Selection::Kind::Source))
        scene.remove(id);
    std::vector<int> kept;
    for (int channel = 0; channel < scene.speakers.size(); ++channel)
        if (std::ranges::count(selections, Selection{Selection::Kind::Speaker, channel}) == 0)
            kept.push_back(channel);
    reorderSpeakers(scene, kept);
}

std::optional<bool> stateOf(const Scene& scene, const Selection& selection, Listening which)
{
    const bool mute = which == Listening::Mute;
    if (selection.kind == Selection::Kind::Speaker)
        return (mute ? scene.mutedSpeakers : scene.soloSpeakers).contains(selection.id);
    const Source* source = selection.kind == Selection::Kind::Source ? scene.find(selection.id) : nullptr;
    if (source == nullptr || (mute && source->microphone() != nullptr))
        return std::nullopt;
    return mute ? source->muted : source->solo;
}

void toggleAll(Scene& scene, const Selections& selections, Listening which)
{
    const bool mute = which == Listening::Mute;
    const bool on = std::ranges::any_of(
        selections, [&](const Selection& one) { return !stateOf(scene, one, which).value_or(true); });
    std::set<int>& speakers = mute ? scene.mutedSpeakers : scene.soloSpeakers;
    for (const Selection& selection : selections) {
        if (!stateOf(scene, selection, which))
            continue;
        if (selection.kind == Selection::Kind::Source)
            scene.find(selection.id)->*(mute ? &Source::muted : &Source::solo) = on;
        else if (on)
            speakers.insert(selection.id);
        else
            speakers.erase(selection.id);
    }
}

Scene excerptOf(const Scene& scene, const std::vector<SourceId>& ids)
{
    Scene excerpt;
    for (const Source& source : scene.sources) {
        const auto needsIt = [&](SourceId id) { return id == source.id || scene.find(id)->uses(source.id); };
        if (std::ranges::none_of(ids, needsIt))
            continue;
        excerpt.sources.append(source);
        SettingValues& settings = excerpt.sources.back().settings;
        for (const auto& entry : scene.settings)
            if (!findSetting(entry.first)->belongsToScene())
                settings.insert(entry);
    }
    return excerpt;
}

Selections addCopies(Scene& scene, const Scene& from, const std::vector<SourceId>& ids)
{
    const Scene wanted = excerptOf(from, ids);
    Selections added;
    std::map<SourceId, SourceId> here;
    std::map<int, int> links; // Copies are linked with each other, and not with their originals.
    for (const bool spots : {false, true}) {
        for (Source copy : wanted.sources) {
            if ((copy.spot() != nullptr) != spots)
                continue;
            const auto namesake = std::ranges::find(scene.sources, copy.name, &Source::name);
            if (namesake != scene.sources.end() && namesake->content.index() == copy.content.index() &&
                std::ranges::count(ids, copy.id) == 0) {
                here[copy.id] = namesake->id;
                continue;
            }
            if (std::ssize(scene.sources) >= limits::sources)
                return added;
            stepAside(copy, scene);
            if (Microphone* microphone = copy.microphone(); microphone != nullptr && microphone->link != 0)
                microphone->link = links.try_emplace(microphone->link, freeLink(scene)).first->second;
            if (spots)
                for (SourceId& beam : copy.spot()->microphones)
                    beam = here[beam];
            added.push_back({Selection::Kind::Source, here[copy.id] = scene.add(copy).id});
        }
    }
    return added;
}

} // namespace periphon::scene
