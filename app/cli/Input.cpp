#include "Input.h"

#include "Terminal.h"
#include "base/Words.h"
#include "engine/offline/Faders.h"
#include "engine/sync/Synchronizer.h"
#include "io/audio/AudioDecoder.h"
#include "io/audio/Probe.h"
#include "io/audio/StreamChunk.h"
#include "io/audio/channels/ChannelFiles.h"
#include "io/audio/channels/ChannelMeaning.h"
#include "io/file/Interrupts.h"
#include "io/scene/SceneFile.h"
#include "io/scene/SceneLimits.h"
#include "io/setup/LayoutFile.h"
#include "scene/edits/SceneRate.h"
#include "scene/model/Limits.h"
#include "scene/model/SourceNames.h"
#include "scene/settings/Presets.h"
#include "scene/settings/Setting.h"

#include <numeric>
#include <sstream>

namespace periphon::cli {

using namespace base;
using namespace dsp;
using namespace space;
using namespace scene;
using namespace io;
using namespace engine;

namespace {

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
    for (const Path& file : files)
        if (const int channels = AudioDecoder(file).channels(); channels != 1)
            throw UsageError(Text::tr("several inputs must each be one channel of a recording, but \"%1\" has %2")
                                 .arg(file)
                                 .arg(channels));
    return openChannelFiles(stated ? inChannelOrder(files, stated) : files, stated, warnings);
}

/// The recording with all of its file's channels, in the file's own order and not decoded.
Recording asStored(const Recording& recording, Warnings& warnings)
{
    if (recording.pickedChannels.empty() && recording.format.kind != Format::Kind::MidSide)
        return recording;
    Format format = Format::unplaced(recording.channelsOfFile());
    if (recording.format.kind == Format::Kind::Speakers && recording.channels == recording.channelsOfFile())
        for (int channel = 0; channel < recording.channels; ++channel)
            format.layout.speakers[recording.pickedChannels[channel]] = recording.format.layout[channel];
    std::vector<int> all(recording.channelsOfFile());
    std::iota(all.begin(), all.end(), 0);
    return openRecording(recording.file, format, warnings, all, recording.track);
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

} // namespace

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

void synchronize(Scene& scene)
{
    for (const SyncFinding& finding : synchronizeAll(scene, stopOnSignal)) {
        if (finding.isProblem())
            warn({describeSync(finding)});
        else
            complain(describeSync(finding).english());
    }
}

Scene openInput(const Arguments& arguments, UnknownChannels unknown)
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
    const bool isOneWholeFile = !isSceneFile(arguments.input) && arguments.moreInputs.empty() && picked.empty();
    const bool isAsStored = unknown == UnknownChannels::TakeAllAsStored && isOneWholeFile;
    if (Warnings repeated; isAsStored && !(stated && stated->kind == Format::Kind::MidSide))
        scene = Scene::of(asStored(scene.sources.front().recording(), repeated));
    warn(warnings);
    if (!arguments.preset.empty())
        scene.impose(presetNamed(arguments.preset).values);
    scene.impose(settings);
    if (!stated && !isSceneFile(arguments.input) && !isAsStored)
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

Format ownFormat(const Arguments& arguments, const Scene& scene)
{
    const Format format =
        isSceneFile(arguments.input) ? Format::of(scene.speakers) : scene.sources.front().recording().format;
    if (format.kind == Format::Kind::AFormat || format.kind == Format::Kind::Array)
        return Format::of(Format::Kind::Ambix);
    return format.isBed() ? Format::of(format.layout) : format;
}

} // namespace periphon::cli
