#include "io/scene/SceneFile.h"

#include "base/Words.h"
#include "io/audio/Probe.h"
#include "io/audio/StreamChunk.h"
#include "io/file/Lines.h"
#include "io/file/WrittenPath.h"
#include "io/setup/ArrayFile.h"
#include "io/text/UnknownKeys.h"
#include "scene/model/Beams.h"
#include "scene/model/Limits.h"
#include "scene/settings/Setting.h"

#include <climits>

namespace periphon::io {

using namespace base;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

enum class Section { Sound, Beam, Spot };

class SceneReader {
public:
    SceneReader(const Path& file, Warnings& warnings, MissingFiles missing)
        : m_folder(std::filesystem::absolute(file).parent_path()), m_warnings(warnings), m_missing(missing)
    {
    }

    Scene read(const JsonValue& root)
    {
        if (const int version = root["periphon"].wholeNumber(1, 1'000'000); version > sceneVersion)
            throw root.error(Text::tr("it has version %1, from a later Periphon; this one reads version %2")
                                 .arg(version)
                                 .arg(sceneVersion));
        Scene scene;
        UnknownKeys unknown(root,
                            {"periphon", "rate", "sources", "beamformers", "spots", "speakers", "muted_speakers",
                             "solo_speakers", "device_channels", "loop", "listener", "room", "settings"},
                            m_warnings);
        if (const std::optional<JsonValue> rate = root.find("rate"))
            scene.statedRate = rate->wholeNumber(limits::lowestRate, limits::highestRate);
        if (const std::optional<JsonValue> speakers = root.find("speakers"))
            scene.speakers = readSpeakers("speakers", *speakers, unknown);
        for (const JsonValue& channel : list(root, "muted_speakers", limits::channels))
            scene.mutedSpeakers.insert(channel.wholeNumber(1, scene.speakers.size()) - 1);
        for (const JsonValue& channel : list(root, "solo_speakers", limits::channels))
            scene.soloSpeakers.insert(channel.wholeNumber(1, scene.speakers.size()) - 1);
        for (const JsonValue& patch :
             sortedList(root, "device_channels", limits::channels, {"speaker", "channel"}, unknown))
            scene.deviceChannels[patch["speaker"].wholeNumber(1, scene.speakers.size()) - 1] =
                patch["channel"].wholeNumber(1, limits::channels) - 1;
        if (const std::optional<JsonValue> loop = root.find("loop")) {
            const double start = (*loop)["start"].number(0, limits::seconds);
            scene.loop = {start, (*loop)["end"].number(start + limits::shortestClip / 2, 2 * limits::seconds)};
        }
        if (const std::optional<JsonValue> listener = root.find("listener"))
            scene.listener = readListener(*listener);
        unknown.inMember("loop", {"start", "end"});
        unknown.inMember("listener", {"position", "yaw", "pitch", "roll"});

        readSettings(root, "settings", "", scene.settings, unknown);
        readSettings(root, "room", "room.", scene.settings, unknown);
        if (root.find("room") ||
            std::ranges::any_of(scene.settings, [](const auto& entry) { return entry.first.starts_with("room."); }))
            scene.settings.emplace("room.enabled", true);
        if (!scene.resolved().room.enabled)
            scene.settings.erase("room.enabled");

        for (const auto& [key, role] :
             {std::pair{"sources", Section::Sound}, {"beamformers", Section::Beam}, {"spots", Section::Spot}}) {
            for (const JsonValue& value : list(root, key, limits::sources - static_cast<int>(scene.sources.size()))) {
                const Source& source = scene.add(readSource(value, role, scene));
                if (const std::optional<JsonValue> name = value.find("name"); name && name->text() != source.name)
                    m_warnings.push_back(name->warning(
                        Text::tr("\"%1\" is taken, so this one is called \"%2\"").arg(name->text()).arg(source.name)));
                if (role == Section::Beam && microphoneOf(source) == MicrophoneKind::Directional &&
                    source.recording().channels > 1)
                    m_warnings.push_back(value.warning(
                        Text::tr("only the first channel is used; give it an \"array\" or a B-format \"format\"")));
                if (const Text problem = role == Section::Spot ? spotProblem(scene, source, 0) : Text();
                    !problem.empty())
                    m_warnings.push_back(problem);
            }
        }
        scene.unknownKeys = unknown.packed();
        return scene;
    }

private:
    static std::vector<JsonValue> list(const JsonValue& object, const std::string& key, int most)
    {
        const std::optional<JsonValue> member = object.find(key);
        return member ? member->items(most) : std::vector<JsonValue>();
    }

