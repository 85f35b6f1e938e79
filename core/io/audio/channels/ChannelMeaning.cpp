#include "io/audio/channels/ChannelMeaning.h"

#include "base/Words.h"
#include "io/audio/FormatTag.h"
#include "io/audio/Riff.h"
#include "io/audio/channels/ChannelFiles.h"
#include "io/audio/channels/ChannelNames.h"
#include "io/audio/channels/FormatGuess.h"
#include "io/audio/codecs/ChannelOrder.h"

#include <algorithm>
#include <bit>

namespace periphon::io {

using namespace base;
using namespace space;
using namespace scene;

namespace {

using DoubtKind = ChannelDoubt::Kind;

bool takesAllAsTheyCome(const Arrangement& arrangement, int channels)
{
    return std::ssize(arrangement.channels) == channels && std::ranges::is_sorted(arrangement.channels);
}

/// The names count the file's own channels, so they are not used where the decoder has put those in another order.
ChannelNames namesAsDecoded(const Path& file, const AudioDecoder& decoder)
{
    return {std::ranges::is_sorted(decoder.order().bits) ? file : Path(), decoder.channels()};
}

std::optional<Arrangement> arrangementOf(const AudioDecoder& decoder, const ChannelNames& names)
{
    const ChannelOrder& order = decoder.order();
    std::optional<Arrangement> found = arrange(order.labels, order.places);
    if (!found)
        found = names.arrangement();
    // Letters and numbers give the order of a field's channels, and the header may know their levels.
    if (found && found->format.convention() && order.convention && *order.convention != *found->format.convention()) {
        if (found->format.kind != Format::Kind::Ambix || *order.convention != Convention::N3d)
            return std::nullopt;
        found->format = Format::of(Format::Kind::N3d);
    }
    return found && found->format.fits(static_cast<int>(found->channels.size())) ? found : std::nullopt;
}

ChannelDoubt namedMicrophones(const Path& file, const ChannelNames& names, const std::vector<int>& picked = {})
{
    constexpr std::size_t mostListed = 16;
    std::vector<std::string> list;
    for (std::size_t index = 0; index < names.names.size(); ++index)
        if (!names.names[index].empty() && list.size() <= mostListed)
            list.push_back(list.size() == mostListed ? "…"
                                                     : std::to_string((picked.empty() ? index : picked[index]) + 1) +
                                                           " \"" + names.names[index] + '"');
    const Text doubt = names.areOnlyNumbered()
                           ? Text::tr("the tracks of \"%1\" are only numbered, as a recorder's are: %2")
                           : Text::tr("the tracks of \"%1\" are named like microphones, not loudspeakers: %2");
    return {DoubtKind::Microphones, Text(doubt).arg(file).arg(joined(list))};
}

ChannelMeaning meaningOfArrangement(const Path& file, const Arrangement& arrangement, const ChannelNames& names)
{
    const int channels = static_cast<int>(names.names.size());
    ChannelMeaning meaning{arrangement.format};
    if (!takesAllAsTheyCome(arrangement, channels))
        meaning.channels = arrangement.channels;
    std::vector<std::string> others;
    for (int channel = 0; channel < channels; ++channel)
        if (std::ranges::count(arrangement.channels, channel) == 0)
            others.push_back(std::to_string(channel + 1) +
                             (names.names[channel].empty() ? "" : " \"" + names.names[channel] + '"'));
    if (!others.empty())
        meaning.doubt = {arrangement.format.isBed() || !names.hasNames() ? DoubtKind::LeftOut : DoubtKind::Microphones,
                         Text::tr("\"%1\" has channels that are no part of its format, and are left out: %2")
                             .arg(file)
                             .arg(joined(others))};
    if (arrangement.isMatrixed)
        meaning.doubt = {DoubtKind::Matrixed,
                         Text::tr("\"%1\" is marked as Lt/Rt, which has surround coded into it").arg(file)};
    return meaning;
}

/// A named bed that starts with the mask's loudspeakers, and goes on with some that WAV has no bits for.
std::optional<Format> bedBeyondMask(std::uint32_t mask, int channels)
{
    const std::optional<Layout> placed = Layout::fromMask(mask, std::popcount(mask));
    for (const std::string& name : Layout::allNames())
        if (const Layout bed = *Layout::named(name); placed && bed.size() == channels && bed.mask() == placed->mask())
            return Format::of(bed);
    return std::nullopt;
}

ChannelMeaning meaningOfHeader(const Path& file, const AudioDecoder& decoder)
{
    const int channels = decoder.channels();
    const ChannelOrder& order = decoder.order();
    for (const Format::Kind kind : {Format::Kind::Ambix, Format::Kind::N3d, Format::Kind::Fuma})
        if (const Format field = Format::of(kind); field.convention() == order.convention && field.fits(channels))
            return {field};
    if (decoder.isAmb() || suffixOf(file) == ".amb")
        return {Format::of(Format::Kind::Fuma)};
    // Most programs tag any four channels as quad, so that mask is ignored, as are those of mono and stereo files.
    constexpr std::uint32_t quadMask = 0x33;
    constexpr std::uint32_t centreAndLfe = 0xC;
    if ((channels > 2 && decoder.mask() != quadMask) || decoder.mask() == centreAndLfe)
        if (const std::optional<Layout> layout = Layout::fromMask(decoder.mask(), channels))
            return {.format = Format::of(*layout), .isByMask = true};

    ChannelMeaning meaning{usualFormat(channels)};
    const int placed = std::popcount(order.mask());
    const auto unread = [&](const Text& what) {
        return ChannelDoubt{DoubtKind::Tag,
                            Text::tr("\"%1\" has a channel layout that cannot be read (%2)").arg(file).arg(what)};
    };
    if (!order.unread.empty() && channels > 1) {
        meaning.doubt = unread(order.unread);
    } else if (order.convention && channels > 1) {
        meaning.doubt = unread(Text::tr("Ambisonics of %1 channels").arg(channels));
    } else if (!order.labels.empty() && channels > 2) {
        ChannelLabels labels = order.labels;
        std::ranges::replace(labels, std::string(), std::string("?"));
        meaning.doubt = unread(Text::verbatim(joined(labels, " ")));
    } else if (placed > 0 && placed < channels && channels > 2) {
        meaning.format = meaning.format ? meaning.format : bedBeyondMask(order.mask(), channels);
        meaning.doubt = {
            DoubtKind::Tag,
            Text::tr("\"%1\" gives a place to only %2 of its %3 channels").arg(file).arg(placed).arg(channels)};
    }
    return meaning;
}

/// Whether they are the same loudspeakers, in whatever order.
bool isSameBed(const Format& one, const Format& other)
{
    return one.kind == Format::Kind::Speakers && other.kind == one.kind &&
           std::ranges::is_permutation(one.layout.speakers, other.layout.speakers);
}

std::optional<ChannelDoubt> doubtAboutFiles(const Recording& recording)
{
    const std::optional<ChannelSet> set = ChannelSet::of(recording.files());
    if (!set)
        return ChannelDoubt{DoubtKind::Unnamed,
                            Text::tr("the names of \"%1\" and the files after it do not say which channel each is")
                                .arg(recording.file)};
    if (set->lacksConvention)
        return ChannelDoubt{DoubtKind::Tag,
                            Text::tr("\"%1\" and the files that go with it are B-format, but only their levels say of "
                                     "which kind")
                                .arg(recording.file)};
    return std::nullopt;
}

} // namespace

Text ChannelDoubt::warningFor(const Recording& recording) const
{
    if (kind == Kind::Matrixed)
        return Text::tr("%1; the setting upmix.method=matrix decodes it").arg(cause);
    if (recording.format == Format::unplaced(recording.channels))
        return cause;
    Text taken = Text::tr("%1; it is taken as %2").arg(cause).arg(recording.format.name());
    const std::optional<int> lfe = kind == Kind::Microphones ? recording.format.layout.find("LFE") : std::nullopt;
    if (!lfe)
        return taken;
    return Text::tr("%1, which makes channel %2 the LFE")
        .arg(taken)
        .arg((recording.pickedChannels.empty() ? *lfe : recording.pickedChannels[*lfe]) + 1);
}

std::optional<Format> usualFormat(int channels)
{
    for (const char* usual : {"mono", "stereo", "5.1", "7.1", "7.1.4"})
        if (Format::named(usual)->channels() == channels)
            return Format::named(usual);
    return std::nullopt;
}

ChannelMeaning meaningOf(const Path& file, const AudioDecoder& decoder)
{
    const int channels = decoder.channels();
    if (channels <= 2 && findChunk(file, "dirc"))
        return {Format::of(channels == 1 ? Format::Kind::Dirac : Format::Kind::StereoDirac)};
    if (channels == 2 && findChunk(file, "cues"))
        return {Format::of(Format::Kind::Parametric)};
    const ChannelNames names = namesAsDecoded(file, decoder);
    const std::optional<Arrangement> arrangement = arrangementOf(decoder, names);
    if (const std::optional<Format> own = readFormatTag(file, decoder.recording().playedTrack());
        own && own->fits(channels) && !(arrangement && isSameBed(*own, arrangement->format)))
        return {own};
    if (arrangement)
        return meaningOfArrangement(file, *arrangement, names);

    ChannelMeaning meaning = meaningOfHeader(file, decoder);
    // Workstations number the tracks of a bed too, but they also give it a mask.
    const bool mayBeNumbered = meaning.isByMask || channels <= 2;
    if (channels > 1 && names.hasNames() && !(mayBeNumbered && names.areOnlyNumbered()) &&
        (!meaning.format || meaning.format->isBed()))
        meaning.doubt = namedMicrophones(file, names);
    return meaning;
}

ChannelMeaning meaningOfPicked(const Path& file, const AudioDecoder& decoder, const std::vector<int>& picked)
{
    const int channels = static_cast<int>(picked.size());
    const ChannelNames names = namesAsDecoded(file, decoder).picked(picked);
    const std::optional<Arrangement> arrangement = names.arrangement();
    if (arrangement && takesAllAsTheyCome(*arrangement, channels))
        return meaningOfArrangement(file, *arrangement, names);
    ChannelMeaning meaning{usualFormat(channels)};
    if (!arrangement && channels > 2 && names.hasNames())
        meaning.doubt = namedMicrophones(file, names, picked);
    return meaning;
}

std::vector<int> channelsOfFormat(const Path& file, const AudioDecoder& decoder, const Format& format)
{
    const std::optional<Arrangement> arrangement = arrangementOf(decoder, namesAsDecoded(file, decoder));
    if (!arrangement || arrangement->format != format || takesAllAsTheyCome(*arrangement, decoder.channels()))
        return {};
    return arrangement->channels;
}

std::optional<ChannelDoubt> doubtAbout(const Recording& recording)
{
    if (recording.channels < 2)
        return std::nullopt;
    if (!recording.channelFiles.empty())
        return doubtAboutFiles(recording);
    const AudioDecoder decoder(recording.file, recording.track);
    if (!recording.pickedChannels.empty() &&
        recording.pickedChannels != channelsOfFormat(recording.file, decoder, recording.format))
        return meaningOfPicked(recording.file, decoder, recording.pickedChannels).doubt;
    const ChannelMeaning meaning = meaningOf(recording.file, decoder);
    if (meaning.isByMask && !meaning.doubt && recording.channels == fieldChannels)
        if (const std::optional<Format> field = fieldBehindSpeakers(recording))
            return ChannelDoubt{DoubtKind::Field,
                                Text::tr("\"%1\" is tagged as loudspeakers, but its channels behave like B-format (%2)")
                                    .arg(recording.file)
                                    .arg(field->name()),
                                field};
    return meaning.doubt;
}

} // namespace periphon::io
