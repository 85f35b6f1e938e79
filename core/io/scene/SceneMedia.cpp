#include "io/scene/SceneMedia.h"

#include "io/audio/AudioDecoder.h"
#include "io/audio/Probe.h"
#include "io/audio/StreamChunk.h"
#include "io/scene/SceneFile.h"
#include "scene/settings/Setting.h"

#include <array>
#include <iterator>

namespace periphon::io {

using namespace base;
using namespace dsp;
using namespace scene;

namespace {

bool namesFile(const std::string& key, const SettingValue& value)
{
    return findSetting(key)->type == Setting::Type::File && !std::get<std::string>(value).empty();
}

Recording reopened(const Recording& missing, Warnings& warnings)
{
    if (std::ranges::any_of(missing.files(), isGone))
        return missing;
    return reopenRecording(missing, missing.format == Format{} ? std::nullopt : std::optional(missing.format),
                           warnings);
}

/// Whether the file's header still says what it said when it was opened. Throws if it cannot be read.
bool isAsOpened(const Recording& recording)
{
    if (!recording.channelFiles.empty())
        return std::ranges::all_of(recording.channelFiles, isAsOpened);
    const AudioDecoder now(recording.file, recording.track);
    if (now.channels() != recording.channelsOfFile() || now.rate() != recording.rate ||
        now.frames() != recording.frames)
        return false;
    return !recording.format.isStream() || ChunkReader(recording, ChunkShape::of(recording)).offset() > 0;
}

Recording asMissing(Recording recording)
{
    for (Recording& channel : recording.channelFiles)
        channel = {channel.file, {}};
    return {recording.file, recording.format, 0, 0, 0, recording.channelFiles, recording.pickedChannels, 0,
            recording.track};
}

Recording refreshed(const Recording& before, Warnings& warnings)
{
    try {
        if (before.isPresent() && isAsOpened(before))
            return before;
        Recording after = reopened(asMissing(before), warnings);
        if (after != before)
            warnings.push_back(Text::tr("\"%1\" has changed, and was opened again").arg(before.file));
        return after;
    } catch (const Error& error) {
        if (before.isPresent())
            warnings.push_back(error.text());
        return asMissing(before);
    }
}

/// Files that were opened one by one may no longer agree with the rest of their track. This makes those missing, and
/// returns the reasons.
Warnings dropMismatches(Scene& scene)
{
    Warnings reasons;
    for (std::size_t index = 0; index < scene.sources.size(); ++index) {
        const Source& source = *scene.sources.handle(index);
        const Recording reference = source.recording();
        const auto agrees = [&](const Recording& other) {
            return other.format == reference.format && (!other.isPresent() || other.channels == reference.channels);
        };
        if (!reference.isPresent() ||
            std::ranges::all_of(source.clips(), [&](const Clip& clip) { return agrees(*clip.recording); }))
            continue;
        scene.sources[index].track()->changeRecordings([&](Recording other) {
            if (other.isPresent() && other.channels != reference.channels) {
                reasons.push_back(differentChannels(other, reference.channels));
                other = asMissing(other);
            }
            other.format = reference.format;
            return other;
        });
    }
    return reasons;
}

} // namespace

void changeFiles(Scene& scene, const std::function<Path(const Path&)>& change)
{
    scene.changeMedia([&](Recording recording) {
        recording.file = change(recording.file);
        for (Recording& channel : recording.channelFiles)
            channel.file = change(channel.file);
        return recording;
    });
    const auto changed = [&](SettingValues values) {
        for (auto& [key, value] : values)
            if (namesFile(key, value))
                value = change(std::get<std::string>(value)).string();
        return values;
    };
    scene.settings = changed(scene.settings);
    for (const Source& source : SourceList(scene.sources))
        if (SettingValues values = changed(source.settings); values != source.settings)
            scene.find(source.id)->settings = std::move(values);
    if (scene.floorPlan)
        scene.floorPlan->file = change(scene.floorPlan->file);
}

std::set<std::pair<std::string, Path>> settingFilesOf(const Scene& scene)
{
    std::set<std::pair<std::string, Path>> files;
    const auto list = [&](const SettingValues& values) {
        for (const auto& [key, value] : values)
            if (namesFile(key, value))
                files.emplace(key, std::get<std::string>(value));
    };
    list(scene.settings);
    for (const Source& source : scene.sources)
        list(source.settings);
    return files;
}

std::vector<Path> filesOf(const Scene& scene)
{
    std::vector<Path> files;
    std::set<Path> listed;
    const auto list = [&](const Path& file) {
        if (listed.insert(file).second)
            files.push_back(file);
    };
    for (const Shared<Recording>& recording : scene.media())
        std::ranges::for_each(recording->files(), list);
    for (const auto& [key, file] : settingFilesOf(scene))
        list(file);
    if (scene.floorPlan)
        list(scene.floorPlan->file);
    return files;
}

std::vector<Path> missingFiles(const Scene& scene)
{
    std::vector<Path> files = filesOf(scene);
    std::erase_if(files, std::not_fn(isGone));
    if (scene.floorPlan)
        std::erase(files, scene.floorPlan->file);
    return files;
}

void relink(Scene& scene, const Path& missing, const Path& found, Warnings& warnings)
{
    changeFiles(scene, [&](const Path& file) {
        if (file == missing || !isGone(file))
            return file == missing ? found : file;
        for (const Path& place : {file.lexically_relative(missing.parent_path()), file.filename()})
            if (Path moved = (found.parent_path() / place).lexically_normal(); !isGone(moved))
                return moved;
        return file;
    });
    scene.changeMedia([&](const Recording& recording) {
        return recording.isMissing() || std::ranges::count(recording.files(), found) > 0 ? reopened(recording, warnings)
                                                                                         : recording;
    });
    if (const Warnings reasons = dropMismatches(scene); !reasons.empty())
        throw Error(reasons.front());
}

bool refreshRecordings(Scene& scene, Warnings& warnings)
{
    const Scene before = scene;
    Warnings said;
    scene.changeMedia([&](const Recording& recording) { return refreshed(recording, said); });
    std::ranges::copy(dropMismatches(scene), std::back_inserter(said));
    if (scene == before)
        return false;
    warnings.insert(warnings.end(), said.begin(), said.end());
    return true;
}

Recording openRoomResponse(const Path& file, const methods::RoomParameters& room)
{
    constexpr std::array kinds{Format::Kind::Ambix, Format::Kind::N3d, Format::Kind::Fuma};
    Warnings ignored;
    Recording tagged;
    try {
        tagged = openRecording(file, std::nullopt, ignored);
    } catch (const FormatNeeded&) {
        tagged = {};
    }
    return tagged.format.convention()
               ? tagged
               : openRecording(file, Format::of(kinds[static_cast<int>(room.responseFormat)]), ignored);
}

} // namespace periphon::io
