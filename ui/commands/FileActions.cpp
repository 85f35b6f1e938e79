#include "ui/commands/FileActions.h"

#include "io/audio/AudioDecoder.h"
#include "io/audio/Probe.h"
#include "io/audio/StreamChunk.h"
#include "io/scene/SceneFile.h"
#include "io/scene/SceneLimits.h"
#include "io/setup/LayoutFile.h"
#include "scene/edits/Edits.h"
#include "scene/edits/SceneRate.h"
#include "scene/edits/SpeakerEdits.h"
#include "scene/model/Limits.h"
#include "ui/import/AudioOpener.h"
#include "ui/import/MicrophoneImport.h"
#include "ui/support/Preferences.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Questions.h"
#include "ui/widgets/Typing.h"
#include "ui/widgets/Waiting.h"

#include <QCoreApplication>
#include <QFileDialog>
#include <QStandardPaths>

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace scene;
using namespace io;

namespace {

/// Point sources that are added together fan out, so that none hides another. Returns the last source, and adds the
/// microphones to that list.
SourceId addSources(Scene& scene, const std::vector<Source>& sources, const Vector3& place,
                    std::vector<SourceId>& microphones)
{
    SourceId last = 0;
    Vector3 offset = place - scene.listener.position;
    for (Source source : sources) {
        if (std::ssize(scene.sources) >= limits::sources)
            break;
        if (source.microphone() != nullptr) {
            source.path = {{0, nextMicrophonePlace(scene)}};
        } else if (source.recording().channels == 1 && source.recording().format.isBed()) {
            source.path = {{0, rounded(scene.listener.position + offset)}};
            offset = Rotation({.yaw = -25})(offset);
        }
        last = scene.add(source).id;
        if (source.microphone() != nullptr)
            microphones.push_back(last);
    }
    return last;
}

std::vector<SourceId> placeMicrophones(Scene& scene, const std::vector<Source>& microphones)
{
    std::vector<SourceId> added;
    addSources(scene, microphones, {}, added);
    return added;
}

std::vector<Path> absolutePaths(const QStringList& files)
{
    std::vector<Path> paths;
    for (const QString& name : files)
        paths.push_back(toPath(QFileInfo(name).absoluteFilePath()));
    return paths;
}

bool isWritableFolder(const QString& name)
{
    const QFileInfo folder(name);
    return folder.isDir() && folder.isWritable();
}

const Vector3 usualPlace = Vector3::towards(45) * 1.3;

} // namespace

FileActions::FileActions(Document& document, NoticeBar& notices, QWidget& window)
    : m_document(document), m_notices(notices), m_window(window), m_reports(document, notices),
      m_folder(Preferences().value("files/folder", QDir::currentPath()).toString())
{
    connect(&document, &Document::replaced, this, [this] {
        m_originFolder.clear();
        m_exportFolder.clear();
    });
}

void FileActions::setFolder(const QString& folder)
{
    m_folder = folder;
    Preferences().setValue("files/folder", folder);
}

bool FileActions::open(const QStringList& files, const Document::Change& prepare)
{
    if (files.empty() || !mayDiscard())
        return false;
    setFolder(QFileInfo(files.front()).absolutePath());
    const auto sceneFile = std::ranges::find_if(files, [](const QString& file) { return isSceneFile(toPath(file)); });
    if (sceneFile != files.end()) {
        QStringList others = files;
        others.removeAll(*sceneFile);
        return openScene(toPath(QFileInfo(*sceneFile).absoluteFilePath()), false, others);
    }
    Warnings messages;
    const std::vector<Source> sources = openSources(files, messages);
    report(messages);
    if (sources.empty())
        return false;
    const Recording& first = sources.front().recording();
    Scene scene = Scene::of(first);
    std::vector<SourceId> microphones;
    if (sources.size() > 1 || sources.front().sound() == nullptr || !first.channelFiles.empty()) {
        scene.sources.clear();
        addSources(scene, sources, usualPlace, microphones);
    } else {
        Preferences().addRecentFile(toQt(first.file));
    }
    if (prepare)
        prepare(scene);
    keepTreble(scene);
    m_document.reset(scene, {}, toQt(first.channelFiles.empty() ? first.file.stem() : Path(sources.front().name)));
    m_originFolder = toQt(first.file.parent_path());
    if (!microphones.empty())
        emit microphonesAdded(microphones);
    return true;
}

