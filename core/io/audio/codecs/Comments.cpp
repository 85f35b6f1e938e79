#include "io/audio/codecs/Comments.h"

#include "io/audio/codecs/Ffmpeg.h"

#include <charconv>

namespace periphon::io {
namespace {

template <typename Number>
std::optional<Number> numberInComment(const std::optional<std::string>& text)
{
    if (!text)
        return std::nullopt;
    const bool hexadecimal = text->starts_with("0x") || text->starts_with("0X");
    Number number = 0;
    const auto end = std::from_chars(text->data() + (hexadecimal ? 2 : 0), text->data() + text->size(), number,
                                     hexadecimal ? 16 : 10);
    return end.ec == std::errc() ? std::optional(number) : std::nullopt;
}

} // namespace

Comments readComments(const FileView& file)
{
    const std::string magic = file.bytesAt(0, 4);
    if (magic != "fLaC" && magic != "OggS" && !magic.starts_with("ID3"))
        return {};
    const ffmpeg::Input input(file);
    if (!input || input->nb_streams == 0)
        return {};
    const AVStream& stream = *input->streams[0];
    const auto find = [&](const char* key) -> std::optional<std::string> {
        for (const AVDictionary* comments : {input->metadata, stream.metadata})
            if (const char* entry = ffmpeg::tagIn(comments, key))
                return entry;
        return std::nullopt;
    };
    Comments comments{find(comment::format), numberInComment<std::uint32_t>(find(comment::mask)),
                      numberInComment<std::int64_t>(find(comment::timeReference)), std::nullopt};
    const AVCodecParameters& codec = *stream.codecpar;
    // The FLAC demuxer takes the mask out of the comments if it fits the channels.
    if (codec.codec_id == AV_CODEC_ID_FLAC && !comments.mask && codec.ch_layout.order == AV_CHANNEL_ORDER_NATIVE)
        comments.mask = static_cast<std::uint32_t>(codec.ch_layout.u.mask);
    constexpr int familyOffset = 18;
    if (codec.codec_id == AV_CODEC_ID_OPUS && codec.extradata_size > familyOffset)
        comments.family = static_cast<OpusFamily>(codec.extradata[familyOffset]);
    return comments;
}

} // namespace periphon::io
