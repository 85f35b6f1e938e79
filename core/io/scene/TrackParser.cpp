#include "io/scene/TrackParser.h"

#include "base/Words.h"
#include "io/audio/Probe.h"
#include "io/audio/StreamChunk.h"
#include "io/audio/film/SoundTracks.h"
#include "io/file/Lines.h"
#include "io/scene/SceneMedia.h"
#include "io/setup/ArrayFile.h"
#include "io/text/KeyAdvice.h"
#include "scene/model/Limits.h"

#include <array>

namespace periphon::io {

using namespace base;
using namespace space;
using namespace scene;

namespace {

/// A source with one clip has these itself.
constexpr std::array timingKeys{"start", "offset", "length", "repeat", "fade_in", "fade_out", "clock_ppm", "inverted"};

Clip readTiming(const JsonValue& owner)
{
    const auto seconds = [&](const char* key) { return owner.number(key, 0, limits::seconds, 0); };
    const auto stretch = [&](const char* key) {
        const std::optional<JsonValue> value = owner.find(key);
        return value ? std::optional(value->number(limits::shortestClip, limits::seconds)) : std::nullopt;
    };
    if (const std::optional<JsonValue> repeat = owner.find("repeat"); repeat && repeat->json().is_boolean())
        throw repeat->error(whereKeyBelongs("repeat", {}));
    return {.start = owner.number("start", -limits::seconds, limits::seconds, 0),
            .offset = seconds("offset"),
            .length = stretch("length"),
            .repeat = stretch("repeat"),
            .fadeIn = seconds("fade_in"),
            .fadeOut = seconds("fade_out"),
            .clockPpm = owner.number("clock_ppm", -limits::clockPpm, limits::clockPpm, 0),
            .inverted = owner.boolean("inverted", false)};
}

std::vector<int> readPickedChannels(const JsonValue& list)
{
    std::vector<int> picked;
    for (const JsonValue& channel : list.items(limits::channels))
        picked.push_back(channel.wholeNumber(1, limits::channels) - 1);
    if (picked.empty())
        throw list.error(Text::tr("at least one channel is needed"));
    return picked;
}

std::optional<int> readTrackNumber(const JsonValue& owner)
{
    const std::optional<JsonValue> track = owner.find("track");
    const std::optional<JsonValue> file = owner.find("file");
    if (track && file && file->json().is_array())
        throw track->error(Text::tr("a track is chosen from one film, not from a list of files"));
    return track ? std::optional(track->wholeNumber(1, highestTrackNumber) - 1) : std::nullopt;
}

/// Adds to an error where in the scene the file is named.
template <typename Open>
auto openedAt(const JsonValue& place, Open&& open)
{
    try {
        return open();
    } catch (const FormatNeeded& error) {
        throw place.error(Text::tr("%1. Give the source a \"format\"").arg(error.text()));
    } catch (const StreamRefused& error) {
        throw StreamRefused(place.error(error.text()).text());
    } catch (const Error& error) {
        throw place.error(error.text());
    }
}

bool anyOverlap(const std::vector<Clip>& clips)
{
    std::vector<TimeRange> spans(clips.size());
    std::ranges::transform(clips, spans.begin(), &Clip::span);
    std::ranges::sort(spans, {}, &TimeRange::start);
    const auto overlap = [](const TimeRange& earlier, const TimeRange& later) {
        return roundedTime(later.start) < roundedTime(earlier.end);
    };
    return std::ranges::adjacent_find(spans, overlap) != spans.end();
}

} // namespace

KeyNames TrackParser::keys()
{
    KeyNames all{"file", "format", "array", "track", "channels", "clips"};
    all.insert(all.end(), timingKeys.begin(), timingKeys.end());
    return all;
}

bool TrackParser::namesRecording(const JsonValue& source)
{
    return source.find("file") || source.find("array") || source.find("format") || source.find("channels") ||
           source.find("track") || source.find("clips");
}

TrackParser::TrackParser(JsonValue source, Owner owner, PathResolver& paths, MediaTable& media, Warnings& warnings)
    : m_source(std::move(source)), m_owner(owner), m_paths(paths), m_media(media), m_warnings(warnings)
{
}

Track TrackParser::read(UnknownKeys& unknown)
{
    const std::optional<JsonValue> clips = m_source.find("clips");
    Track track;
    if (!clips)
        track.clips = {readTiming(m_source)};
    m_format = readFormat(unknown);
    if (const std::optional<JsonValue> channels = m_source.find("channels"))
        m_pickedChannels = readPickedChannels(*channels);
    m_track = readTrackNumber(m_source);
    if (!clips || m_source.find("file"))
        track.recording = open(readName(m_source["file"]), m_source["file"]);
    if (clips)
        readClips(*clips, track);
    else
        track.clips.front().recording = track.recording;
    // A missing file may have been named before another one gave the format.
    const auto completeFormat = [&](Shared<Recording>& recording) {
        if (m_format && recording->isMissing() && recording->format != *m_format)
            recording = m_media.open(
                {recording->files(), !recording->channelFiles.empty(), recording->pickedChannels, recording->track},
                m_format);
    };
    completeFormat(track.recording);
    for (Clip& clip : track.clips)
        completeFormat(clip.recording);
    return track;
}

std::optional<Format> TrackParser::readFormat(UnknownKeys& unknown)
{
    std::optional<Format> format;
    if (const std::optional<JsonValue> stated = m_source.find("format")) {
        if (stated->json().is_array() || namesFile(*stated))
            format = Format::of(readSpeakers("format", *stated, unknown, m_paths, m_warnings));
        else if (const std::string name = lowerCase(std::string(trimmed(stated->name())));
                 name == Format::array({}).name())
            format = Format::array({});
        else
            format = Format::named(name);
        if (!format)
            throw stated->error(Text::tr("\"%1\" is no format; there are: %2")
                                    .arg(excerptOf(stated->name()))
                                    .arg(joined(Format::inputNames(), " ")));
    }
    if (const std::optional<JsonValue> array = m_source.find("array"))
        format = Format::array(readCapsules(*array));
    return format;
}

std::vector<Vector3> TrackParser::readCapsules(const JsonValue& value)
{
    if (value.json().is_string())
        return openedAt(value, [file = m_paths.resolve(value)] { return readArray(file); });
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

MediaName TrackParser::readName(const JsonValue& file)
{
    MediaName name{{}, file.json().is_array(), m_pickedChannels, file.json().is_array() ? std::nullopt : m_track};
    for (const JsonValue& entry : name.filePerChannel ? file.items(limits::channels) : std::vector{file})
        name.files.push_back(m_paths.resolve(entry));
    if (name.files.empty())
        throw file.error(Text::tr("the name of a file is needed"));
    return name;
}

Shared<Recording> TrackParser::open(const MediaName& name, const JsonValue& place)
{
    Shared<Recording> recording = openedAt(place, [&] { return m_media.open(name, m_format); });
    if (!recording->isPresent())
        return recording;
    if (m_channels && recording->channels != *m_channels)
        throw place.error(differentChannels(*recording, *m_channels));
    m_channels = recording->channels;
    m_format = recording->format;
    return recording;
}

Shared<Recording> TrackParser::recordingOf(const JsonValue& clip, const Track& track)
{
    const std::optional<JsonValue> file = clip.find("file");
    const std::optional<JsonValue> channels = clip.find("channels");
    const std::optional<int> ownTrack = readTrackNumber(clip);
    if (!file && !channels && !ownTrack && !track.recording->file.empty())
        return track.recording;
    MediaName name = readName(file || !m_source.find("file") ? clip["file"] : m_source["file"]);
    const JsonValue place = file ? *file : channels ? *channels : clip["track"];
    // A retake that is no film may stand beside a film's second track.
    if (ownTrack)
        name.track = ownTrack;
    else if (file && name.track && !isGone(name.files.front()) &&
             openedAt(place, [&] { return soundTracksOf(name.files.front()).size(); }) <= 1)
        name.track.reset();
    if (channels) {
        name.pickedChannels = readPickedChannels(*channels);
    } else if (!name.pickedChannels.empty()) {
        // A mono retake may stand beside one channel of a poly file, so a file that has only as many channels as the
        // source picks is used whole.
        openedAt(place, [&] {
            try {
                m_media.open(name, m_format);
            } catch (const NoSuchChannel& error) {
                if (error.channelsOfFile() != std::ssize(name.pickedChannels))
                    throw;
                name.pickedChannels.clear();
            }
        });
    }
    return open(name, place);
}

Clip TrackParser::readListedClip(const JsonValue& value, const Track& track)
{
    KeyNames known{"file", "track", "channels", "gain_db"};
    known.insert(known.end(), timingKeys.begin(), timingKeys.end());
    if (m_owner == Owner::Sound)
        known.emplace_back("speech_regions");
    UnknownKeys unknown(value, known, m_warnings, &m_reportedKeys);

    Clip clip = readTiming(value);
    clip.gainDb = std::max(silenceDb, value.number("gain_db", -200, limits::gainDb, 0));
    clip.recording = recordingOf(value, track);
    if (const std::optional<JsonValue> regions = value.find("speech_regions"); regions && m_owner == Owner::Sound) {
        if (track.hasOwnFile(clip))
            clip.speechRegions = readSpeechRegions(value, unknown);
        else if (m_reportedKeys.insert("speech_regions").second)
            m_warnings.push_back(regions->warning(
                Text::tr("it is not used, as the clip plays the source's file and has the source's regions")));
    }
    clip.unknownKeys = unknown.packed();
    return clip;
}

void TrackParser::readClips(const JsonValue& list, Track& track)
{
    for (const char* key : timingKeys)
        if (const std::optional<JsonValue> unused = m_source.find(key))
            m_warnings.push_back(unused->warning(Text::tr("it is not used, as there are \"clips\"")));
    for (const JsonValue& value : list.items(limits::clips))
        track.clips.push_back(readListedClip(value, track));
    if (track.clips.empty())
        throw list.error(Text::tr("at least one clip is needed"));
    if (const std::optional<JsonValue> regions = m_source.find("speech_regions");
        regions && m_owner == Owner::Sound && track.recording->file.empty())
        m_warnings.push_back(regions->warning(Text::tr("it is not used, as the source has no \"file\" of its own")));
    if (m_format && m_format->isStream() && anyOverlap(track.clips))
        m_warnings.push_back(list.warning(
            Text::tr("where clips of a stream overlap, the parameters of the later clip place the sound of both")));
}

} // namespace periphon::io
