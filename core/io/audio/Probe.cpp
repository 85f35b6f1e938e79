#include "io/audio/Probe.h"

#include "dsp/simd/Kernels.h"
#include "io/audio/AudioReader.h"
#include "io/audio/FormatTag.h"
#include "io/audio/StreamChunk.h"
#include "io/audio/codecs/Comments.h"
#include "scene/model/Limits.h"
#include "space/microphones/Directivity.h"

namespace periphon::io {

using namespace base;
using namespace dsp;
using namespace space;
using namespace scene;

namespace {

std::optional<Format> formatFromTags(const Path& file, const AudioDecoder& decoder)
{
    const int channels = decoder.channels();
    if (channels <= 2 && findChunk(file, "dirc"))
        return Format::of(channels == 1 ? Format::Kind::Dirac : Format::Kind::StereoDirac);
    if (channels == 2 && findChunk(file, "cues"))
        return Format::of(Format::Kind::Parametric);
    if (std::optional<Format> tagged = readFormatTag(file); tagged && tagged->fits(channels))
        return tagged;
    for (const Format::Kind kind : {Format::Kind::Ambix, Format::Kind::N3d, Format::Kind::Fuma})
        if (const Format field = Format::of(kind); field.convention() == decoder.convention() && field.fits(channels))
            return field;
    if (decoder.isAmb() || suffixOf(file) == ".amb")
        return Format::of(Format::Kind::Fuma);
    // Most programs tag any four channels as quad, and a lone channel's place is of no use.
    constexpr std::uint32_t quadMask = 0x33;
    if (channels > 2 && decoder.mask() != quadMask)
        if (std::optional<Layout> layout = Layout::fromMask(decoder.mask(), channels))
            return Format::of(*layout);
    for (const char* usual : {"mono", "stereo", "5.1", "7.1", "7.1.4"})
        if (Format::named(usual)->channels() == channels)
            return Format::named(usual);
    return std::nullopt;
}

/// The power of channels 2 to 4 together against the first, in excerpts from all over. Nothing for silence.
std::optional<double> dipolesOverPressure(const Recording& recording)
{
    constexpr int excerpts = 12;
    AudioReader reader(recording, recording.rate);
    AudioBuffer excerpt(fieldChannels, recording.rate / 4);
    const FrameCount step = std::max<FrameCount>(excerpt.frames(), recording.frames / excerpts);
    double pressure = 0;
    double dipoles = 0;
    for (FrameCount from = 0; from < recording.frames; from += step) {
        reader.read(from, excerpt.frames(), excerpt);
        for (int channel = 0; channel < fieldChannels; ++channel)
            (channel == 0 ? pressure : dipoles) += dot(excerpt[channel], excerpt[channel]);
    }
    return pressure > 0 && dipoles > 0 ? std::optional(dipoles / pressure) : std::nullopt;
}

/// Whatever the directions of the sounds, that ratio is 1 in AmbiX, 2 in FuMa and 3 in N3D.
double misfit(Format::Kind kind, double ratio)
{
    return std::abs(std::log(ratio / (kind == Format::Kind::Ambix ? 1 : kind == Format::Kind::Fuma ? 2 : 3)));
}

Format likeliestConvention(double ratio, int channels)
{
    std::vector kinds{Format::Kind::Ambix, Format::Kind::Fuma, Format::Kind::N3d};
    std::erase_if(kinds, [&](Format::Kind kind) { return !Format::of(kind).fits(channels); });
    return Format::of(std::ranges::min(kinds, {}, [&](Format::Kind kind) { return misfit(kind, ratio); }));
}

void checkField(const Recording& recording, Warnings& warnings)
{
    const Convention convention = *recording.format.convention();
    if (const int order = ambisonicOrder(convention, recording.channels); order > 1)
        warnings.push_back(
            Text::tr("\"%1\" is Ambisonics of order %2; only the first order is used").arg(recording.file).arg(order));
    if (recording.channels < fieldChannels || isSilent(toAmbix(convention, recording.channels).column(3)))
        return;
    const std::optional<double> ratio = dipolesOverPressure(recording);
    if (!ratio || misfit(recording.format.kind, *ratio) < 0.35)
        return;
    const Format likely = likeliestConvention(*ratio, recording.channels);
    if (likely != recording.format)
        warnings.push_back(Text::tr("\"%1\" is taken as %2, but its levels are those of %3")
                               .arg(recording.file)
                               .arg(recording.format.name())
                               .arg(likely.name()));
}

void checkCapsules(const Recording& recording)
{
    const auto capsules = recording.format.capsules.size();
    if (!recording.format.fits(recording.channels))
        throw UsageError(Text::tr("\"%1\" has %2 channels, but the array has %3 capsules")
                             .arg(recording.file)
                             .arg(recording.channels)
                             .arg(capsules));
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
    return Text::tr("\"%1\" has %2 channels, and no tag says what they mean; it could be: %3")
        .arg(recording.file)
        .arg(recording.channels)
        .arg(choices);
}

} // namespace

FormatNeeded::FormatNeeded(const Recording& recording) : UsageError(askForFormat(recording)), m_recording(recording) {}

Recording openRecording(const Path& file, const std::optional<Format>& stated, Warnings& warnings)
{
    const AudioDecoder decoder(file);
    Recording recording{file, Format::unplaced(decoder.channels()), decoder.channels(), decoder.rate(),
                        decoder.frames()};
    const std::optional<Format> format = stated ? stated : formatFromTags(file, decoder);
    if (!format)
        throw FormatNeeded(recording);
    recording.format = *format;
    if (format->isDirac() && recording.channels <= 2)
        recording.format.kind = recording.channels == 1 ? Format::Kind::Dirac : Format::Kind::StereoDirac;
    if (format->kind == Format::Kind::Array)
        checkCapsules(recording);
    if (!recording.format.fits(recording.channels))
        throw UsageError(Text::tr("\"%1\" has %2 channels, but %3 has %4")
                             .arg(file)
                             .arg(recording.channels)
                             .arg(format->name())
                             .arg(format->channels()));

    warnings.insert(warnings.end(), decoder.notices().begin(), decoder.notices().end());
    if (format->isStream())
        ChunkReader(recording, ChunkShape::of(recording)).verify();
    if (hasResidual(recording))
        ChunkReader(recording, ChunkShape::residual(recording.rate)).verify();
    if (format->convention())
        checkField(recording, warnings);
    return recording;
}

Recording openCapsules(const std::vector<Path>& files, const std::vector<Vector3>& capsules, Warnings& warnings)
{
    if (files.size() != capsules.size() || files.empty())
        throw UsageError(
            Text::tr("there are %1 files, but the array has %2 capsules").arg(files.size()).arg(capsules.size()));
    Recording array{files.front(), Format::array(capsules), static_cast<int>(files.size())};
    checkCapsules(array);
    for (const Path& file : files) {
        const Recording& capsule =
            array.channelFiles.emplace_back(openRecording(file, Format::named("mono"), warnings));
        array.rate = array.channelFiles.front().rate;
        array.frames = std::max(array.frames, capsule.framesAt(array.rate));
    }
    return array;
}

std::optional<double> timeReferenceOf(const Path& file)
{
    constexpr int offset = 338;
    std::optional<FrameCount> frames = readComments(FileView(file)).timeReference;
    const ChunkList chunks{FileView(file)};
    if (const std::string broadcast = chunks.content("bext", offset + 8); broadcast.size() == offset + 8)
        frames = chunks.number(broadcast, offset, 4) | chunks.number(broadcast, offset + 4, 4) << 32;
    // Some programs leave the field as they found it in memory.
    const double seconds = frames ? double(*frames) / AudioDecoder(file).rate() : -1;
    return seconds >= 0 && seconds <= limits::seconds ? std::optional(seconds) : std::nullopt;
}

std::vector<Format> formatsFor(const Recording& recording)
{
    std::vector<Format> formats;
    for (const std::string& name : Format::inputNames())
        if (const Format format = *Format::named(name);
            format.fits(recording.channels) &&
            (!format.isStream() || findChunk(recording.file, format.isDirac() ? "dirc" : "cues")))
            formats.push_back(format);
    if (std::ranges::none_of(formats, &Format::isBed))
        formats.push_back(Format::unplaced(recording.channels));
    if (recording.channels > 1 && recording.channels <= limits::capsules)
        formats.push_back(recording.format.kind == Format::Kind::Array
                              ? recording.format
                              : Format::array(lineArray(recording.channels, 0.04)));
    return formats;
}

Format guessFormat(const Recording& recording)
{
    if (!Format::of(Format::Kind::Ambix).fits(recording.channels))
        return formatsFor(recording).front();
    return likeliestConvention(dipolesOverPressure(recording).value_or(1), recording.channels);
}

} // namespace periphon::io