bool FileActions::openDemo(const QString& name)
{
    const Path folder = toPath(QCoreApplication::applicationDirPath()).parent_path() / "share/periphon/demo";
    return mayDiscard() && openScene(folder / toPath(name + ".periphon"), true);
}

bool FileActions::openScene(const Path& file, bool asCopy, const QStringList& ignored)
{
    try {
        Warnings warnings;
        const std::optional<Scene> scene = waitForFile(&m_window, file, warnings, [file](Warnings& said) {
            Scene read = readScene(file, said, MissingFiles::Keep);
            std::ranges::copy(limitsPassedBy(read), std::back_inserter(said));
            return read;
        });
        if (!scene)
            return false;
        for (const QString& other : ignored)
            warnings.push_back(
                Text::tr("\"%1\" was left out, as a scene opens by itself").arg(toPath(other).filename()));
        m_document.reset(*scene, asCopy ? Path() : file, toQt(file.stem()));
        report(warnings);
        if (!asCopy)
            Preferences().addRecentFile(toQt(file));
        return true;
    } catch (const Error& error) {
        report({error.text()});
        return false;
    }
}

bool FileActions::newScene()
{
    if (!mayDiscard())
        return false;
    m_document.reset({}, {}, tr("Untitled"));
    report({});
    return true;
}

void FileActions::add(const QStringList& files, std::optional<Vector3> place)
{
    if (files.empty() || std::ranges::any_of(files, [](const QString& file) { return isSceneFile(toPath(file)); }))
        return void(open(files));
    setFolder(QFileInfo(files.front()).absolutePath());
    Warnings messages;
    const std::vector<Source> sources = openSources(files, messages);
    if (std::ssize(m_document.scene().sources) + std::ssize(sources) > limits::sources)
        messages.push_back(Text::tr("a scene holds at most %1 sources").arg(limits::sources));
    report(messages);
    SourceId added = 0;
    std::vector<SourceId> microphones;
    m_document.edit(tr("Add audio"), [&](Scene& scene) {
        added = addSources(scene, sources, place.value_or(scene.listener.position + usualPlace), microphones);
    });
    if (added != 0)
        m_document.select({Selection::Kind::Source, added});
    if (!microphones.empty())
        emit microphonesAdded(microphones);
}

std::vector<Source> FileActions::openSources(const QStringList& files, Warnings& messages)
{
    AudioOpener opener(m_window, messages);
    const std::vector<std::vector<Path>> groups = opener.group(absolutePaths(files));
    for (const std::vector<Path>& group : groups) {
        try {
            if (!opener.open(group, &group != &groups.back()))
                return {};
        } catch (const StreamRefused& error) {
            m_notices.post("stream", sentence(error.text()), NoticeBar::Tone::Problem,
                           {tr("Open as plain audio"), [this, file = group.front()] { addPlain(file); }});
        } catch (const Error& error) {
            messages.push_back(error.text());
        }
    }
    std::vector<Source> sources = opener.sources();
    std::ranges::copy(askForMicrophones(m_window, opener.microphoneFiles(), false, messages, opener.chosenTracks()),
                      std::back_inserter(sources));
    return sources;
}

void FileActions::addPlain(const Path& file)
{
    Warnings messages;
    try {
        const Recording recording =
            openRecording(file, Format::named(AudioDecoder(file).channels() == 1 ? "mono" : "stereo"), messages);
        std::vector<SourceId> microphones;
        m_document.edit(tr("Add audio"), [&](Scene& scene) {
            addSources(scene, {Source::of(recording)}, scene.listener.position + usualPlace, microphones);
        });
    } catch (const Error& error) {
        messages.push_back(error.text());
    }
    m_notices.dismiss("stream");
    report(messages);
}

void FileActions::addMicrophones(const QStringList& files, bool oneArray)
{
    if (files.empty())
        return;
    Warnings messages;
    setFolder(QFileInfo(files.front()).absolutePath());
    const std::vector<Source> microphones = askForMicrophones(m_window, absolutePaths(files), oneArray, messages);
    if (std::ssize(m_document.scene().sources) + std::ssize(microphones) > limits::sources)
        messages.push_back(Text::tr("a scene holds at most %1 sources").arg(limits::sources));
    std::vector<SourceId> added;
    m_document.edit(tr("Add microphone"), [&](Scene& scene) { added = placeMicrophones(scene, microphones); });
    report(messages);
    if (added.empty())
        return;
    m_document.select({Selection::Kind::Source, added.back()});
    emit microphonesAdded(added);
}

