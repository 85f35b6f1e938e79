#include "io/audio/remux/FilmCopy.h"

#include "base/Cancel.h"
#include "io/audio/packets/Splices.h"
#include "io/audio/remux/PictureChecks.h"
#include "io/file/Lines.h"

#include <cmath>

namespace periphon::io {

using namespace base;

namespace {

bool isMatroska(const AVOutputFormat& container)
{
    return std::string_view(container.name) == "matroska";
}

bool isCoverArt(const AVStream& stream)
{
    return (stream.disposition & AV_DISPOSITION_ATTACHED_PIC) != 0;
}

bool canHold(const AVOutputFormat& container, const AVStream& stream)
{
    const AVCodecID codec = stream.codecpar->codec_id;
    // FFmpeg lists these for MOV or MP4, but writes them only as an experiment, or in the other of the two.
    const bool isMp4 = std::string_view(container.name) == "mp4";
    const bool isRefused =
        codec == AV_CODEC_ID_FLAC || codec == AV_CODEC_ID_TRUEHD || codec == AV_CODEC_ID_VP8 ||
        (!isMp4 && (codec == AV_CODEC_ID_VP9 || codec == AV_CODEC_ID_AV1 || codec == AV_CODEC_ID_OPUS));
    return (isMatroska(container) ? codec != AV_CODEC_ID_RAWVIDEO : !isRefused) &&
           ffmpeg::avformat_query_codec(&container, codec, FF_COMPLIANCE_UNOFFICIAL) == 1;
}

/// Later versions of FFmpeg copy it with the codec's parameters.
void copySideData([[maybe_unused]] const AVStream& from, [[maybe_unused]] AVStream& to)
{
#if LIBAVFORMAT_VERSION_INT < AV_VERSION_INT(60, 15, 100)
    for (const AVPacketSideData& data : sideDataOf(from)) {
        std::uint8_t* copy = ffmpeg::av_stream_new_side_data(&to, data.type, data.size);
        if (copy == nullptr)
            throw std::bad_alloc();
        std::copy_n(data.data, data.size, copy);
    }
#endif
}

void copyParameters(const AVStream& from, const ffmpeg::Output& output, AVStream& to)
{
    output.check(ffmpeg::avcodec_parameters_copy(to.codecpar, from.codecpar));
    // A codec's tag is kept where it means the same, as Apple's players tell hvc1 from hev1.
    if (ffmpeg::av_codec_get_id(output->oformat->codec_tag, from.codecpar->codec_tag) != from.codecpar->codec_id)
        to.codecpar->codec_tag = 0;
    to.sample_aspect_ratio =
        from.sample_aspect_ratio.num > 0 ? from.sample_aspect_ratio : from.codecpar->sample_aspect_ratio;
    to.avg_frame_rate = from.avg_frame_rate;
    to.r_frame_rate = from.r_frame_rate;
    copySideData(from, to);
}

/// Matroska holds cover art as an attached file, which FFmpeg reads as a picture but does not write back.
void attachCoverArt(const AVStream& from, const ffmpeg::Output& output, AVStream& to)
{
    const AVPacket& image = from.attached_pic;
    to.codecpar->codec_type = AVMEDIA_TYPE_ATTACHMENT;
    to.codecpar->extradata = static_cast<std::uint8_t*>(ffmpeg::av_mallocz(image.size + AV_INPUT_BUFFER_PADDING_SIZE));
    output.check(to.codecpar->extradata != nullptr ? 0 : AVERROR(ENOMEM));
    std::copy_n(image.data, image.size, to.codecpar->extradata);
    to.codecpar->extradata_size = image.size;
    const bool isPng = from.codecpar->codec_id == AV_CODEC_ID_PNG;
    ffmpeg::av_dict_set(&to.metadata, "filename", isPng ? "cover.png" : "cover.jpg", AV_DICT_DONT_OVERWRITE);
    ffmpeg::av_dict_set(&to.metadata, "mimetype", isPng ? "image/png" : "image/jpeg", AV_DICT_DONT_OVERWRITE);
    to.disposition = 0;
}

/// These tags describe the old file, and not what it holds.
void copyTags(const AVDictionary* from, AVDictionary** to)
{
    ffmpeg::av_dict_copy(to, from, 0);
    for (const char* key : {"major_brand", "minor_version", "compatible_brands", "encoder", "duration", "vendor_id"})
        ffmpeg::av_dict_set(to, key, nullptr, 0);
}

} // namespace

const char* muxerOf(const Path& film)
{
    const std::string suffix = suffixOf(film);
    return suffix == ".mkv" ? "matroska" : suffix == ".mov" ? "mov" : "mp4";
}

FilmCopy::FilmCopy(const FilmOutput& film, const Path& target)
    : m_film(film.picture), m_input(FileView(film.picture)),
      m_container(ffmpeg::av_guess_format(muxerOf(target), nullptr, nullptr))
{
    requireReadable(film.picture);
    if (m_input) {
        m_input->flags |= AVFMT_FLAG_GENPTS; // AVI and VOB do not give each picture its time
        m_input.completeStreams();
        const std::vector<AVStream*> sounds = m_input.sounds();
        m_replaced = film.track < std::ssize(sounds) ? sounds[film.track] : nullptr;
        m_picture = m_input.picture(m_replaced);
    }
    if (m_picture == nullptr)
        throw UsageError(cannotWrite(target, Text::tr("\"%1\" has no picture").arg(film.picture)).text());
    m_omissions = checkPicture(film.picture, m_input, *m_picture, target);
    m_start = m_input.pictureStart(m_replaced).value_or(0);
    for (AVStream* stream : std::span(m_input->streams, m_input->nb_streams)) {
        const std::optional<Way> way = wayOf(*stream, film, target);
        stream->discard = way ? AVDISCARD_NONE : AVDISCARD_ALL;
        if (way)
            m_routes.emplace(stream->index, Route{stream, *way});
    }
}

std::optional<FilmCopy::Way> FilmCopy::wayOf(const AVStream& stream, const FilmOutput& film, const Path& target)
{
    const AVCodecParameters& codec = *stream.codecpar;
    const bool isSound = codec.codec_type == AVMEDIA_TYPE_AUDIO;
    // The timecode and the chapters are written anew from what FFmpeg has read of their tracks.
    const bool isRewritten = codec.codec_tag == MKTAG('t', 'm', 'c', 'd') || codec.codec_id == AV_CODEC_ID_DVD_NAV ||
                             (codec.codec_id == AV_CODEC_ID_BIN_DATA && m_input->nb_chapters > 0);
    if ((isSound && !film.keepsSound) || isRewritten || !m_input.sharesProgramme(stream, *m_picture))
        return std::nullopt;
    const bool intoMatroska = isMatroska(*m_container);
    if (isCoverArt(stream) && intoMatroska)
        return Way::Attached;
    const bool isFile = codec.codec_type == AVMEDIA_TYPE_ATTACHMENT;
    if (isFile ? intoMatroska : codec.codec_type != AVMEDIA_TYPE_DATA && canHold(*m_container, stream))
        return Way::Copied;
    if (codec.codec_id == AV_CODEC_ID_ASS)
        m_omissions.push_back(
            Text::tr("in \"%1\" the subtitles lose most of their styles, and only one shows at a time").arg(target));
    if (codec.codec_type == AVMEDIA_TYPE_SUBTITLE && ffmpeg::isText(stream))
        return Way::Converted;

    const bool suitsMov = canHold(*ffmpeg::av_guess_format("mov", nullptr, nullptr), stream);
    const Text advice = intoMatroska || suitsMov ? Text::tr("try .mov") : Text::tr("try .mkv");
    const char* fileName = ffmpeg::tagIn(stream.metadata, "filename");
    const std::string name = fileName != nullptr ? excerptOf(fileName) : ffmpeg::avcodec_get_name(codec.codec_id);
    if (isSound || &stream == m_picture) {
        const Text cause = isSound ? Text::tr("it cannot hold the sound of \"%1\" that is to be kept, which is %2; %3")
                                   : Text::tr("it cannot hold the picture of \"%1\", which is %2; %3");
        throw UsageError(cannotWrite(target, Text(cause).arg(film.picture).arg(name).arg(advice)).text());
    }
    const Text omission =
        codec.codec_type == AVMEDIA_TYPE_SUBTITLE
            ? Text::tr("\"%1\" cannot hold the subtitles of \"%2\" that are %3, so they are left out")
            : Text::tr("\"%1\" cannot hold a track or an attachment of \"%2\" (%3), so it is left out");
    m_omissions.push_back(Text(omission).arg(target).arg(film.picture).arg(name));
    return std::nullopt;
}

std::vector<std::pair<const AVStream*, const AVStream*>> FilmCopy::keptSounds() const
{
    std::vector<std::pair<const AVStream*, const AVStream*>> kept;
    for (const auto& [index, route] : m_routes)
        if (route.from->codecpar->codec_type == AVMEDIA_TYPE_AUDIO)
            kept.emplace_back(route.from, route.to);
    return kept;
}

void FilmCopy::add(Route& route, ffmpeg::Output& output) const
{
    const AVStream& from = *route.from;
    AVStream& to = output.addStream();
    route.to = &to;
    route.shift = -m_start;
    to.time_base = from.time_base;
    to.disposition = from.disposition;
    if (from.codecpar->codec_type == AVMEDIA_TYPE_AUDIO)
        to.disposition &= ~AV_DISPOSITION_DEFAULT;
    copyTags(from.metadata, &to.metadata);
    if (route.way == Way::Copied)
        copyParameters(from, output, to);
    else if (route.way == Way::Converted)
        route.converter.emplace(from, isMatroska(*m_container) ? "subrip" : "mov_text", output, to);
    else
        attachCoverArt(from, output, to);
}

void FilmCopy::addPictures(ffmpeg::Output& output)
{
    for (auto& [index, route] : m_routes)
        if (route.from->codecpar->codec_type == AVMEDIA_TYPE_VIDEO && !isCoverArt(*route.from))
            add(route, output);
}

/// Attachments and cover art come last, as they are no tracks: each track then has its stream's number in the file.
void FilmCopy::addOthers(ffmpeg::Output& output)
{
    for (const AVMediaType type :
         {AVMEDIA_TYPE_AUDIO, AVMEDIA_TYPE_SUBTITLE, AVMEDIA_TYPE_VIDEO, AVMEDIA_TYPE_ATTACHMENT})
        for (auto& [index, route] : m_routes)
            if (route.to == nullptr && route.from->codecpar->codec_type == type)
                add(route, output);
    copyTags(m_input->metadata, &output->metadata);
    addChapters(output);
}

void FilmCopy::addChapters(ffmpeg::Output& output) const
{
    // The output frees the list and its chapters.
    output->chapters = static_cast<AVChapter**>(ffmpeg::av_mallocz((m_input->nb_chapters + 1) * sizeof(AVChapter*)));
    output.check(output->chapters != nullptr ? 0 : AVERROR(ENOMEM));
    for (const AVChapter* from : std::span(m_input->chapters, m_input->nb_chapters)) {
        auto* to = static_cast<AVChapter*>(ffmpeg::av_mallocz(sizeof(AVChapter)));
        output.check(to != nullptr ? 0 : AVERROR(ENOMEM));
        output->chapters[output->nb_chapters++] = to;
        const std::int64_t shift = std::llround(m_start / av_q2d(from->time_base));
        to->id = from->id;
        to->time_base = from->time_base;
        to->start = std::max(from->start, shift) - shift;
        to->end = std::max({from->end, from->start, shift}) - shift;
        ffmpeg::av_dict_copy(&to->metadata, from->metadata, 0);
    }
}

/// Where a broadcast's clock is set anew, the picture goes straight on. Sound does so too, and takes up its old
/// distance from the picture once both have passed that point.
void FilmCopy::followClock(Route& route, const AVPacket& packet) const
{
    const bool isSteady = route.from->codecpar->codec_type != AVMEDIA_TYPE_SUBTITLE;
    if (isSteady && route.lastDts && packet.dts != AV_NOPTS_VALUE) {
        const Seconds step =
            double(packet.dts - *route.lastDts - packet.duration) * av_q2d(route.from->time_base) + route.shift;
        if (step < -longestOverlap || step > longestGap) {
            route.shift -= step;
            ++route.jumps;
        }
    }
    if (const Route& picture = m_routes.at(m_picture->index); !isSteady || route.jumps == picture.jumps)
        route.shift = picture.shift;
}

/// Gives false for a packet that cannot be played: one that has no time or lies outside the film, or a picture before
/// the first key frame.
bool FilmCopy::retime(Route& route, AVPacket& packet) const
{
    const AVMediaType type = route.from->codecpar->codec_type;
    if (isCoverArt(*route.from))
        return route.way == Way::Copied;
    if (m_input.hasBroadcastClock())
        followClock(route, packet);
    const std::int64_t shift = std::llround(route.shift / av_q2d(route.from->time_base));
    if (packet.pts == AV_NOPTS_VALUE)
        packet.pts = packet.dts;
    if (packet.pts == AV_NOPTS_VALUE && route.lastDts)
        packet.pts = packet.dts = *route.lastDts - shift + std::max<std::int64_t>(packet.duration, 1);
    const bool isKey = (packet.flags & AV_PKT_FLAG_KEY) != 0;
    if (packet.pts == AV_NOPTS_VALUE || (type == AVMEDIA_TYPE_VIDEO && !route.lastDts && !isKey))
        return false;
    packet.pts += shift;
    // Matroska has no times of decoding, and FFmpeg can work them out only after the first few pictures.
    if (packet.dts == AV_NOPTS_VALUE)
        packet.dts = route.lastDts ? *route.lastDts + std::max<std::int64_t>(packet.duration, 1)
                                   : packet.pts - route.from->codecpar->video_delay * packet.duration;
    else
        packet.dts += shift;
    if (type != AVMEDIA_TYPE_VIDEO && packet.pts + packet.duration <= 0)
        return false;
    // What an edit list hides at the end is needed only while later packets may still be shown.
    if ((packet.flags & AV_PKT_FLAG_DISCARD) != 0 && packet.dts >= route.from->duration)
        return false;
    if (route.lastDts)
        packet.dts = std::max(packet.dts, *route.lastDts + 1);
    packet.pts = std::max(packet.pts, packet.dts);
    route.lastDts = packet.dts;
    return true;
}

void FilmCopy::copyUntil(Seconds time, ffmpeg::Output& output)
{
    AVPacket& packet = *m_packet;
    while (!m_hasEnded && m_reached < time) {
        throwIfCancelled();
        ffmpeg::av_packet_unref(&packet);
        m_hasEnded = ffmpeg::av_read_frame(m_input.get(), &packet) < 0;
        if (m_hasEnded && m_input->pb->error < 0 && m_input->pb->error != AVERROR_EOF)
            throw cannotRead(m_film, ffmpeg::causeOf(m_input->pb->error));
        const auto found = m_hasEnded ? m_routes.end() : m_routes.find(packet.stream_index);
        if (found == m_routes.end())
            continue;
        Route& route = found->second;
        if ((route.converter && !route.converter->convert(packet)) || !retime(route, packet))
            continue;
        if (route.from == m_picture)
            m_reached = double(packet.dts) * av_q2d(m_picture->time_base);
        output.write(packet, *route.to, route.from->time_base);
    }
}

} // namespace periphon::io
