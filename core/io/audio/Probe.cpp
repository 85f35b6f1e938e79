#include "io/audio/Probe.h"

#include "dsp/simd/Kernels.h"
#include "io/audio/AudioDecoder.h"
#include "io/audio/StreamChunk.h"
#include "io/audio/channels/ChannelFiles.h"
#include "io/audio/channels/ChannelMeaning.h"
#include "io/audio/channels/FormatGuess.h"
#include "io/audio/codecs/ChannelOrder.h"
#include "io/audio/codecs/Comments.h"
#include "io/audio/film/Timecode.h"
#include "scene/model/Limits.h"

#include <numeric>

namespace periphon::io {

using namespace base;
using namespace dsp;
using namespace space;
using namespace scene;

namespace {

bool isWholeFile(const Recording& recording)
{
    return recording.pickedChannels.empty() && recording.channelFiles.empty();
}

/// The start of a sentence that says how many channels the recording has.
Text channelCountOf(const Recording& recording)
{
    if (!recording.channelFiles.empty())
        return Text::tr("the list that starts with \"%1\" has %2 files").arg(recording.file).arg(recording.channels);
    return (isWholeFile(recording) ? Text::tr("\"%1\" has %2 channels")
                                   : Text::tr("%2 channels are picked from \"%1\""))
        .arg(recording.file)
        .arg(recording.channels);
}

void checkField(const Recording& recording, Warnings& warnings)
{
    const Convention convention = *recording.format.convention();
    if (const int order = ambisonicOrder(convention, recording.channels - (recording.hasHeadLockedPair() ? 2 : 0));
        order > 1)
        warnings.push_back(
            Text::tr("\"%1\" is Ambisonics of order %2; only the first order is used").arg(recording.file).arg(order));
    if (recording.channels < fieldChannels || isSilent(toAmbix(convention, recording.channels).column(3)))
        return;
    if (const std::optional<Format> likely = likelierConvention(recording))
        warnings.push_back(Text::tr("\"%1\" is taken as %2, but its levels are those of %3")
                               .arg(recording.file)
                               .arg(recording.format.name())
                               .arg(likely->name()));
}

void checkFormat(const Recording& recording, Warnings& warnings)
{
    if (recording.format.convention())
        checkField(recording, warnings);
    if (recording.format.isUnfinished())
        warnings.push_back(
            Text::tr("the array in \"%1\" takes no part until its capsules are given").arg(recording.file));
    const std::vector<Vector3>& capsules = recording.format.capsules;
    if (const auto far = std::ranges::max_element(capsules, {}, &Vector3::length);
        far != capsules.end() && far->length() > limits::arrayMetres)
        warnings.push_back(Text::tr("capsule %1 of \"%2\" is %3 m from the array's origin, and the limit is %4 m; "
                                    "make it a microphone of its own")
                               .arg(far - capsules.begin() + 1)
                               .arg(recording.file)
                               .arg(std::ceil(10 * far->length()) / 10)
                               .arg(limits::arrayMetres));
}

void checkCapsules(const Recording& recording)
{
    const auto capsules = recording.format.capsules.size();
    if (recording.format.isUnfinished() && !recording.format.fits(recording.channels))
        throw UsageError(
            Text::tr("%1, but an array has from 2 to %2").arg(channelCountOf(recording)).arg(limits::capsules));
    if (!recording.format.fits(recording.channels))
        throw UsageError(Text::tr("%1, but the array has %2 capsules").arg(channelCountOf(recording)).arg(capsules));
    if (capsules > limits::capsules)
        throw UsageError(
            Text::tr("the array has %1 capsules, and the limit is %2").arg(capsules).arg(limits::capsules));
}

Text askForFormat(const Recording& recording)
{
    Text choices;
    for (const Format& format : formatsFor(recording)) {
        const Text choice = format.kind == Format::Kind::Array ? Text::tr("an array's XML file")
                            : Format::named(format.name())     ? Text::verbatim(format.name())
                                                               : Text::tr("a layout file");
        choices = choices.empty() ? choice : Text::tr("%1, %2").arg(choices).arg(choice);
    }
    if (const std::optional<ChannelDoubt> doubt = doubtAbout(recording))
        return Text::tr("%1; its %2 channels could be: %3").arg(doubt->cause).arg(recording.channels).arg(choices);
    return (isWholeFile(recording) ? Text::tr("%1, and no tag says what they mean; it could be: %2")
                                   : Text::tr("%1, and their number does not say what they mean; it could be: %2"))
        .arg(channelCountOf(recording))
        .arg(choices);
}

void pickChannels(Recording& recording, const std::vector<int>& picked)
{
    std::vector<int> all(recording.channels);
    std::iota(all.begin(), all.end(), 0);
    if (picked.empty() || picked == all)
        return;
    if (const int highest = std::ranges::max(picked); highest >= recording.channels)
        throw NoSuchChannel(Text::tr("%1, so there is no channel %2").arg(channelCountOf(recording)).arg(highest + 1),
                            recording.channels);
    recording.pickedChannels = picked;
    recording.fileChannels = recording.channels;
    recording.channels = static_cast<int>(picked.size());
}

/// Returns the format. Where the file names that format's channels and none are picked, it picks them in its order.
std::optional<Format> takeNamedChannels(Recording& recording, const AudioDecoder& decoder,
                                        const std::optional<Format>& stated, const std::vector<int>& picked)
{
    if (!std::ranges::is_sorted(decoder.order().bits))
        recording.sceneVersion = std::max(recording.sceneVersion, decoder.order().sceneVersion);
    if (!isWholeFile(recording))
        return stated ? stated : meaningOfPicked(recording.file, decoder, picked).format;
    const ChannelMeaning meaning = stated ? ChannelMeaning{stated, channelsOfFormat(recording.file, decoder, *stated)}
                                          : meaningOf(recording.file, decoder);
    if (stated && !picked.empty() && !meaning.channels.empty()) {
        // All channels in their own order overrule the names, so that choice has to be kept.
        recording.pickedChannels = picked;
        recording.fileChannels = recording.channels;
    } else {
        pickChannels(recording, meaning.channels);
    }
    return meaning.format;
}

Recording joinChannelFiles(const std::vector<Path>& files, Warnings& warnings)
{
    Recording recording{files.at(0), {}, static_cast<int>(files.size())};
    for (const Path& file : files) {
        const Recording& channel =
            recording.channelFiles.emplace_back(openRecording(file, Format::named("mono"), warnings));
        recording.rate = recording.channelFiles.front().rate;
        recording.frames = std::max(recording.frames, channel.framesAt(recording.rate));
    }
    return recording;
}

/// A stored scene may state the format that a broadcast starts in, that a bitstream poses as, or that the first of a
/// master's mono tracks has. It still opens, with those channels.
void pickOpeningChannels(Recording& recording, const Format& stated, const std::vector<int>& opening,
                         Warnings& warnings)
{
    if (!isWholeFile(recording) || opening.empty() || stated.fits(recording.channels) ||
        !stated.fits(static_cast<int>(opening.size())))
        return;
    warnings.push_back(Text::tr("%1, but is stated to be %2, so that takes only %3 of them")
                           .arg(channelCountOf(recording))
                           .arg(stated.name())
                           .arg(opening.size()));
    pickChannels(recording, opening);
}

/// Throws if there is no format, or if it does not fit the recording's channels.
void assignFormat(Recording& recording, const std::optional<Format>& format)
{
    if (!format) {
        recording.format = Format::unplaced(recording.channels);
        throw FormatNeeded(recording);
    }
    recording.format = *format;
    if (format->isStream() && !isWholeFile(recording))
        throw UsageError(
            Text::tr("%1, but a %2 stream must be one whole file").arg(channelCountOf(recording)).arg(format->name()));
    if (format->isDirac() && recording.channels <= 2)
        recording.format.kind = recording.channels == 1 ? Format::Kind::Dirac : Format::Kind::StereoDirac;
    if (format->kind == Format::Kind::Array)
        checkCapsules(recording);
    if (!recording.format.fits(recording.channels))
        throw UsageError(
            Text::tr("%1, but %2 has %3").arg(channelCountOf(recording)).arg(format->name()).arg(format->channels()));
}

} // namespace

FormatNeeded::FormatNeeded(const Recording& recording) : UsageError(askForFormat(recording)), m_recording(recording) {}

Recording openRecording(const Path& file, const std::optional<Format>& stated, Warnings& warnings,
                        const std::vector<int>& pickedChannels, std::optional<int> track)
{
    const AudioDecoder decoder(file, track);
    Recording recording = decoder.recording();
    pickChannels(recording, pickedChannels);
    if (stated)
        pickOpeningChannels(recording, *stated, decoder.openingChannels(), warnings);
    assignFormat(recording, takeNamedChannels(recording, decoder, stated, pickedChannels));

    warnings.insert(warnings.end(), decoder.notices().begin(), decoder.notices().end());
    if (!stated && !isWholeFile(recording) && (findChunk(file, "dirc") || findChunk(file, "cues")))
        warnings.push_back(
            Text::tr("\"%1\" is a stream, but the channels picked from it play as plain audio").arg(file));
    if (recording.format.isStream())
        ChunkReader(recording, ChunkShape::of(recording)).verify();
    if (hasResidual(recording))
        ChunkReader(recording, ChunkShape::residual(recording.rate)).verify();
    checkFormat(recording, warnings);
    return recording;
}

Recording openChannelFiles(const std::vector<Path>& files, const std::optional<Format>& stated, Warnings& warnings)
{
    std::optional<ChannelSet> set = stated ? std::nullopt : ChannelSet::of(files);
    if (Warnings ignored; set && set->lacksConvention)
        set->takeAs(conventionByLevels(joinChannelFiles(set->files, ignored)));
    Recording recording = joinChannelFiles(set ? set->files : files, warnings);
    assignFormat(recording, set ? set->format : stated ? stated : usualFormat(recording.channels));
    if (stated && stated->kind != Format::Kind::Array && inChannelOrder(files, stated) != files)
        warnings.push_back(Text::tr("\"%1\" and the files after it play in the order given, though their names say "
                                    "that %2 has them in another")
                               .arg(recording.file)
                               .arg(stated->name()));
    checkFormat(recording, warnings);
    return recording;
}

Recording reopenRecording(const Recording& recording, const std::optional<Format>& stated, Warnings& warnings)
{
    return recording.channelFiles.empty()
               ? openRecording(recording.file, stated, warnings, recording.pickedChannels, recording.track)
               : openChannelFiles(recording.files(), stated, warnings);
}

Recording withTrack(const Recording& recording, int track, Warnings& warnings)
{
    const int channels = AudioDecoder(recording.file, track).channels();
    if (channels == recording.channelsOfFile() && (!isWholeFile(recording) || !recording.format.isBed()))
        return openRecording(recording.file, recording.format, warnings, recording.pickedChannels, track);
    try {
        return openRecording(recording.file, std::nullopt, warnings, {}, track);
    } catch (const FormatNeeded& untagged) {
        warnings.push_back(untagged.text());
        return untagged.recording();
    }
}

Text differentChannels(const Recording& recording, int channelsOfSource)
{
    return Text::tr("%1, but the rest of its source has %2").arg(channelCountOf(recording)).arg(channelsOfSource);
}

std::optional<double> timeReferenceOf(const Path& file)
{
    constexpr int offset = 338;
    std::optional<FrameCount> frames = readComments(FileView(file)).timeReference;
    const ChunkList chunks{FileView(file)};
    if (const std::string broadcast = chunks.content("bext", offset + 8); broadcast.size() == offset + 8)
        frames = chunks.number(broadcast, offset, 4) | chunks.number(broadcast, offset + 4, 4) << 32;
    if (!frames && chunks.kind() == ChunkList::Kind::None)
        return timecodeOf(FileView(file));
    // Some programs leave this field uninitialised, so an implausible time is ignored.
    const double seconds = frames ? double(*frames) / AudioDecoder(file).rate() : -1;
    return seconds >= 0 && seconds <= limits::seconds ? std::optional(seconds) : std::nullopt;
}

std::vector<Format> formatsFor(const Recording& recording)
{
    std::vector<Format> formats;
    for (const std::string& name : Format::inputNames())
        if (const Format format = *Format::named(name);
            format.fits(recording.channels) &&
            (!format.isStream() ||
             (isWholeFile(recording) && findChunk(recording.file, format.isDirac() ? "dirc" : "cues"))))
            formats.push_back(format);
    constexpr int usualRing = 16; // as often a ring or a dome as 9.1.6
    if (std::ranges::none_of(formats, &Format::isBed) || recording.channels == usualRing)
        formats.push_back(Format::unplaced(recording.channels));
    // Up to six channels have many meanings as it is, so the rarer beds among them open by name or by their tags only.
    for (const std::string& name : Layout::allNames())
        if (const Format bed = *Format::named(name);
            recording.channels > 6 && bed.fits(recording.channels) && std::ranges::count(formats, bed) == 0)
            formats.push_back(bed);
    if (recording.channels > 1 && recording.channels <= limits::capsules)
        formats.push_back(recording.format.kind == Format::Kind::Array ? recording.format : Format::array({}));
    return formats;
}

Recording replacementFor(const Recording& old, const std::vector<Path>& files, Warnings& warnings)
{
    Recording replacement;
    if (files.size() > 1)
        replacement = openChannelFiles(inChannelOrder(files, old.format), old.format, warnings);
    else if (AudioDecoder(files.at(0)).channels() == old.channels)
        replacement = openRecording(files.front(), old.format, warnings);
    else
        replacement = openRecording(files.front(), old.format, warnings, old.pickedChannels);
    if (replacement.channels != old.channels)
        throw UsageError(
            Text::tr("%1, but what it is to replace has %2").arg(channelCountOf(replacement)).arg(old.channels));
    return replacement;
}

} // namespace periphon::io