    /// In the order of the first of the keys.
    static std::vector<JsonValue> sortedList(const JsonValue& object, const std::string& name, int most,
                                             const KeyNames& keys, UnknownKeys& unknown)
    {
        std::vector<JsonValue> entries = list(object, name, most);
        for (const JsonValue& entry : entries)
            entry[keys.front()].number(-limits::seconds, limits::seconds);
        std::ranges::stable_sort(entries, {},
                                 [&](const JsonValue& entry) { return entry.json()[keys.front()].get<double>(); });
        unknown.inList(name, entries, keys);
        return entries;
    }

    static Layout readSpeakers(const std::string& name, const JsonValue& value, UnknownKeys& unknown)
    {
        Layout layout = layoutFromJson(value);
        if (value.json().is_array())
            unknown.inList(name, value.items(limits::channels), speakerKeys());
        return layout;
    }

    /// Says where in the scene the file is named that cannot be opened.
    template <typename Open>
    static auto opened(const JsonValue& name, Open&& open)
    {
        try {
            return open();
        } catch (const FormatNeeded& error) {
            throw name.error(Text::tr("%1. Give the source a \"format\"").arg(error.text()));
        } catch (const StreamRefused& error) {
            throw StreamRefused(name.error(error.text()).text());
        } catch (const Error& error) {
            throw name.error(error.text());
        }
    }

    Path resolve(const JsonValue& value) const
    {
        const std::string name = value.text();
        if (name.empty() || name.size() > PATH_MAX || name.find('\0') != std::string::npos)
            throw value.error(Text::tr("the name of a file is needed"));
        Path file = writtenPath(m_folder, name);
        if (const std::optional<Path> found = isGone(file) ? pathAsOnWindows(m_folder, name) : std::nullopt) {
            m_warnings.push_back(value.warning(Text::tr("there is no such file, so \"%1\" is used").arg(*found)));
            return *found;
        }
        return file;
    }

    static Listener readListener(const JsonValue& value)
    {
        const std::optional<JsonValue> position = value.find("position");
        const auto angle = [&](const char* key) { return value.number(key, -360, 360, 0); };
        return {position ? position->position() : Vector3{}, {angle("yaw"), angle("pitch"), angle("roll")}};
    }

