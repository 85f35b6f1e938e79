#include "io/scene/SceneFile.h"

#include "io/text/UnknownKeys.h"
#include "scene/settings/Setting.h"

#include <map>

namespace periphon::io {

using namespace base;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// Version 1 has one clip to a source, with no gain of its own. It plays all channels of one file, or of a file for
/// each capsule of an array.
bool needsClipList(const Track& track)
{
    return track.clips.size() > 1 || std::ranges::any_of(track.clips, [&](const Clip& clip) {
               return clip.recording != track.recording || clip.gainDb != 0 || !clip.unknownKeys.empty();
           });
}

bool needsVersionTwo(const SettingValues& values)
{
    return std::ranges::any_of(
        values, [](const auto& entry) { return findSetting(entry.first)->versionFor(entry.second) > 1; });
}

/// Version 1 has no rules for folding or upmixing to wides and top sides, other than those of 22.2.
bool needsVersionTwo(const Layout& layout)
{
    return (layout.find("Lw") || layout.find("Lts")) && !layout.find("Cbf");
}

bool needsVersionTwo(const Source& source)
{
    if (needsVersionTwo(source.settings))
        return true;
    if (source.track() == nullptr)
        return false;
    const Recording& recording = *source.track()->recording;
    if (source.recording().format.kind == Format::Kind::MidSide || source.recording().hasHeadLockedPair())
        return true;
    const auto isReadAnew = [](const Recording& one) { return one.track || one.sceneVersion > 1; };
    if (isReadAnew(recording) || std::ranges::any_of(recording.channelFiles, isReadAnew))
        return true;
    const auto isCorrected = [](const Clip& clip) { return clip.clockPpm != 0 || clip.inverted; };
    return needsClipList(*source.track()) || std::ranges::any_of(source.clips(), isCorrected) ||
           !recording.pickedChannels.empty() || source.isUnfinished() || needsVersionTwo(recording.format.layout) ||
           (!recording.channelFiles.empty() && recording.format.kind != Format::Kind::Array);
}

bool needsVersionTwo(const Scene& scene)
{
    return needsVersionTwo(scene.settings) || needsVersionTwo(scene.speakers) ||
           std::ranges::any_of(scene.sources, [](const Source& source) { return needsVersionTwo(source); });
}

class SceneWriter {
public:
    SceneWriter(const Path& file, int version)
        : m_file(file), m_folder(std::filesystem::absolute(file).parent_path()), m_version(version)
    {
    }

    Json write(const Scene& scene) const
    {
        Json root{{"periphon", m_version}};
        if (scene.statedRate)
            root["rate"] = *scene.statedRate;
        root["sources"] = Json::array();
        for (const Source& source : scene.sources)
            root[std::array{"sources", "beamformers", "spots"}[source.content.index()]].push_back(write(source, scene));
        const KeptKeys kept(scene.unknownKeys);
        root["speakers"] = write(scene.speakers, kept.inList("speakers"));
        for (const int channel : scene.mutedSpeakers)
            root["muted_speakers"].push_back(channel + 1);
        for (const int channel : scene.soloSpeakers)
            root["solo_speakers"].push_back(channel + 1);
        for (const auto& [speaker, channel] : scene.deviceChannels)
            root["device_channels"].push_back({{"speaker", speaker + 1}, {"channel", channel + 1}});
        if (scene.loop)
            root["loop"] = {{"start", scene.loop->start}, {"end", scene.loop->end}};
        if (const auto& [position, head] = scene.listener; scene.listener != Listener{})
            root["listener"] = {
                {"position", toJson(position)}, {"yaw", head.yaw}, {"pitch", head.pitch}, {"roll", head.roll}};
        if (const std::optional<FloorPlan>& plan = scene.floorPlan)
            root["floor_plan"] = {{"file", relative(plan->file)},
                                  {"position", toJson(plan->centre)},
                                  {"width", plan->width},
                                  {"turn", plan->turn},
                                  {"opacity", plan->opacity}};
        addSettings(scene.settings, root);
        kept.addTo(root);
        if (!scene.loop)
            root.erase("loop");
        if (!scene.floorPlan)
            root.erase("floor_plan");
        if (root.contains("room"))
            root["room"]["enabled"] = scene.resolved().room.enabled;
        return root;
    }

private:
    std::string relative(const Path& file) const
    {
        if (const auto known = m_names.find(file); known != m_names.end())
            return known->second;
        std::error_code failure;
        const Path near =
            std::filesystem::absolute(file).lexically_normal().lexically_proximate(m_folder.lexically_normal());
        // ".." leads elsewhere when the scene's folder is reached through a link.
        std::string name =
            (isSameFile(m_folder / near, file) ? near : std::filesystem::proximate(file, m_folder, failure))
                .generic_string();
        if (Json::parse(formatJson(name)) != name)
            throw cannotWrite(
                m_file, periphon::base::Text::tr("the name \"%1\" is not valid UTF-8; rename that file").arg(file));
        return m_names[file] = name;
    }