bool FileActions::openMicrophones(const QStringList& files, const Document::Change& prepare)
{
    if (files.empty() || !mayDiscard())
        return false;
    Warnings messages;
    setFolder(QFileInfo(files.front()).absolutePath());
    const std::vector<Source> microphones = askForMicrophones(m_window, absolutePaths(files), false, messages);
    report(messages);
    if (microphones.empty())
        return false;
    Scene scene;
    const std::vector<SourceId> added = placeMicrophones(scene, microphones);
    prepare(scene);
    keepTreble(scene);
    m_document.reset(scene, {}, toQt(microphones.front().recording().file.stem()));
    m_originFolder = toQt(microphones.front().recording().file.parent_path());
    m_document.select({Selection::Kind::Source, added.front()});
    emit microphonesAdded(added);
    return true;
}

QStringList FileActions::chooseAudio(const QString& title, bool withScenes)
{
    return askForAudio(&m_window, title, m_folder, withScenes);
}

void FileActions::chooseMicrophones(bool oneArray)
{
    addMicrophones(chooseAudio(oneArray ? tr("Choose a File for Each Capsule") : tr("Add Microphones")), oneArray);
}

void FileActions::chooseAndOpen()
{
    open(chooseAudio(tr("Open"), true));
}

void FileActions::chooseAndAdd()
{
    add(chooseAudio(tr("Add Audio")));
}

void FileActions::chooseLayout()
{
    const QString file = QFileDialog::getOpenFileName(&m_window, tr("Open Layout"), m_folder,
                                                      tr("Layouts (%1)").arg("*.json *.asd *.xml *.ambdec *.periphon") +
                                                          ";;" + tr("All files (*)"));
    if (file.isEmpty())
        return;
    Warnings messages;
    try {
        m_document.edit(tr("Change layout"),
                        [&](Scene& scene) { setSpeakers(scene, readLayout(toPath(file), &messages)); });
    } catch (const Error& error) {
        messages.push_back(error.text());
    }
    report(messages);
}

bool FileActions::save()
{
    finishTyping(m_window);
    return m_document.file().empty() ? saveAs() : saveTo(m_document.file());
}

bool FileActions::saveAs()
{
    finishTyping(m_window);
    const QString file = askWhereToSave(&m_window, tr("Save Scene"), toQt(suggestion()), "periphon", tr("Scenes"));
    return !file.isEmpty() && saveTo(toPath(file));
}

bool FileActions::saveTo(const Path& file)
{
    try {
        m_document.save(file);
        setFolder(toQt(file.parent_path()));
        Preferences().setValue("files/output", toQt(file.parent_path()));
        Preferences().addRecentFile(toQt(file));
        m_notices.dismiss("files");
        return true;
    } catch (const Error& error) {
        report({error.text()});
        return false;
    }
}

bool FileActions::mayDiscard()
{
    finishTyping(m_window);
    if (!m_document.isModified())
        return true;
    const int answer = ask(&m_window, tr("Unsaved changes"), tr("Save the changes to “%1”?").arg(m_document.title()),
                           QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

/// Files that are added to a scene may come from a library, so their folder is never proposed.
Path FileActions::suggestion() const
{
    const QStringList folders{toQt(m_document.file().parent_path()), m_originFolder,
                              Preferences().value("files/output").toString(),
                              QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation)};
    const auto usable = std::ranges::find_if(folders, isWritableFolder);
    return toPath(usable != folders.end() ? *usable : QDir::homePath()) / toPath(m_document.title());
}

Path FileActions::exportSuggestion() const
{
    return isWritableFolder(m_exportFolder) ? toPath(m_exportFolder) / toPath(m_document.title()) : suggestion();
}

void FileActions::noteExportFolder(const Path& folder)
{
    m_exportFolder = toQt(folder);
    Preferences().setValue("files/output", m_exportFolder);
}

} // namespace periphon::ui