    void readSettings(const JsonValue& owner, const std::string& member, const std::string& prefix,
                      SettingValues& values, UnknownKeys& unknown) const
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
                    value = resolve((*object)[key]).string();
                values[setting->key] = value;
            } catch (const UsageError& error) {
                throw(*object)[key].error(error.text());
            }
        }
    }

    std::vector<Vector3> readCapsules(const JsonValue& value) const
    {
        if (value.json().is_string())
            return opened(value, [file = resolve(value)] { return readArray(file); });
        std::vector<Vector3> capsules;
        for (const JsonValue& capsule : value.items(limits::capsules)) {
            for (const JsonValue& metres : capsule.items(3))
                metres.number(-limits::arrayMetres, limits::arrayMetres);
            capsules.push_back(capsule.position());
        }
        if (capsules.empty())
            throw value.error(Text::tr("an array needs a capsule"));
        return capsules;
    }

    bool keepsMissing(const Path& file) const { return m_missing == MissingFiles::Keep && isGone(file); }

    static Clip readClip(const JsonValue& source)
    {
        const auto seconds = [&](const char* key) { return source.number(key, 0, limits::seconds, 0); };
        const auto stretch = [&](const char* key) {
            const std::optional<JsonValue> value = source.find(key);
            return value ? std::optional(value->number(limits::shortestClip, limits::seconds)) : std::nullopt;
        };
        return {{},
                source.number("start", -limits::seconds, limits::seconds, 0),
                seconds("offset"),
                stretch("length"),
                stretch("repeat"),
                seconds("fade_in"),
                seconds("fade_out")};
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

    Recording readCapsuleFiles(const JsonValue& names, const std::vector<Vector3>& capsules)
    {
        std::vector<Path> files;
        for (const JsonValue& name : names.items(limits::capsules))
            files.push_back(resolve(name));
        if (files.size() != capsules.size() ||
            std::ranges::none_of(files, [this](const Path& file) { return keepsMissing(file); }))
            return opened(names, [&] { return openCapsules(files, capsules, m_warnings); });
        Recording array{files.front(), Format::array(capsules)};
        for (const Path& file : files)
            array.channelFiles.push_back({file, {}});
        return array;
    }

    Recording readRecording(const JsonValue& source, UnknownKeys& unknown)
    {
        std::optional<Format> format;
        if (const std::optional<JsonValue> stated = source.find("format")) {
            format = stated->json().is_array() ? Format::of(readSpeakers("format", *stated, unknown))
                                               : Format::named(lowerCase(stated->text()));
            if (!format)
                throw stated->error(Text::tr("\"%1\" is no format; there are: %2")
                                        .arg(excerptOf(stated->text()))
                                        .arg(joined(Format::inputNames(), " ")));
        }
        const JsonValue name = source["file"];
        if (name.json().is_array())
            return readCapsuleFiles(name, readCapsules(source["array"]));
        if (const std::optional<JsonValue> array = source.find("array"))
            format = Format::array(readCapsules(*array));
        const Path file = resolve(name);
        if (keepsMissing(file))
            return {file, format.value_or(Format{})};
        return opened(name, [&] { return openRecording(file, format, m_warnings); });
    }

    Trajectory readPath(const JsonValue& source, UnknownKeys& unknown)
    {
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

    static void readRegionsAndWedges(const JsonValue& value, Source& source, UnknownKeys& unknown)
    {
        const std::vector<JsonValue> regions = list(value, "speech_regions", limits::listEntries);
        for (const JsonValue& region : regions) {
            const double start = region["start"].number(0, limits::seconds);
            source.sound()->speechRegions.push_back(
                {start, region["end"].number(start, limits::seconds), region.boolean("speech", true)});
        }
        unknown.inList("speech_regions", regions, {"start", "end", "speech"});
        const std::vector<JsonValue> wedges = list(value, "wedges", limits::wedges);
        for (const JsonValue& wedge : wedges)
            source.sound()->wedges.push_back(
                {wedge["azimuth"].number(-360, 360), wedge.number("width", 1, 360, Wedge{}.width),
                 wedge.number("gain_db", -200, limits::gainDb, 0), wedge.number("turn", -360, 360, 0)});
        unknown.inList("wedges", wedges, {"azimuth", "width", "gain_db", "turn"});
    }

    static std::vector<std::string> keysOf(Section role)
    {
        std::vector<std::string> keys{"name", "position", "gain_db", "solo", "settings"};
        if (role != Section::Beam)
            keys.emplace_back("muted");
        if (role != Section::Spot)
            keys.insert(keys.end(),
                        {"file", "format", "array", "start", "offset", "length", "repeat", "fade_in", "fade_out"});
        if (role == Section::Sound)
            keys.insert(keys.end(), {"path", "gain_keyframes", "speech_regions", "wedges"});
        else if (role == Section::Beam)
            keys.insert(keys.end(), {"pattern", "aim"});
        else
            keys.insert(keys.end(), {"path", "gain_keyframes", "beamformers"});
        return keys;
    }

    static void readBeam(const JsonValue& value, Source& beam)
    {
        beam.path = {{0, value["position"].position()}};

        if (const std::optional<JsonValue> aim = value.find("aim"))
            beam.microphone()->aim = aim->position();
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
        for (const JsonValue& name : list(value, "beamformers", limits::beamsOfSpot)) {
            const auto beam = std::ranges::find(scene.sources, name.text(), &Source::name);
            if (beam == scene.sources.end() || beam->microphone() == nullptr)
                throw name.error(Text::tr("no beamformer is called \"%1\"").arg(name.text()));
            if (std::ranges::count(spot.spot()->microphones, beam->id) > 0)
                throw name.error(Text::tr("\"%1\" is named twice").arg(name.text()));
            spot.spot()->microphones.push_back(beam->id);
        }
    }

    Source readSource(const JsonValue& value, Section role, const Scene& scene)
    {
        Source source;
        if (role == Section::Beam)
            source.content = Microphone{};
        if (role == Section::Spot)
            source.content = Spot{};
        UnknownKeys unknown(value, keysOf(role), m_warnings);
        if (const std::optional<JsonValue> name = value.find("name"))
            source.name = name->text();
        Clip clip = role != Section::Spot ? readClip(value) : Clip{};
        if (role != Section::Beam) {
            source.path = readPath(value, unknown);
            source.gainKeyframes = readGainKeyframes(value, unknown);
        }
        source.gainDb = std::max(silenceDb, value.number("gain_db", -200, limits::gainDb, 0));
        source.muted = role != Section::Beam && value.boolean("muted", false);
        source.solo = value.boolean("solo", false);
        if (role == Section::Sound)
            readRegionsAndWedges(value, source, unknown);
        readSettings(value, "settings", "", source.settings, unknown);
        for (const auto& entry : source.settings)
            if (findSetting(entry.first)->belongsToScene())
                throw value["settings"][entry.first].error(
                    Text::tr("%1 belongs to the scene, not to a source").arg(entry.first));
        if (role == Section::Beam)
            readBeam(value, source);
        if (role == Section::Spot)
            readSpot(value, scene, source);
        else if (role == Section::Sound || value.find("file") || value.find("array") || value.find("format")) {
            clip.recording = readRecording(value, unknown);
            *source.track() = {clip.recording, {clip}};
        }
        source.unknownKeys = unknown.packed();
        return source;
    }

    Path m_folder;
    Warnings& m_warnings;
    MissingFiles m_missing;
};

} // namespace

bool isSceneFile(const Path& file)
{
    return suffixOf(file) == ".periphon";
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
