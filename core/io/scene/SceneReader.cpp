#include "io/scene/SceneFile.h"

#include "base/Words.h"
#include "io/scene/TrackParser.h"
#include "io/text/KeyAdvice.h"
#include "scene/model/Beams.h"
#include "scene/model/Limits.h"
#include "scene/model/SourceNames.h"
#include "scene/settings/Setting.h"

#include <iterator>

namespace periphon::io {

using namespace base;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// The three lists of sources in a scene file.
enum class Section { Sound, Beam, Spot };

class SceneReader {
public:
    SceneReader(const Path& file, Warnings& warnings, MissingFiles missing)
        : m_warnings(warnings), m_paths(file, warnings), m_media(warnings, missing)
    {
    }

    Scene read(const JsonValue& root)
    {
        const auto isVersion = [](const std::string& key) { return isMistyped(key, "periphon"); };
        if (!root.json().is_object() || std::ranges::none_of(root.keys(), isVersion))
            throw root.error(Text::tr("the key \"periphon\" is missing; a scene starts with {\"periphon\": 1"));
        if (const int version = root["periphon"].wholeNumber(1, 1'000'000); version > sceneVersion)
            throw root.error(Text::tr("it has version %1, from a later Periphon; this one reads up to version %2")
                                 .arg(version)
                                 .arg(sceneVersion));
        Scene scene;
        UnknownKeys unknown(root,
                            {"periphon", "rate", "sources", "beamformers", "spots", "speakers", "muted_speakers",
                             "solo_speakers", "device_channels", "loop", "listener", "room", "settings", "floor_plan"},
                            m_warnings);
        if (const std::optional<JsonValue> rate = root.find("rate"))
            scene.statedRate = rate->wholeNumber(limits::lowestRate, limits::highestRate);
        if (const std::optional<JsonValue> speakers = root.find("speakers"))
            scene.speakers = readSpeakers("speakers", *speakers, unknown, m_paths, m_warnings);
        for (const JsonValue& channel : listIn(root, "muted_speakers", limits::channels))
            scene.mutedSpeakers.insert(channel.wholeNumber(1, scene.speakers.size()) - 1);
        for (const JsonValue& channel : listIn(root, "solo_speakers", limits::channels))
            scene.soloSpeakers.insert(channel.wholeNumber(1, scene.speakers.size()) - 1);
        for (const JsonValue& patch :
             sortedList(root, "device_channels", limits::channels, {"speaker", "channel"}, unknown))
            scene.deviceChannels[patch["speaker"].wholeNumber(1, scene.speakers.size()) - 1] =
                patch["channel"].wholeNumber(1, limits::channels) - 1;
        if (const std::optional<JsonValue> loop = root.find("loop")) {
            if (loop->json().is_boolean())
                throw loop->error(Text::tr("the scene's loop is a range, as in {\"start\": 0, \"end\": 4}; %1")
                                      .arg(whereKeyBelongs("loop", {})));
            const double start = (*loop)["start"].number(0, limits::seconds);
            scene.loop = {start, (*loop)["end"].number(start + limits::shortestClip / 2, 2 * limits::seconds)};
        }
        if (const std::optional<JsonValue> listener = root.find("listener"))
            scene.listener = readListener(*listener);
        if (const std::optional<JsonValue> plan = root.find("floor_plan"))
            scene.floorPlan = readFloorPlan(*plan);
        unknown.inMember("floor_plan", {"file", "position", "width", "turn", "opacity"});
        unknown.inMember("loop", {"start", "end"});
        unknown.inMember("listener", {"position", "yaw", "pitch", "roll"});

        readSettings(root, "settings", "", scene.settings, unknown);
        readSettings(root, "room", "room.", scene.settings, unknown);
        if (root.find("room") ||
            std::ranges::any_of(scene.settings, [](const auto& entry) { return entry.first.starts_with("room."); }))
            scene.settings.emplace("room.enabled", true);
        if (!scene.resolved().room.enabled)
            scene.settings.erase("room.enabled");

        for (const auto& [key, section] :
             {std::pair{"sources", Section::Sound}, {"beamformers", Section::Beam}, {"spots", Section::Spot}}) {
            for (const JsonValue& value : listIn(root, key, limits::sources - static_cast<int>(scene.sources.size()))) {
                const Source& source = scene.add(readSource(value, section, scene));
                if (const std::optional<JsonValue> name = value.find("name"); name && name->text() != source.name)
                    m_warnings.push_back(name->warning(
                        Text::tr("\"%1\" is taken, so this one is called \"%2\"").arg(name->text()).arg(source.name)));
                if (section == Section::Beam && microphoneOf(source) == MicrophoneKind::Directional &&
                    source.recording().channels > 1)
                    m_warnings.push_back(value.warning(
                        Text::tr("only the first channel is used; give it an \"array\" or a B-format \"format\"")));
                if (const Text problem = section == Section::Spot ? spotProblem(scene, source, 0) : Text();
                    !problem.empty())
                    m_warnings.push_back(problem);
            }
        }
        scene.unknownKeys = unknown.packed();
        return scene;
    }

private:
    /// The entries of a list, sorted by the number that each has under the first of the keys.
    static std::vector<JsonValue> sortedList(const JsonValue& object, const std::string& name, int most,
                                             const KeyNames& keys, UnknownKeys& unknown)
    {
        std::vector<JsonValue> entries = listIn(object, name, most);
        for (const JsonValue& entry : entries)
            entry[keys.front()].number(-limits::seconds, limits::seconds);
        std::ranges::stable_sort(entries, {},
                                 [&](const JsonValue& entry) { return entry.json()[keys.front()].get<double>(); });
        unknown.inList(name, entries, keys);
        return entries;
    }

