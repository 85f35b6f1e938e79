#include "io/scene/Collect.h"

#include "base/Cancel.h"
#include "base/Letters.h"
#include "io/audio/Probe.h"
#include "io/file/AtomicFile.h"
#include "io/file/FileView.h"
#include "io/file/PictureFile.h"
#include "io/scene/SceneFile.h"
#include "io/scene/SceneMedia.h"
#include "io/setup/Sofa.h"

#include <fstream>
#include <map>
#include <set>

namespace periphon::io {

using namespace base;
using namespace scene;

namespace {

/// Calls `open`, and adds to its failure what the file was taken for.
void requireOpensAs(const Text& role, const std::function<void()>& open)
{
    throwIfCancelled();
    try {
        open();
    } catch (const Error& error) {
        throw Error(
            Text::tr("nothing was copied, as the scene names %1 that does not open: %2").arg(role).arg(error.text()));
    }
}

void requireAudio(const Recording& recording)
{
    Warnings ignored;
    try {
        reopenRecording(recording, recording.isPresent() ? std::optional(recording.format) : std::nullopt, ignored);
    } catch (const FormatNeeded&) { // it is audio all the same
    }
}

void requirePicture(const Path& file)
{
    requireReadable(file);
    if (!startsAsPicture(FileView(file).bytesAt(0, pictureStartBytes)))
        throw cannotRead(file, Text::tr("it is not a picture of a known kind, such as PNG or JPEG"));
}

void requireMedia(const Scene& scene)
{
    Warnings ignored;
    for (const Shared<Recording>& recording : scene.media())
        requireOpensAs(Text::tr("a recording"), [&] { requireAudio(*recording); });
    for (const auto& [key, name] : settingFilesOf(scene)) {
        const Path& file = name;
        if (key == "binaural.sofa")
            requireOpensAs(Text::tr("a head"), [&] { readSofa(file); });
        else if (key == "room.response")
            requireOpensAs(Text::tr("a room response"), [&] { openRoomResponse(file, scene.resolved().room); });
        else if (key == "beam.response")
            requireOpensAs(Text::tr("a microphone's response"),
                           [&] { openRecording(file, Format::named("mono"), ignored); });
        else
            throw std::logic_error("Collecting cannot check the file of " + key);
    }
    if (scene.floorPlan)
        requireOpensAs(Text::tr("a floor plan"), [&] { requirePicture(scene.floorPlan->file); });
}

/// A link that leads to nothing holds its name too.
bool isFreeName(const Path& file)
{
    std::error_code failure;
    return !exists(std::filesystem::symlink_status(file, failure));
}

/// A free name in the folder for each file. Those that are alike on a disk that ignores case are numbered.
std::map<Path, Path> namesOfCopies(const std::vector<Path>& originals, const Path& folder)
{
    std::map<Path, Path> copies;
    std::set<std::u32string> taken;
    const std::size_t longest = longestNameBeside(folder / ".");
    for (const Path& original : originals) {
        const std::string stem = original.stem().string();
        Path& copy = copies[original];
        for (int number = 1; copy.empty() || !isFreeName(copy) || !taken.insert(caseless(copy.native())).second;
             ++number) {
            const std::string end = (number > 1 ? "-" + std::to_string(number) : "") + original.extension().string();
            copy = folder / (std::string(leadingLetters(stem, longest - std::min(longest, end.size()))) + end);
        }
    }
    return copies;
}

/// Removes the files and folders that it was told of, unless they are kept.
class MadeFiles {
public:
    MadeFiles() = default;
    MadeFiles(const MadeFiles&) = delete;
    MadeFiles& operator=(const MadeFiles&) = delete;
    ~MadeFiles()
    {
        std::error_code failure;
        for (; !m_made.empty(); m_made.pop_back())
            std::filesystem::remove(m_made.back(), failure);
    }

    void makeFolder(const Path& folder)
    {
        if (folder.empty() || !isGone(folder))
            return;
        if (folder.has_relative_path())
            makeFolder(folder.parent_path());
        std::error_code failure;
        if (std::filesystem::create_directory(folder, failure))
            add(folder);
        errno = failure.value();
        if (failure)
            throw cannotWrite(folder, systemCause());
    }

    void add(const Path& file) { m_made.push_back(file); }
    void keep() { m_made.clear(); }

private:
    Unfinished m_unfinished;
    std::vector<Path> m_made;
};

void copyWhole(const Path& original, const Path& name, const std::function<void(std::size_t)>& copied)
{
    AtomicFile copy(name);
    std::ifstream stream(original, std::ios::binary);
    std::vector<char> piece(1 << 20);
    while (stream.read(piece.data(), std::ssize(piece)).gcount() > 0) {
        copy.append(std::span(piece).first(stream.gcount()));
        copied(stream.gcount());
    }
    if (!stream.eof())
        throw cannotRead(original, systemCause());
    copy.flush();
    copy.commit();
}

} // namespace

void collect(Scene scene, const Path& file, const std::function<void(double)>& progress)
{
    if (!isFreeName(file))
        throw cannotWrite(file, Text::tr("it exists already"));
    const std::vector<Path> originals = filesOf(scene);
    double bytes = 0;
    for (const Path& original : originals) {
        requireReadable(original);
        bytes += double(std::filesystem::file_size(original));
    }
    requireMedia(scene);

    MadeFiles made;
    const Path media = file.parent_path() / "media";
    made.makeFolder(media);
    requireWritable(file);
    // Each copy is finished before the next begins, because a scene may have more files than can be open at once.
    const std::map<Path, Path> copies = namesOfCopies(originals, media);
    double done = 0;
    for (const auto& [original, name] : copies) {
        copyWhole(original, name, [&](std::size_t count) { progress((done += double(count)) / bytes); });
        made.add(name);
    }
    changeFiles(scene, [&](const Path& original) { return copies.at(original); });
    writeScene(scene, file);
    made.keep();
}

} // namespace periphon::io
