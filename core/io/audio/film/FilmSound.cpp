#include "io/audio/film/FilmSound.h"

#include "base/Words.h"
#include "io/audio/channels/ChannelMeaning.h"
#include "io/audio/codecs/Ffmpeg.h"
#include "io/audio/codecs/Recent.h"
#include "io/audio/film/SoundTracks.h"
#include "io/file/Lines.h"

#include <algorithm>
#include <array>

namespace periphon::io {

using namespace base;
using namespace space;
using namespace scene;

namespace {

std::string tagOfStream(const AVStream& stream, const char* key)
{
    const char* entry = ffmpeg::tagIn(stream.metadata, key);
    return entry != nullptr ? excerptOf(trimmed(entry)) : std::string();
}

/// MP4 has no title for a track, so some programs put it in the name of its handler. Most put their own words there.
std::string titleOfStream(const AVStream& stream)
{
    for (const char* key : {"title", "name", "track_name"})
        if (std::string title = tagOfStream(stream, key); !title.empty())
            return title;
    const std::string handler = tagOfStream(stream, "handler_name");
    const auto has = [&](const char* word) { return handler.find(word) != std::string::npos; };
    return std::ranges::any_of(std::array{"andle", "Media", "GPAC"}, has) ? std::string() : handler;
}

std::string codecOfStream(const AVStream& stream)
{
    const std::string name = ffmpeg::avcodec_get_name(stream.codecpar->codec_id);
    constexpr std::pair<std::string_view, const char*> spelled[]{
        {"pcm_", "PCM"},  {"ac3", "AC-3"},  {"eac3", "E-AC-3"},   {"truehd", "TrueHD"},
        {"aac", "AAC"},   {"opus", "Opus"}, {"vorbis", "Vorbis"}, {"wavpack", "WavPack"},
        {"s302m", "PCM"}, {"wma", "WMA"},   {"adpcm_", "ADPCM"}};
    for (const auto& [start, usual] : spelled)
        if (name.starts_with(start))
            return usual;
    return base::upperCase(name);
}

ChannelOrder orderOfStream(const FileView& file, const ffmpeg::Input& input, const AVStream& stream)
{
    const AVChannelLayout& layout = stream.codecpar->ch_layout;
    if (input.is("mov")) {
        if (const auto field = ChannelOrder::ofSpatialMovie(file, stream.index, layout.nb_channels))
            return *field;
        if (ffmpeg::isPcm(stream.codecpar->codec_id))
            if (ChannelOrder order = ChannelOrder::ofMovie(file, stream.index, layout.nb_channels);
                !order.bits.empty() || !order.labels.empty() || order.convention)
                return order;
    }
    const std::uint64_t mask = layout.order == AV_CHANNEL_ORDER_NATIVE ? layout.u.mask : 0;
    if (mask == AV_CH_STEREO_LEFT || mask == AV_CH_STEREO_RIGHT)
        return ChannelOrder::ofLabels({mask == AV_CH_STEREO_LEFT ? "Lt" : "Rt"});
    return ChannelOrder::ofMask(mask, layout.nb_channels);
}

std::string labelOfMono(const ChannelOrder& order)
{
    return !order.bits.empty() ? labelOfMaskBit(order.bits.front()) : !order.labels.empty() ? order.labels.front() : "";
}

std::string layoutName(const ChannelOrder& order, int channels)
{
    if (channels <= 1)
        return channels == 1 ? "mono" : "";
    if (order.convention)
        return "B-format";
    if (const std::optional<Arrangement> arrangement = arrange(order.labels, order.places))
        return arrangement->isMatrixed                     ? "Lt/Rt"
               : Format::named(arrangement->format.name()) ? arrangement->format.name()
                                                           : "";
    if (channels == 2)
        return "stereo";
    const std::optional<Layout> layout = Layout::fromMask(order.mask(), channels);
    return layout ? layout->name().value_or("") : "";
}

/// The track that a player would choose. A broadcast may announce tracks that it never sends, and those have no
/// channels.
int mainStream(const std::vector<AVStream*>& streams)
{
    const auto rank = [](const AVStream* stream) {
        return std::pair(stream->codecpar->ch_layout.nb_channels > 0 &&
                             ffmpeg::avcodec_find_decoder(stream->codecpar->codec_id) != nullptr,
                         (stream->disposition & AV_DISPOSITION_DEFAULT) != 0);
    };
    return static_cast<int>(std::ranges::max_element(streams, {}, rank) - streams.begin());
}

void addBeds(FilmSound& sound)
{
    for (const MonoBed& bed : sound.beds) {
        const SoundTrack first = sound.tracks[bed.tracks.front()];
        const int channels = static_cast<int>(bed.tracks.size());
        // A camera's four tracks have no format, so its default track stays the main one.
        if (std::ranges::count(bed.tracks, sound.mainTrack) > 0 && (!bed.labels.empty() || usualFormat(channels)))
            sound.mainTrack = static_cast<int>(sound.tracks.size());
        sound.tracks.push_back({first.language,
                                {},
                                first.codec,
                                layoutName(ChannelOrder::ofLabels(bed.labels), channels),
                                channels,
                                bed.tracks});
    }
}

FilmSound surveySound(const FileView& file, ffmpeg::Input& input)
{
    FilmSound sound;
    sound.needsVersionTwo = !input.hasFullHeader();
    if (input.sounds().size() > mostSoundTracks)
        throw cannotRead(
            file.path(),
            Text::tr("it has %1 tracks of sound, and the limit is %2").arg(input.sounds().size()).arg(mostSoundTracks));
    if (input.sounds().size() > 1)
        input.completeStreams();
    std::vector<MonoTrack> monoTracks;
    for (const AVStream* stream : input.sounds()) {
        const int channels = stream->codecpar->ch_layout.nb_channels;
        const ChannelOrder order = orderOfStream(file, input, *stream);
        const std::string language = tagOfStream(*stream, "language");
        const SoundTrack track{language == "und" ? std::string() : language, titleOfStream(*stream),
                               codecOfStream(*stream), layoutName(order, channels), channels};
        if (channels == 1)
            monoTracks.push_back({static_cast<int>(sound.tracks.size()), stream->codecpar->sample_rate,
                                  ffmpeg::isLossless(stream->codecpar->codec_id), track.language, labelOfMono(order),
                                  track.title});
        sound.tracks.push_back(track);
    }
    if (sound.tracks.empty())
        return sound;
    sound.mainTrack = mainStream(input.sounds());
    sound.beds = monoBeds(monoTracks, input.isOneOf({"mov", "mxf", "gxf", "lxf"}));
    addBeds(sound);
    sound.tracks[sound.mainTrack].isMain = true;
    return sound;
}

} // namespace

std::shared_ptr<const FilmSound> FilmSound::of(const FileView& file)
{
    static Recent<std::shared_ptr<const FilmSound>> recent;
    return recent.get(file.identity(), [&] {
        ffmpeg::Input input(file);
        return input ? std::make_shared<const FilmSound>(surveySound(file, input)) : nullptr;
    });
}

const MonoBed* FilmSound::bedOf(int track) const
{
    const std::ptrdiff_t bed = track - (std::ssize(tracks) - std::ssize(beds));
    return bed >= 0 ? &beds.at(bed) : nullptr;
}

} // namespace periphon::io
