#include "Verbs.h"

#include "Input.h"
#include "Terminal.h"
#include "base/Words.h"
#include "engine/offline/Faders.h"
#include "engine/offline/Outputs.h"
#include "engine/offline/Stems.h"
#include "io/audio/Probe.h"
#include "io/audio/film/SoundTracks.h"
#include "io/file/Interrupts.h"
#include "io/scene/Collect.h"
#include "io/scene/SceneFile.h"
#include "io/setup/LayoutFile.h"
#include "scene/edits/SceneRate.h"
#include "scene/model/Limits.h"
#include "scene/settings/Setting.h"

#include <utility>

namespace periphon::cli {

using namespace base;
using namespace dsp;
using namespace space;
using namespace scene;
using namespace io;
using namespace engine;

namespace {

void printTracks(const Arguments& arguments)
{
    if (isSceneFile(arguments.input))
        throw UsageError(Text::tr("--track is for films; in a scene, each source has its own \"track\""));
    std::vector<SoundTrack> tracks = soundTracksOf(arguments.input);
    if (tracks.empty()) {
        const Recording plain = openInput(arguments, UnknownChannels::Accept).sources.front().recording();
        const bool unknown = plain.format == Format::unplaced(plain.channels);
        tracks.push_back({.layout = unknown ? "" : plain.format.name(), .channels = plain.channels, .isMain = true});
    }
    std::puts("track,language,title,codec,layout,channels,mono_tracks,main");
    for (int number = 1; const SoundTrack& track : tracks) {
        const std::vector<int>& mono = track.monoTracks;
        const std::string range =
            mono.empty() ? "" : std::to_string(mono.front() + 1) + "-" + std::to_string(mono.back() + 1);
        std::printf("%d,%s,%s,%s,%s,%d,%s,%s\n", number++, csvName(track.language).c_str(),
                    csvName(track.title).c_str(), track.codec.c_str(), track.layout.c_str(), track.channels,
                    range.c_str(), track.isMain ? "true" : "false");
    }
}

void protectInputs(const Path& output, const Arguments& arguments)
{
    for (const std::string& input : {arguments.input, arguments.from, arguments.to})
        if (std::error_code failure; std::filesystem::equivalent(input, output, failure))
            throw UsageError(cannotWrite(output, Text::tr("it is one of the inputs")).text());
}

void write(const std::vector<ExportFile>& files, const Arguments& arguments)
{
    const Scene& scene = files.front().scene;
    const Delivery delivery = deliveryOf(arguments.delivery, scene);
    for (const Path& file : filesWritten(files, delivery))
        protectInputs(file, arguments);
    if (!isFilmName(files.front().file) && !isFilmName(files.back().file) && delivery.encoding.film != FilmOutput())
        throw UsageError(Text::tr("--codec, --keep-sound and --picture are for a film: .mkv, .mov or .mp4"));
    ProgressLine line;
    const ExportReport report = exportFiles(files, arguments.threads, std::ref(line), delivery);
    line.clear();
    printReport(report, delivery, scene);
}

/// Says which of a setting's values need version 2 of the scene file.
std::string versionNote(const Setting& setting)
{
    std::string newer;
    for (const Setting::Choice& choice : setting.choices)
        if (choice.version > 1)
            newer += " " + choice.name;
    return setting.version > 1 ? " Version 2." : newer.empty() ? "" : " Version 2:" + newer + ".";
}

} // namespace

void render(const Arguments& arguments)
{
    if (arguments.output.empty() && !arguments.delivery.measureOnly)
        throw UsageError(Text::tr("--output is required, unless --measure is given"));
    const Path output = arguments.output.empty() ? Path(arguments.input).stem() += ".wav" : Path(arguments.output);
    std::vector<std::string> names = Format::outputNames();
    names.emplace_back("speakers");
    const std::optional<Format> named =
        lowerCase(arguments.to) == "speakers" ? std::nullopt : std::optional(formatNamedBy(arguments.to, names));
    const Scene scene = openInput(arguments);
    const Format format = named.value_or(Format::of(scene.speakers));
    if (arguments.stems == "spots" && named && named->channels() > 1)
        warn({Text::tr("--to has no effect, as the tracks of spots are mono")});
    if (arguments.stems == "spots")
        write(tracksOfSpots(scene, output), arguments);
    else if (arguments.stems == "sources")
        write(stemsOfSources(scene, format, output), arguments);
    else
        write({{scene, format, output}}, arguments);
}

void split(const Arguments& arguments)
{
    const bool byRoom = !arguments.direct.empty() || !arguments.ambient.empty();
    const bool byDialogue = !arguments.dialogue.empty() || !arguments.background.empty();
    if (byRoom == byDialogue || arguments.direct.empty() != arguments.ambient.empty())
        throw UsageError(Text::tr("split needs either --direct and --ambient, or --dialogue, --background or both"));
    const Scene scene = openInput(arguments, UnknownChannels::TakeAllAsStored);
    const Format format = ownFormat(arguments, scene);
    std::vector<ExportFile> stems = byRoom ? stemsOf(scene, format, arguments.direct, arguments.ambient)
                                           : dialogueStemsOf(scene, format, arguments.dialogue, arguments.background);
    std::erase_if(stems, [](const ExportFile& stem) { return stem.file.empty(); });
    write(stems, arguments);
}

void spot(const Arguments& arguments)
{
    const SettingValues settings = parseAssignments(arguments.settings);
    Warnings warnings;
    std::vector<Recording> beams;
    beams.reserve(arguments.beams.size());
    for (const std::string& file : arguments.beams)
        beams.push_back(openRecording(file, Format::named("mono"), warnings));
    Scene scene = spotOfBeams(beams);
    warn(warnings);
    warnOfLostTreble(scene, arguments);
    synchronize(scene);
    scene.impose(settings);
    scene.soloOnly(scene.sources.back().name);
    write({{scene, *Format::named("mono"), arguments.output}}, arguments);
}

void info(const Arguments& arguments)
{
    if (arguments.listTracks)
        return printTracks(arguments);
    const Scene scene = openInput(arguments, UnknownChannels::Accept);
    const bool isScene = isSceneFile(arguments.input);
    const Recording recording =
        isScene ? Recording{{}, Format::of(scene.speakers), scene.speakers.size(), scene.rate(), scene.frames()}
                : scene.sources.front().recording();
    const bool unknown = !isScene && recording.format == Format::unplaced(recording.channels);
    std::printf("{\"format\": \"%s\", \"channels\": %d, \"rate\": %d, \"frames\": %lld}\n",
                unknown ? "unknown" : recording.format.name().c_str(),
                arguments.channels ? recording.channels : recording.channelsOfFile(), recording.rate,
                static_cast<long long>(recording.frames));
}

void collectFiles(const Arguments& arguments)
{
    ProgressLine line;
    collect(openInput(arguments),
            Path(arguments.output) / Path(arguments.input).filename().replace_extension(".periphon"), std::ref(line));
}

void convertLayout(const Arguments& arguments)
{
    parseAssignments(arguments.settings);
    protectInputs(arguments.output, arguments);
    if (const std::string suffix = suffixOf(arguments.output); !suffix.empty() && suffix != ".json")
        throw UsageError(
            cannotWrite(arguments.output, Text::tr("layouts are written as IEM JSON, so end its name in .json"))
                .text());
    writeIemLayout(formatNamedBy(arguments.input, Layout::names()).layout, arguments.output);
}

void listSettings(const Arguments& arguments)
{
    parseAssignments(arguments.settings);
    std::optional<Setting::Topic> topic;
    for (const Setting& setting : settingTable()) {
        if (std::exchange(topic, setting.topic) != setting.topic)
            std::printf(arguments.markdown ? "\n## %s\n\n| Key | Values | Default | Meaning |\n|---|---|---|---|\n"
                                           : "\n%s\n",
                        topicLabel(setting.topic).english().c_str());
        const std::string value = formatValue(setting.defaultValue());
        std::printf(arguments.markdown ? "| `%s` | %s | %s | %s |\n" : "  %s  (%s; default %s)\n      %s\n",
                    setting.key.c_str(), setting.allowedValues().c_str(), value.empty() ? "none" : value.c_str(),
                    (setting.help.english() + versionNote(setting)).c_str());
    }
}

} // namespace periphon::cli
