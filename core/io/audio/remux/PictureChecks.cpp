#include "io/audio/remux/PictureChecks.h"

#include "io/audio/codecs/MovieBoxes.h"

namespace periphon::io {

using namespace base;

namespace {

/// How many pieces of its media a track of MOV or MP4 shows. An edit whose media time is −1 only delays the next.
int shownEditsOf(const FileView& film, int trak)
{
    const MovieBox track = boxIn(film, movieBoxOf(film), "trak", trak);
    const std::string list = contentOfBox(film, boxIn(film, boxIn(film, track, "edts"), "elst"));
    const std::size_t timeBytes = list.starts_with('\1') ? 8 : 4;
    const std::size_t editBytes = 2 * timeBytes + 4;
    int shown = 0;
    for (std::size_t at = 8; at + editBytes <= list.size(); at += editBytes)
        shown += list.substr(at + timeBytes, timeBytes) != std::string(timeBytes, '\xFF') ? 1 : 0;
    return shown;
}

} // namespace

std::span<const AVPacketSideData> sideDataOf(const AVStream& stream)
{
#if LIBAVFORMAT_VERSION_INT < AV_VERSION_INT(60, 15, 100)
    return {stream.side_data, std::size_t(stream.nb_side_data)};
#else
    return {stream.codecpar->coded_side_data, std::size_t(stream.codecpar->nb_coded_side_data)};
#endif
}

Warnings checkPicture(const Path& film, const ffmpeg::Input& input, AVStream& picture, const Path& target)
{
    const FileView file(film);
    if (input.is("mov") && shownEditsOf(file, picture.index) > 1)
        throw UsageError(cannotWrite(target, Text::tr("the picture of \"%1\" is cut by a list of edits, which a copy "
                                                      "cannot keep; export it whole from its editor first")
                                                 .arg(film))
                             .text());
    Warnings warnings;
    const bool intoMatroska = suffixOf(target) == ".mkv";
    if (const int count = input.is("mov") ? ffmpeg::avformat_index_get_entries_count(&picture) : 0; count > 0) {
        if (intoMatroska && (ffmpeg::avformat_index_get_entry(&picture, 0)->flags & AVINDEX_DISCARD_FRAME) != 0)
            warnings.push_back(
                Text::tr("\"%1\" also shows the pictures that \"%2\" hides at its start; .mov and .mp4 would not")
                    .arg(target)
                    .arg(film));
        if (const AVIndexEntry& last = *ffmpeg::avformat_index_get_entry(&picture, count - 1);
            last.pos > file.size() - last.size)
            warnings.push_back(Text::tr("\"%1\" is cut short, so its last pictures are missing").arg(film));
    }
    const auto has = [&](AVPacketSideDataType type) {
        return std::ranges::count(sideDataOf(picture), type, &AVPacketSideData::type) > 0;
    };
    if (suffixOf(target) == ".mov" && has(AV_PKT_DATA_SPHERICAL))
        warnings.push_back(Text::tr("\"%1\" will not say that its picture is 360°; .mp4 and .mkv do").arg(target));
    if (intoMatroska && has(AV_PKT_DATA_DISPLAYMATRIX))
        warnings.push_back(Text::tr("\"%1\" may lose the rotation of the picture; .mov and .mp4 keep it").arg(target));
    const AVCodecParameters& codec = *picture.codecpar;
    const bool reordersFreely = codec.codec_id == AV_CODEC_ID_H264 || codec.codec_id == AV_CODEC_ID_HEVC;
    if (reordersFreely && codec.video_delay > 0 && input.isOneOf({"avi", "mxf"}))
        warnings.push_back(
            Text::tr("\"%1\" may not say when each picture is shown, so check that \"%2\" plays smoothly")
                .arg(film)
                .arg(target));
    return warnings;
}

} // namespace periphon::io