    void addSettings(const SettingValues& values, Json& owner) const
    {
        for (const auto& [key, value] : values) {
            Json& place = key.starts_with("room.") ? owner["room"][key.substr(5)] : owner["settings"][key];
            place = std::visit([](const auto& plain) { return Json(plain); }, value);
            if (findSetting(key)->type == Setting::Type::File && !std::get<std::string>(value).empty())
                place = relative(std::get<std::string>(value));
        }
    }

    void addFile(const Recording& recording, Json& json) const
    {
        json["file"] = recording.channelFiles.empty() ? Json(relative(recording.file)) : Json::array();
        for (const Recording& channel : recording.channelFiles)
            json["file"].push_back(relative(channel.file));
    }

    static void addPickedChannels(const Recording& recording, Json& json)
    {
        for (const int channel : recording.pickedChannels)
            json["channels"].push_back(channel + 1);
    }

    Json write(const Layout& layout, bool asList) const
    {
        return asList || (m_version == 1 && !isNamedInVersionOne(layout)) ? speakersToJson(layout) : toJson(layout);
    }

    void addFormat(const Format& format, const KeptKeys& kept, Json& json) const
    {
        if (format.kind == Format::Kind::Speakers && format != Format{}) // a missing file's format may be unknown
            json["format"] = write(format.layout, kept.inList("format"));
        else if (format.kind != Format::Kind::Speakers && format.capsules.empty())
            json["format"] = format.name();
        for (const Vector3& capsule : format.capsules)
            json["array"].push_back(toJson(capsule));
    }

    static void addTiming(const Clip& clip, Json& json)
    {
        for (const auto& [key, seconds] : {std::pair{"start", clip.start},
                                           {"offset", clip.offset},
                                           {"length", clip.length.value_or(0)},
                                           {"repeat", clip.repeat.value_or(0)},
                                           {"fade_in", clip.fadeIn},
                                           {"fade_out", clip.fadeOut}})
            if (seconds != 0)
                json[key] = seconds;
        if (clip.clockPpm != 0)
            json["clock_ppm"] = clip.clockPpm;
        if (clip.inverted)
            json["inverted"] = true;
    }

    static void addSpeechRegions(const std::vector<SpeechRegion>& regions, Json& json)
    {
        for (const SpeechRegion& region : regions)
            json["speech_regions"].push_back({{"start", region.start}, {"end", region.end}, {"speech", region.speech}});
    }

