#include "scene/edits/Edits.h"

#include "scene/model/Beams.h"
#include "scene/model/Limits.h"
#include "scene/settings/Setting.h"

namespace periphon::scene {

using namespace base;
using namespace space;

namespace {

Vector3 placeOfNewSpot(const Scene& scene, std::ptrdiff_t others)
{
    return rounded(scene.listener.position + Vector3{1, -0.4 * double(others), 0});
}

bool isUntouchedSpot(const Scene& scene, const Source& spot, const std::string& name)
{
    if (spot.spot() == nullptr || !spot.name.starts_with(name) ||
        spot.name.find_first_not_of(" 0123456789", name.size()) != std::string::npos)
        return false;
    const Source fresh = spotOfAllBeams(scene, {}, name);
    if (spot.path.size() != 1 || spot.gainDb != 0 || !spot.gainKeyframes.empty())
        return false;
    if (!spot.settings.empty() && spot.settings != fresh.settings) // its microphones may have changed since it was new
        return false;
    for (std::ptrdiff_t others = 0; others < std::ssize(scene.sources); ++others)
        if (spot.path.front().value == placeOfNewSpot(scene, others))
            return true;
    return false;
}

} // namespace

void setSetting(Scene& scene, Source* source, const std::string& key, const SettingValue& value)
{
    SettingValues& values = source != nullptr ? source->settings : scene.settings;
    values.erase(key);
    if (findSetting(key)->read(scene.resolved()) != value)
        values[key] = value;
}

void placeSource(Source& source, const Playhead& playhead, const Vector3& place)
{
    if (playhead.records && takesPath(source))
        setPlaceKeyframe(source, playhead.seconds, place);
    else
        moveSource(source, playhead.seconds, place);
}

void setPlaceKeyframe(Source& source, double seconds, const Vector3& place)
{
    source.path.set({roundedTime(seconds), rounded(place)});
}

void removePlaceKeyframe(Source& source, int index)
{
    source.path.erase(source.path.begin() + index);
    if (source.path.size() == 1)
        source.path.front().seconds = 0;
}

bool takesPath(const Source& source)
{
    return source.kind() == Source::Kind::Point || source.kind() == Source::Kind::Spot;
}

TimeRange pathTime(const Scene& scene, const Source& source)
{
    const TimeRange sounding = source.hasRecording() ? source.span() : TimeRange{0, std::max(1.0, scene.seconds())};
    return scene.loop && scene.loop->start < sounding.end && scene.loop->end > sounding.start ? *scene.loop : sounding;
}

void moveOneClip(Source& source, std::size_t clip, Seconds start)
{
    if (source.clips().size() == 1)
        return moveClip(source, start);
    source.track()->clips[clip].start = roundedTime(std::clamp(start, -limits::seconds, limits::seconds));
}

void keyGain(Source& source, double seconds)
{
    source.gainKeyframes.set({roundedTime(seconds), std::round(10 * source.gainKeyframes.at(seconds)) / 10});
}

void markSpeech(Source& source, const TimeRange& range, bool speech)
{
    if (source.sound() == nullptr)
        return;
    for (Clip& clip : source.track()->clips) {
        const Seconds from = std::max(range.start, clip.start);
        const Seconds length = std::min(range.end, clip.span().end) - from;
        const Seconds start = clip.recordingTime(from);
        const Seconds end = std::min(start + length, clip.recording->seconds());
        if (end > start)
            source.speechRegionsOf(clip).push_back({roundedTime(start), roundedTime(end), speech});
    }
}

bool hasSpeechRegions(const Source& sound)
{
    return std::ranges::any_of(sound.clips(), [&](const Clip& clip) { return !sound.speechRegionsOf(clip).empty(); });
}

void clearSpeechRegions(Source& sound)
{
    for (Clip& clip : sound.track()->clips)
        sound.speechRegionsOf(clip).clear();
}

void removeOverload(Scene& scene, double overloadDb)
{
    const double db = std::floor(10 * (scene.resolved().outputDb - overloadDb - overloadHeadroomDb)) / 10;
    setSetting(scene, nullptr, "output.gain_db", std::max(db, findSetting("output.gain_db")->range.low));
}

void applyPreset(Scene& scene, Source& source, const Preset& preset)
{
    for (const auto& [key, value] : preset.values)
        setSetting(scene, &source, key, value);
}

Vector3 nextMicrophonePlace(const Scene& scene)
{
    const auto count = std::ranges::count(scene.sources, Source::Kind::Beam, &Source::kind);
    // They alternate between left and right, and each new pair stands a little further to the back.
    constexpr double degreesPerPair = 24;
    constexpr double metres = 1.1;
    const auto pair = count / 2;
    const double azimuth = 90 + degreesPerPair * double(pair);
    return rounded(scene.listener.position + Vector3::towards(count % 2 == 0 ? azimuth : -azimuth) * metres);
}

Vector3 nextSpotPlace(const Scene& scene)
{
    return placeOfNewSpot(scene, std::ranges::count(scene.sources, Source::Kind::Spot, &Source::kind));
}

void putSpotsOn(Scene& scene, const std::vector<Vector3>& places, const std::string& name)
{
    constexpr double sameTalkerMetres = 0.2; // about the width of a head
    const Scene before = scene;
    for (const Source& source : before.sources)
        if (!places.empty() && isUntouchedSpot(before, source, name))
            scene.remove(source.id);
    for (const Vector3& place : places) {
        const auto isThere = [&](const Source& other) {
            if (other.spot() == nullptr)
                return false;
            const Vector3 apart = other.path.front().value - place; // People seldom set a spot's height.
            return std::hypot(apart.x, apart.y) < sameTalkerMetres;
        };
        if (std::ranges::none_of(scene.sources, isThere) && std::ssize(scene.sources) < limits::sources)
            scene.add(spotOfAllBeams(scene, place, name));
    }
}

Source spotOfAllBeams(const Scene& scene, const Vector3& place, const std::string& name)
{
    Source spot = Source::spotAt(rounded(place));
    spot.name = name;
    for (const Source& source : scene.sources)
        if (source.kind() == Source::Kind::Beam && std::ssize(spot.spot()->microphones) < limits::beamsOfSpot)
            spot.spot()->microphones.push_back(source.id);
    // A method that was chosen for the whole scene holds for new spots too.
    if (!scene.settings.contains("spot.method") && jointObstacle(beamsOf(scene, spot)).empty())
        spot.settings["spot.method"] = std::string("joint");
    return spot;
}

} // namespace periphon::scene
