#include "Verbs.h"

#include "Terminal.h"
#include "base/Words.h"
#include "engine/analysis/AgreementAnalysis.h"
#include "engine/analysis/Analysis.h"
#include "engine/analysis/MicrophoneAnalysis.h"
#include "engine/analysis/SourceSearch.h"
#include "engine/analysis/TurnAnalysis.h"
#include "engine/offline/Faders.h"
#include "engine/offline/Outputs.h"
#include "engine/offline/Stems.h"
#include "engine/sync/Synchronizer.h"
#include "io/audio/Probe.h"
#include "io/audio/StreamChunk.h"
#include "io/audio/channels/ChannelFiles.h"
#include "io/audio/channels/ChannelMeaning.h"
#include "io/audio/film/SoundTracks.h"
#include "io/file/Interrupts.h"
#include "io/scene/Collect.h"
#include "io/scene/SceneFile.h"
#include "io/scene/SceneLimits.h"
#include "io/setup/LayoutFile.h"
#include "scene/edits/SceneRate.h"
#include "scene/model/Limits.h"
#include "scene/model/SourceNames.h"
#include "scene/settings/Presets.h"
#include "scene/settings/Setting.h"

#include <sstream>
#include <utility>

namespace periphon::cli {

using namespace base;
using namespace dsp;
using namespace space;
using namespace scene;
using namespace io;
using namespace engine;

namespace {

enum class UnknownChannels { Refuse, Accept };

void stopOnSignal(double /*share*/)
{
    throwIfInterrupted();
}

Format formatNamedBy(const std::string& word, const std::vector<std::string>& names)
{
    Warnings warnings;
    Format format = formatFromWord(word, names, &warnings);
    warn(warnings);
    return format;
}

void warnOfIdleSettings(const Scene& scene, const SettingValues& given)
{
    for (const auto& entry : given) {
        const Setting& setting = *findSetting(entry.first);
        const auto fits = [&](const Source& source) { return setting.fits(source.recording().format); };
        const auto applies = [&](const Source& source) { return setting.applies(scene.resolved(source)); };
        if (scene.sources.empty())
            return;
        if (std::ranges::none_of(scene.sources, fits))
            warn({Text::tr("%1 has no effect on recordings of this format").arg(entry.first)});
        else if (std::ranges::none_of(scene.sources, applies))
            warn({Text::tr("%1 has no effect while the other settings are as they are").arg(entry.first)});
    }
}

void warnOfLostTreble(const Scene& scene, const Arguments& arguments)
{
    if (const std::optional<int> rate = rateThatKeepsTreble(scene); rate && !arguments.delivery.rate)
        warn({(isSceneFile(arguments.input) ? Text::tr("%1; write \"rate\": %2 in the scene, or render with --rate %2")
                                            : Text::tr("%1; --rate %2 keeps it"))
                  .arg(lostTreble(scene))
                  .arg(*rate)});
}

void synchronize(Scene& scene)
{
    for (const SyncFinding& finding : synchronizeAll(scene, stopOnSignal)) {
        if (finding.isProblem())
            warn({describeSync(finding)});
        else
            complain(describeSync(finding).english());
    }
}

/// From the list of --channels, which counts from 1.
std::vector<int> pickedChannelsOf(const std::string& list)
{
    std::vector<int> picked;
    std::istringstream words(list + ',');
    for (std::string word; std::getline(words, word, ',');) {
        const std::optional<double> number = parseNumber(word);
        if (!number || *number < 1 || *number > limits::channels || *number != std::floor(*number))
            throw UsageError(Text::tr("--channels takes numbers from 1 to %1 with commas between them, not \"%2\"")
                                 .arg(limits::channels)
                                 .arg(list));
        picked.push_back(static_cast<int>(*number) - 1);
    }
    if (std::ssize(picked) > limits::channels)
        throw UsageError(
            Text::tr("--channels lists %1 channels, and the limit is %2").arg(picked.size()).arg(limits::channels));
    return picked;
}

/// IN, or the mono files that start with it.
Recording openAudio(const Arguments& arguments, const std::optional<Format>& stated, const std::vector<int>& picked,
                    Warnings& warnings)
{
    if (arguments.moreInputs.empty())
        return openRecording(arguments.input, stated, warnings, picked,
                             arguments.track ? std::optional(*arguments.track - 1) : std::nullopt);
    if (arguments.track)
        throw UsageError(Text::tr("a track is chosen from one film, not from a list of files"));
    if (!picked.empty())
        throw UsageError(Text::tr("--channels is for one file; of several, give only those that are wanted"));
    std::vector<Path> files{arguments.input};
    files.insert(files.end(), arguments.moreInputs.begin(), arguments.moreInputs.end());
    if (std::ssize(files) > limits::channels)
        throw UsageError(Text::tr("%1 files are given, and the limit is %2").arg(files.size()).arg(limits::channels));
    return openChannelFiles(stated ? inChannelOrder(files, stated) : files, stated, warnings);
}

void warnOfDoubt(const Scene& scene, const Arguments& arguments)
{
    const Recording& recording = scene.sources.front().recording();
    const std::optional<ChannelDoubt> doubt = doubtAbout(recording);
    if (!doubt)
        return;
    const Text warning = doubt->warningFor(recording);
    if (doubt->kind == ChannelDoubt::Kind::Microphones || doubt->kind == ChannelDoubt::Kind::LeftOut)
        warn({Text::tr("%1. Take some channels with --channels, or say what they are with --from").arg(warning)});
    else if (doubt->kind != ChannelDoubt::Kind::Matrixed)
        warn({Text::tr("%1. Say what it is with --from").arg(warning)});
    else if (!scene.settings.contains("upmix.method") && !arguments.output.empty())
        warn({warning});
}

Scene openInput(const Arguments& arguments, UnknownChannels unknown = UnknownChannels::Refuse)
{
    const SettingValues settings = parseAssignments(arguments.settings);
    const std::optional<Format> stated =
        arguments.from.empty() ? std::nullopt : std::optional(formatNamedBy(arguments.from, Format::inputNames()));
    if (stated && isSceneFile(arguments.input))
        throw UsageError(Text::tr("--from is for audio files; in a scene, each source has its own \"format\""));
    const std::vector<int> picked = arguments.channels ? pickedChannelsOf(*arguments.channels) : std::vector<int>();
    if (arguments.channels && isSceneFile(arguments.input))
        throw UsageError(Text::tr("--channels is for audio files; in a scene, each source has its own \"channels\""));
    if (arguments.track && isSceneFile(arguments.input))
        throw UsageError(Text::tr("--track is for films; in a scene, each source has its own \"track\""));
    if (!arguments.moreInputs.empty() && isSceneFile(arguments.input))
        throw UsageError(
            Text::tr("a scene opens by itself, so \"%1\" is one argument too many").arg(arguments.moreInputs.front()));
    Warnings warnings;
    Scene scene;
    try {
        scene = isSceneFile(arguments.input) ? readScene(arguments.input, warnings)
                                             : Scene::of(openAudio(arguments, stated, picked, warnings));
    } catch (const StreamRefused& error) {
        throw Error(Text::tr("%1. Its audio alone opens as the format mono or stereo").arg(error.text()));
    } catch (const FormatNeeded& error) {
        if (unknown == UnknownChannels::Refuse)
            throw UsageError(Text::tr("%1. Say which with --from, or take some with --channels").arg(error.text()));
        scene = Scene::of(openAudio(arguments, error.recording().format, picked, warnings));
    }
    warn(warnings);
    if (!arguments.preset.empty())
        scene.impose(presetNamed(arguments.preset).values);
    scene.impose(settings);
    if (!stated && !isSceneFile(arguments.input))
        warnOfDoubt(scene, arguments);
    warnOfIdleSettings(scene, settings);
    warn(limitsPassedBy(scene));
    warnOfLostTreble(scene, arguments);
    if (const Source* soloed = sourceCalled(scene, arguments.solo); !arguments.solo.empty())
        scene.soloOnly(soloed != nullptr ? std::string(soloed->name) : arguments.solo);
    if (arguments.synchronize)
        synchronize(scene);
    return arguments.beforeFaders ? beforeFaders(scene) : scene;
}

void printTurns(const Scene& scene, const Arguments& arguments)
{
    std::optional<Vector3> talker;
    if (arguments.knownSpot) {
        const Source* spot = sourceCalled(scene, *arguments.knownSpot);
        if (spot == nullptr || spot->spot() == nullptr || spot->path.size() > 1)
            throw UsageError(Text::tr("no spot that stands still is called \"%1\"").arg(*arguments.knownSpot));
        talker = spot->path.front().value;
    }
    const std::vector<TurnEstimate> estimates = estimateTurns(scene, talker, stopOnSignal);
    std::puts("microphone,yaw,margin,talkers");
    for (const TurnEstimate& estimate : estimates) {
        const std::string name = csvName(scene.find(estimate.microphone)->name);
        if (estimate.yaw) {
            std::printf("%s,%ld,%.0f,%d\n", name.c_str(), std::lround(*estimate.yaw), estimate.margin,
                        estimate.talkers);
        } else {
            std::printf("%s,,,%d\n", name.c_str(), estimate.talkers);
            warn({Text::tr("the turn of \"%1\" cannot be told: %2")
                      .arg(scene.find(estimate.microphone)->name)
                      .arg(estimate.doubt)});
        }
    }
}

void printAgreement(const Scene& scene, const Arguments& arguments)
{
    const auto isMeasurable = [&](const Source& source) { return hasAgreement(scene, source); };
    if (std::ranges::none_of(scene.sources, isMeasurable))
        throw UsageError(Text::tr("\"%1\" has no spot with two recorded microphones").arg(arguments.input));
    std::puts("spot,agree,clarity");
    for (const Source& spot : scene.sources) {
        if (!isMeasurable(spot))
            continue;
        const SpotAgreement measured = measureAgreement(scene, spot, stopOnSignal);
        std::printf("%s,%s,%.1f\n", csvName(spot.name).c_str(), measured.agreement.holds() ? "true" : "false",
                    measured.agreement.clarity);
        if (!measured.agreement.holds())
            warn({disagreement(scene, spot, measured)});
    }
}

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

/// The output format that leaves the input's sounds where they are.
Format ownFormat(const Arguments& arguments, const Scene& scene)
{
    const Format format =
        isSceneFile(arguments.input) ? Format::of(scene.speakers) : scene.sources.front().recording().format;
    if (format.kind == Format::Kind::AFormat || format.kind == Format::Kind::Array)
        return Format::of(Format::Kind::Ambix);
    return format.isBed() ? Format::of(format.layout) : format;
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
    const Scene scene = openInput(arguments, UnknownChannels::Accept);
    write(stemsOf(scene, ownFormat(arguments, scene), arguments.direct, arguments.ambient), arguments);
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

void analyze(const Arguments& arguments)
{
    const Scene scene = openInput(arguments);
    if (const bool details = arguments.delivery.loudnessDetails; details || arguments.delivery.loudness) {
        const Format own = ownFormat(arguments, scene);
        const Format format = own.isDirac() ? Format::of(Format::Kind::Ambix) : own;
        Warnings warnings;
        printLoudness({{arguments.input, measureLoudness(scene, format, details, warnings, stopOnSignal)}}, details);
        return warn(warnings);
    }
    if (arguments.agreement)
        return printAgreement(scene, arguments);
    if (arguments.sources || arguments.turns) {
        if (locatingBeams(scene).empty())
            throw UsageError(
                Text::tr("\"%1\" has no beamformers with B-format, A-format or array recordings").arg(arguments.input));
        if (arguments.turns)
            return printTurns(scene, arguments);
        std::puts("x,y,z");
        for (const Vector3& place : findSources(scene, mapFloor(scene, stopOnSignal), stopOnSignal))
            std::printf("%.3f,%.3f,%.3f\n", place.x, place.y, place.z);
        return;
    }
    const Framing framing = Framing::forRate(scene.rate());
    const Bands bands = diracBands(framing);
    AnalysisSinks sinks;
    if (arguments.speech) {
        std::puts("time,speech");
        sinks.speech = [&](HopIndex frame, float probability) {
            std::printf("%.4f,%.4f\n", framing.startOf(frame), probability);
        };
    } else {
        std::puts("time,frequency,azimuth,elevation,diffuseness,level_db");
        sinks.tiles = [&](HopIndex frame, ConstSamples /*power*/, const std::vector<Tile>& tiles) {
            for (int band = 0; band < bands.count(); ++band)
                std::printf("%.4f,%.0f,%.2f,%.2f,%.4f,%.2f\n", framing.startOf(frame), bands.centreHz(band),
                            tiles[band].direction.azimuth(), tiles[band].direction.elevation(), tiles[band].diffuseness,
                            dbFromPower(std::max(tiles[band].energy, tinyPower)));
        };
    }
    warn(isSceneFile(arguments.input)
             ? analyzeMix(scene, sinks, stopOnSignal)
             : analyzeRecording(scene.sources.front().recording(), scene.resolved(), sinks, stopOnSignal));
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
                unknown ? "unknown" : recording.format.name().c_str(), recording.channels, recording.rate,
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
