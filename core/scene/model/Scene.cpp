#include "scene/model/Scene.h"

#include "base/Error.h"
#include "base/Words.h"
#include "scene/model/Limits.h"
#include "scene/settings/Setting.h"

#include <utility>

namespace periphon::scene {

using namespace base;
using namespace dsp;
using namespace space;

/// Written out, because clang 16 crashes on a defaulted comparison of a type that holds its like.
bool Recording::operator==(const Recording& other) const
{
    return file == other.file && format == other.format && channels == other.channels && rate == other.rate &&
           frames == other.frames && capsuleFiles == other.capsuleFiles;
}

Source Source::beamAt(const Vector3& position, const Recording& recording)
{
    Source beam = spotAt(position);
    beam.role = Role::Beam;
    beam.recording = recording;
    return beam;
}

Source Source::spotAt(const Vector3& position)
{
    Source spot;
    spot.role = Role::Spot;
    spot.path = {{0, position}};
    return spot;
}

Source::Kind Source::kind() const
{
    if (role != Role::Sound)
        return role == Role::Beam ? Kind::Beam : Kind::Spot;
    if (!path.empty())
        return Kind::Point;
    return recording.format.isBed() ? Kind::Bed : Kind::Field;
}

void moveSource(Source& source, double seconds, const Vector3& place)
{
    const Vector3 shift = place - positionAt(source.path, seconds);
    for (Keyframe& keyframe : source.path)
        keyframe.position = rounded(keyframe.position + shift);
}

void moveClip(Source& source, double start)
{
    const auto shift = [by = start - source.clip.start](auto& keyframes) {
        for (auto& keyframe : keyframes)
            keyframe.time = std::clamp(roundedTime(keyframe.time + by), -limits::seconds, limits::seconds);
    };
    if (source.path.size() > 1)
        shift(source.path);
    shift(source.gainKeyframes);
    source.clip.start = roundedTime(start);
}

Scene Scene::of(const Recording& recording)
{
    Scene scene;
    Source source;
    source.recording = recording;
    scene.add(source);
    if (recording.format.layout.size() > 2)
        scene.speakers = recording.format.layout;
    return scene;
}

Source& Scene::add(Source source)
{
    source.id = 1;
    for (const Source& other : sources)
        source.id = std::max(source.id, other.id + 1);
    source.name = freeName(source.name.empty() ? source.recording.file.stem().string() : source.name, source.id);
    return sources.emplace_back(std::move(source));
}

void Scene::remove(SourceId id)
{
    std::erase_if(sources, [id](const Source& source) { return source.id == id; });
    for (Source& source : sources)
        std::erase(source.beams, id);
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
    return const_cast<Source*>(std::as_const(*this).find(id));
}

int Scene::rate() const
{
    const auto first = std::ranges::find_if(sources, &Source::hasRecording);
    return statedRate.value_or(first == sources.end() ? Framing{}.rate : first->recording.rate);
}

FrameCount Scene::frames() const
{
    const int at = rate();
    FrameCount longest = 0;
    for (const Source& source : sources)
        if (source.hasRecording())
            longest =
                std::max<FrameCount>(longest, std::llround(source.clip.start * at) +
                                                  (source.clip.length ? std::llround(*source.clip.length * at)
                                                                      : source.recording.framesAt(at) -
                                                                            std::llround(source.clip.offset * at)));
    return longest;
}

bool Scene::isAudible(const Source& source) const
{
    if (source.isMissing() || onlyPart.value_or(source.id) != source.id)
        return false;
    return source.solo ||
           (!source.muted && source.role != Source::Role::Beam && std::ranges::none_of(sources, &Source::solo));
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
    return result;
}

void Scene::impose(const SettingValues& values)
{
    for (const auto& [key, value] : values) {
        settings[key] = value;
        for (Source& source : sources)
            source.settings.erase(key);
    }
}

void Scene::soloOnly(const std::string& name)
{
    std::vector<std::string> names;
    for (Source& source : sources) {
        source.solo = source.name == name;
        names.push_back(source.name);
    }
    if (std::ranges::count(names, name) == 0)
        throw UsageError(Text::tr("nothing in the scene is called \"%1\"; it has: %2").arg(name).arg(joined(names)));
}

} // namespace periphon::scene