    static Listener readListener(const JsonValue& value)
    {
        const std::optional<JsonValue> position = value.find("position");
        const auto angle = [&](const char* key) { return value.number(key, -360, 360, 0); };
        return {position ? position->position() : Vector3{}, {angle("yaw"), angle("pitch"), angle("roll")}};
    }

    FloorPlan readFloorPlan(const JsonValue& value)
    {
        const FloorPlan usual;
        const std::optional<JsonValue> position = value.find("position");
        return {m_paths.resolve(value["file"]), position ? position->position() : usual.centre,
                value.number("width", FloorPlan::leastWidth, limits::metres, usual.width),
                value.number("turn", -360, 360, usual.turn), value.number("opacity", 0, 1, usual.opacity)};
    }

    void readSettings(const JsonValue& owner, const std::string& member, const std::string& prefix,
                      SettingValues& values, UnknownKeys& unknown)
    {
        const std::optional<JsonValue> object = owner.find(member);
        for (const std::string& key : object ? object->keys() : std::vector<std::string>()) {
            const Json& json = object->json()[key];
            const Setting* setting = findSetting(prefix + key);
            if (setting == nullptr) {
                unknown.addSetting(member, key, prefix + key);
                continue;
            }
            try {
                SettingValue value = json.is_boolean()  ? setting->checked(json.get<bool>())
                                     : json.is_number() ? setting->checked(json.get<double>())
                                                        : setting->parsed((*object)[key].text());
                if (setting->type == Setting::Type::File && !json.get<std::string>().empty())
                    value = m_paths.resolve((*object)[key]).string();
                values[setting->key] = value;
            } catch (const UsageError& error) {
                throw(*object)[key].error(error.text());
            }
        }
    }

    static GainEnvelope readGainKeyframes(const JsonValue& source, UnknownKeys& unknown)
    {
        GainEnvelope keyframes;
        for (const JsonValue& keyframe :
             sortedList(source, "gain_keyframes", limits::listEntries, {"time", "gain_db"}, unknown))
            keyframes.push_back(
                {keyframe["time"].json().get<double>(), keyframe["gain_db"].number(-200, limits::gainDb)});
        return keyframes;
    }

    Trajectory readPath(const JsonValue& source, UnknownKeys& unknown)
    {
        if (const std::optional<JsonValue> given = source.find("path"); given && given->json().is_string())
            throw given->error(
                Text::tr("this key lists the places that a source moves through; its recording is \"file\""));
        Trajectory path;
        for (const JsonValue& keyframe : sortedList(source, "path", limits::listEntries, {"time", "position"}, unknown))
            path.push_back({keyframe["time"].json().get<double>(), keyframe["position"].position()});
        const std::optional<JsonValue> position = source.find("position");
        if (position && !path.empty())
            m_warnings.push_back(position->warning(Text::tr("it is not used, as there is a \"path\"")));
        else if (position)
            path.push_back({0, position->position()});
        return path;
    }

    static void readWedges(const JsonValue& value, Sound& sound, UnknownKeys& unknown)
    {
        const std::vector<JsonValue> wedges = listIn(value, "wedges", limits::wedges);
        for (const JsonValue& wedge : wedges)
            sound.wedges.push_back({wedge["azimuth"].number(-360, 360), wedge.number("width", 1, 360, Wedge{}.width),
                                    wedge.number("gain_db", -200, limits::gainDb, 0),
                                    wedge.number("turn", -360, 360, 0)});
        unknown.inList("wedges", wedges, {"azimuth", "width", "gain_db", "turn"});
    }

