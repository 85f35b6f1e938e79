#include "scene/model/Scene.h"

#include "base/Error.h"
#include "base/Words.h"
#include "scene/model/Limits.h"
#include "scene/settings/Setting.h"

#include <utility>

namespace periphon::scene {

using namespace base;
using namespace dsp;

Scene Scene::of(const Recording& recording)
{
    Scene scene;
    scene.add(Source::of(recording));
    if (recording.format.layout.size() > 2)
        scene.speakers = recording.format.layout;
    return scene;
}

Source& Scene::add(Source source)
{
    source.id = 1;
    for (const Source& other : sources)
        source.id = std::max(source.id, other.id + 1);
    source.name = freeName(source.name.empty() ? source.recording().file.stem().string() : source.name, source.id);
    sources.append(std::move(source));
    return sources.back();
}

void Scene::remove(SourceId id)
{
    sources.removeIf([id](const Source& source) { return source.id == id; });
    for (Source& spot : sources.editIf([id](const Source& source) { return source.uses(id); }))
        std::erase(spot.spot()->microphones, id);
}

std::string Scene::freeName(const std::string& wanted, SourceId owner) const
{
    std::string name = wanted.empty() ? std::to_string(owner) : wanted;
    // "Spot 2" is followed by "Spot 3", but "Live 1999" by "Live 1999 2".
    const std::size_t space = name.find_last_not_of("0123456789");
    const bool numbered =
        space != std::string::npos && name[space] == ' ' && name.size() - space <= 3 && name.back() != ' ';
    const std::string stem = numbered ? name.substr(0, space) : name;
    std::set<std::string_view> taken;
    for (const Source& other : sources)
        if (other.id != owner && other.name.starts_with(stem))
            taken.insert(other.name);
    for (int copy = numbered ? std::stoi(name.substr(space)) + 1 : 2; taken.contains(name); ++copy)
        name = stem + " " + std::to_string(copy);
    return name;
}

const Source* Scene::find(SourceId id) const
{
    const auto source = std::ranges::find(sources, id, &Source::id);
    return source == sources.end() ? nullptr : &*source;
}

Source* Scene::find(SourceId id)
{
    const auto source = std::ranges::find(sources, id, &Source::id);
    return source == sources.end() ? nullptr : &sources[source - sources.begin()];
}

const Shared<Source>& Scene::handleOf(SourceId id) const
{
    return sources.handle(std::ranges::find(sources, id, &Source::id) - sources.begin());
}

std::vector<Shared<Recording>> Scene::media() const
{
    std::vector<Shared<Recording>> entries;
    std::set<const Recording*> listed;
    const auto list = [&](const Shared<Recording>& recording) {
        if (!recording->file.empty() && listed.insert(&*recording).second)
            entries.push_back(recording);
    };
    for (const Source& source : sources) {
        if (source.track() != nullptr)
            list(source.track()->recording);
        for (const Clip& clip : source.clips())
            list(clip.recording);
    }
    return entries;
}

bool Scene::hasMissingMedia() const
{
    return std::ranges::any_of(media(), [](const Shared<Recording>& recording) { return recording->isMissing(); });
}

void Scene::changeMedia(const RecordingChange& change)
{
    const std::vector<Shared<Recording>> before = media(); // keeps the addresses in the map valid
    std::map<const Recording*, Shared<Recording>> changed;
    for (const Shared<Recording>& recording : before)
        if (Recording after = change(*recording); after != *recording)
            changed.emplace(&*recording, std::move(after));

    const auto isAffected = [&](const Source& source) {
        return source.track() != nullptr && (changed.contains(&*source.track()->recording) ||
                                             std::ranges::any_of(source.clips(), [&](const Clip& clip) {
                                                 return changed.contains(&*clip.recording);
                                             }));
    };
    const auto update = [&](Shared<Recording>& recording) {
        if (const auto entry = changed.find(&*recording); entry != changed.end())
            recording = entry->second;
    };
    for (Source& source : sources.editIf(isAffected)) {
        update(source.track()->recording);
        for (Clip& clip : source.track()->clips)
            update(clip.recording);
    }
}

int Scene::rate() const
{
    const auto first = std::ranges::find_if(sources, &Source::hasRecording);
    return statedRate.value_or(first == sources.end() ? Framing{}.rate : first->recording().rate);
}

FrameCount Scene::frames() const
{
    const int at = rate();
    FrameCount longest = 0;
    for (const Source& source : sources)
        for (const Clip& clip : source.clips())
            if (clip.recording->isPresent())
                longest = std::max(longest, clip.endFrame(at));
    return longest;
}

bool Scene::isAudible(const Source& source) const
{
    if (!source.takesPart() || onlyPart.value_or(source.id) != source.id)
        return false;
    return source.solo ||
           (!source.muted && source.microphone() == nullptr && std::ranges::none_of(sources, &Source::solo));
}

bool Scene::isSpeakerAudible(int channel) const
{
    return soloSpeakers.contains(channel) || (soloSpeakers.empty() && !mutedSpeakers.contains(channel));
}

Settings Scene::resolved() const
{
    Settings result;
    applyValues(settings, result);
    return result;
}

Settings Scene::resolved(const Source& source) const
{
    Settings result = resolved();
    applyValues(source.settings, result);
    // Only two channels can be Lt/Rt, so the scene's other beds are upmixed as usual.
    if (result.upmix.decodesMatrix() && source.recording().channels != 2)
        result.upmix.method = methods::UpmixParameters::Method::Adaptive;
    return result;
}

void Scene::impose(const SettingValues& values)
{
    for (const auto& entry : values) {
        const std::string& key = entry.first;
        settings[key] = entry.second;
        for (Source& source : sources.editIf([&](const Source& other) { return other.settings.contains(key); }))
            source.settings.erase(key);
    }
}

void Scene::soloOnly(const std::string& name)
{
    for (Source& source : sources.editIf([&](const Source& other) { return other.solo != (other.name == name); }))
        source.solo = !source.solo;
    std::vector<std::string> names;
    names.reserve(sources.size());
    for (const Source& source : sources)
        names.push_back(source.name);
    if (std::ranges::count(names, name) == 0)
        throw UsageError(Text::tr("nothing in the scene is called \"%1\"; it has: %2").arg(name).arg(joined(names)));
}

} // namespace periphon::scene
