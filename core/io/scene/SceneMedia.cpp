#include "io/scene/SceneMedia.h"

#include "base/Words.h"
#include "io/audio/AudioDecoder.h"
#include "io/audio/Probe.h"
#include "io/audio/StreamChunk.h"
#include "io/scene/SceneFile.h"
#include "scene/settings/Setting.h"

#include <fstream>
#include <list>

namespace periphon::io {

using namespace base;
using namespace scene;

namespace {

void changeFiles(Scene& scene, const std::function<Path(const Path&)>& change)
{
    for (Source& source : scene.sources) {
        if (!source.recording.file.empty())
            source.recording.file = change(source.recording.file);
        for (Recording& capsule : source.recording.capsuleFiles)
            capsule.file = change(capsule.file);
    }
    for (auto& [key, value] : scene.settings)
        if (findSetting(key)->type == Setting::Type::File && !std::get<std::string>(value).empty())
            value = change(std::get<std::string>(value)).string();
}

Recording reopened(const Recording& missing, Warnings& warnings)
{
    std::vector<Path> files;
    files.reserve(missing.capsuleFiles.size());
    for (const Recording& capsule : missing.capsuleFiles)
        files.push_back(capsule.file);
    if (isGone(missing.file) || std::ranges::any_of(files, isGone))
        return missing;
    if (!files.empty())
        return openCapsules(files, missing.format.capsules, warnings);
    return openRecording(missing.file, missing.format == Format{} ? std::nullopt : std::optional(missing.format),
                         warnings);
}

/// By its header alone. Throws if that cannot be read.
bool isAsOpened(const Recording& recording)
{
    if (!recording.capsuleFiles.empty())
        return std::ranges::all_of(recording.capsuleFiles, isAsOpened);
    const AudioDecoder now(recording.file);
    if (now.channels() != recording.channels || now.rate() != recording.rate || now.frames() != recording.frames)
        return false;
    return !recording.format.isStream() || ChunkReader(recording, ChunkShape::of(recording)).offset() > 0;
}

Recording asMissing(Recording recording)
{
    for (Recording& capsule : recording.capsuleFiles)
        capsule = {capsule.file, {}};
    return {recording.file, recording.format, 0, 0, 0, recording.capsuleFiles};
}

void copyInto(AtomicFile& copy, const Path& file, const std::function<void(std::size_t)>& copied)
{
    std::ifstream stream(file, std::ios::binary);
    std::vector<char> piece(1 << 20);
    while (stream.read(piece.data(), std::ssize(piece)).gcount() > 0) {
        copy.append(std::span(piece).first(stream.gcount()));
        copied(stream.gcount());
    }
    if (!stream.eof())
        throw cannotRead(file, systemCause());
    copy.flush();
}

} // namespace

std::vector<Path> filesOf(Scene scene)
{
    std::vector<Path> files;
    changeFiles(scene, [&](const Path& file) {
        if (std::ranges::count(files, file) == 0)
            files.push_back(file);
        return file;
    });
    return files;
}

bool isGone(const Path& file)
{
    std::error_code failure;
    return !std::filesystem::exists(file, failure);
}

std::vector<Path> missingFiles(const Scene& scene)
{
    std::vector<Path> files = filesOf(scene);
    std::erase_if(files, std::not_fn(isGone));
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
    for (Source& source : scene.sources)
        if (source.isMissing() || source.recording.file == found)
            source.recording = reopened(source.recording, warnings);
}

bool refreshRecordings(Scene& scene, Warnings& warnings)
{
    bool changed = false;
    for (Source& source : scene.sources) {
        const Recording before = source.recording;
        try {
            if (before.file.empty() || (source.hasRecording() && isAsOpened(before)))
                continue;
            source.recording = reopened(asMissing(before), warnings);
            if (source.recording != before)
                warnings.push_back(Text::tr("\"%1\" has changed, and was opened again").arg(before.file));
        } catch (const Error& error) {
            source.recording = asMissing(before);
            if (source.recording != before)
                warnings.push_back(error.text());
        }
        changed = changed || source.recording != before;
    }
    return changed;
}

void collect(Scene scene, const Path& file, const std::function<void(double)>& progress)
{
    if (!isGone(file))
        throw cannotWrite(file, Text::tr("it exists already"));
    const Path media = file.parent_path() / "media";
    double bytes = 0;
    std::map<Path, Path> copies;
    std::set<std::string> taken; // in lower case, as not all systems tell the cases apart
    for (const Path& original : filesOf(scene)) {
        requireReadable(original);
        bytes += double(std::filesystem::file_size(original));
        Path& copy = copies[original] = media / original.filename();
        for (int number = 2; !isGone(copy) || !taken.insert(lowerCase(copy.string())).second; ++number)
            copy = media / (original.stem().string() + "-" + std::to_string(number) + original.extension().string());
    }
    std::error_code failure;
    std::filesystem::create_directories(media, failure);
    if (failure)
        throw cannotWrite(media, Text::verbatim(failure.message()));

    double done = 0;
    std::list<AtomicFile> written;
    for (const auto& [original, copy] : copies)
        copyInto(written.emplace_back(copy), original,
                 [&](std::size_t count) { progress((done += double(count)) / bytes); });
    for (AtomicFile& copy : written)
        copy.commit();
    changeFiles(scene, [&](const Path& original) { return copies[original]; });
    writeScene(scene, file);
}

} // namespace periphon::io