    static std::vector<std::string> keysOf(Section section)
    {
        std::vector<std::string> keys{"name", "position", "gain_db", "solo", "settings"};
        if (section != Section::Beam)
            keys.emplace_back("muted");
        if (section != Section::Spot)
            std::ranges::copy(TrackParser::keys(), std::back_inserter(keys));
        if (section == Section::Sound)
            keys.insert(keys.end(), {"path", "gain_keyframes", "speech_regions", "wedges"});
        else if (section == Section::Beam)
            keys.insert(keys.end(), {"pattern", "aim", "link"});
        else
            keys.insert(keys.end(), {"path", "gain_keyframes", "beamformers"});
        return keys;
    }

    static void readBeam(const JsonValue& value, Source& beam)
    {
        beam.path = {{0, value["position"].position()}};

        if (const std::optional<JsonValue> aim = value.find("aim"))
            beam.microphone()->aim = aim->position();
        if (const std::optional<JsonValue> link = value.find("link"))
            beam.microphone()->link = link->wholeNumber(1, limits::sources);
        try {
            if (const std::optional<JsonValue> pattern = value.find("pattern"))
                beam.settings["beam.pattern"] = findSetting("beam.pattern")->parsed(pattern->text());
        } catch (const UsageError& error) {
            throw value["pattern"].error(error.text());
        }
    }

    static void readSpot(const JsonValue& value, const Scene& scene, Source& spot)
    {
        if (spot.path.empty())
            spot.path = {{0, value["position"].position()}};
        for (const JsonValue& name : listIn(value, "beamformers", limits::beamsOfSpot)) {
            const Source* beam = sourceCalled(scene, name.text());
            if (beam == nullptr || beam->microphone() == nullptr)
                throw name.error(Text::tr("no beamformer is called \"%1\"").arg(name.text()));
            if (std::ranges::count(spot.spot()->microphones, beam->id) > 0)
                throw name.error(Text::tr("\"%1\" is named twice").arg(name.text()));
            spot.spot()->microphones.push_back(beam->id);
        }
    }

    Source readSource(const JsonValue& value, Section section, const Scene& scene)
    {
        Source source;
        if (section == Section::Beam)
            source.content = Microphone{};
        if (section == Section::Spot)
            source.content = Spot{};
        UnknownKeys unknown(value, keysOf(section), m_warnings);
        if (const std::optional<JsonValue> name = value.find("name"))
            source.name = name->text();

        if (section != Section::Beam) {
            source.path = readPath(value, unknown);
            source.gainKeyframes = readGainKeyframes(value, unknown);
        }
        source.gainDb = std::max(silenceDb, value.number("gain_db", -200, limits::gainDb, 0));
        source.muted = section != Section::Beam && value.boolean("muted", false);
        source.solo = value.boolean("solo", false);
        if (Sound* sound = source.sound()) {
            sound->speechRegions = readSpeechRegions(value, unknown);
            readWedges(value, *sound, unknown);
        }
        readSettings(value, "settings", "", source.settings, unknown);
        for (const auto& entry : source.settings)
            if (findSetting(entry.first)->belongsToScene())
                throw value["settings"][entry.first].error(
                    Text::tr("%1 belongs to the scene, not to a source").arg(entry.first));
        if (section == Section::Beam)
            readBeam(value, source);
        if (section == Section::Spot)
            readSpot(value, scene, source);
        else if (section == Section::Sound)
            *source.track() = TrackParser(value, TrackParser::Owner::Sound, m_paths, m_media, m_warnings).read(unknown);
        else if (TrackParser::namesRecording(value))
            *source.track() =
                TrackParser(value, TrackParser::Owner::Microphone, m_paths, m_media, m_warnings).read(unknown);
        source.unknownKeys = unknown.packed();
        return source;
    }

    Warnings& m_warnings;
    PathResolver m_paths;
    MediaTable m_media;
};

} // namespace

bool isSceneFile(const Path& file)
{
    // Some editors add .txt to the name that was typed.
    const std::string suffix = suffixOf(suffixOf(file) == ".txt" ? file.stem() : file);
    return suffix == ".periphon" || suffix == ".json";
}

Scene readScene(const Path& file, Warnings& warnings, MissingFiles missing)
{
    return parseScene(readText(file), file, warnings, missing);
}

Scene parseScene(const std::string& text, const Path& file, Warnings& warnings, MissingFiles missing)
{
    const JsonFile json(text, file);
    return SceneReader(file, warnings, missing).read(JsonValue(json));
}

} // namespace periphon::io