    Json write(const Clip& clip, const Track& track) const
    {
        Json json = Json::object();
        const Recording& recording = *clip.recording;
        if (track.hasOwnFile(clip))
            addFile(recording, json);
        // A clip of a film's main track must say so, or it would inherit the source's choice.
        if (recording.track != track.recording->track && (recording.track || !recording.tracks.empty()))
            json["track"] = recording.playedTrack() + 1;
        if (const std::vector<int>& inherited = track.recording->pickedChannels;
            recording.pickedChannels != inherited) {
            addPickedChannels(recording, json);
            // A clip that uses all of its channels must list them, or it would inherit the source's choice.
            const std::size_t channels = !recording.channelFiles.empty() ? recording.channelFiles.size()
                                         : recording.isPresent()         ? std::size_t(recording.channels)
                                                                         : inherited.size();
            if (recording.pickedChannels.empty())
                for (std::size_t channel = 1; channel <= channels; ++channel)
                    json["channels"].push_back(channel);
        }
        addTiming(clip, json);
        if (clip.gainDb != 0)
            json["gain_db"] = clip.gainDb;
        if (track.hasOwnFile(clip))
            addSpeechRegions(clip.speechRegions, json);
        KeptKeys(clip.unknownKeys).addTo(json);
        return json;
    }

    void addTrack(const Source& source, const KeptKeys& kept, Json& json) const
    {
        const Track& track = *source.track();
        if (!track.recording->file.empty()) {
            addFile(*track.recording, json);
            if (track.recording->track)
                json["track"] = *track.recording->track + 1;
            addPickedChannels(*track.recording, json);
        }
        addFormat(source.recording().format, kept, json);
        if (needsClipList(track)) {
            for (const Clip& clip : track.clips)
                json["clips"].push_back(write(clip, track));
        } else if (!track.clips.empty()) {
            addTiming(track.clips.front(), json);
        }
    }

    Json write(const Source& source, const Scene& scene) const
    {
        Json json{{"name", source.name}};
        const KeptKeys kept(source.unknownKeys);
        if (source.track() != nullptr)
            addTrack(source, kept, json);
        if (source.spot() != nullptr)
            for (const SourceId beam : source.spot()->microphones)
                json["beamformers"].push_back(scene.find(beam)->name);
        if (source.microphone() != nullptr && source.microphone()->aim)
            json["aim"] = toJson(*source.microphone()->aim);
        if (source.microphone() != nullptr && source.microphone()->link != 0)
            json["link"] = source.microphone()->link;

        if (source.path.size() == 1 && source.path.front().seconds == 0 && !kept.inList("path")) {
            json["position"] = toJson(source.path.front().value);
        } else {
            for (const PlaceKeyframe& keyframe : source.path)
                json["path"].push_back({{"time", keyframe.seconds}, {"position", toJson(keyframe.value)}});
        }
        if (source.gainDb != 0)
            json["gain_db"] = source.gainDb;
        for (const GainKeyframe& keyframe : source.gainKeyframes)
            json["gain_keyframes"].push_back({{"time", keyframe.seconds}, {"gain_db", keyframe.value}});
        if (source.muted)
            json["muted"] = true;
        if (source.solo)
            json["solo"] = true;
        if (const Sound* sound = source.sound()) {
            addSpeechRegions(sound->speechRegions, json);
            for (const Wedge& wedge : sound->wedges)
                json["wedges"].push_back({{"azimuth", wedge.azimuth},
                                          {"width", wedge.width},
                                          {"gain_db", wedge.gainDb},
                                          {"turn", wedge.turn}});
        }
        addSettings(source.settings, json);
        kept.addTo(json);
        return json;
    }

    Path m_file;
    Path m_folder;
    int m_version;
    mutable std::map<Path, std::string> m_names; // many clips name the same file
};

} // namespace

void writeScene(const Scene& scene, const Path& file)
{
    for (const Path& input : filesOf(scene))
        if (isSameFile(input, file))
            throw cannotWrite(file, Text::tr("it is one of the inputs"));
    writeText(file, formatScene(scene, file));
}

std::string formatScene(const Scene& scene, const Path& file)
{
    return formatJson(SceneWriter(file, needsVersionTwo(scene) ? 2 : 1).write(scene)) + "\n";
}

} // namespace periphon::io
