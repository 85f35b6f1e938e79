#include "io/audio/codecs/Ffmpeg.h"

#include <dlfcn.h>

#include <algorithm>
#include <array>
#include <utility>

namespace periphon::io::ffmpeg {

using namespace base;

namespace {

/// Loading this library also loads libavcodec and libavutil.
constexpr const char* libraryName = "libavformat.so." AV_STRINGIFY(LIBAVFORMAT_VERSION_MAJOR);

struct Libraries {
    void* handle = nullptr;
    std::string failure; ///< in the words of the system's loader
};

Libraries loadLibraries()
{
    void* handle = ::dlopen(libraryName, RTLD_LAZY | RTLD_LOCAL);
    if (handle == nullptr)
        return {nullptr, ::dlerror()};
    if (void* setLevel = ::dlsym(handle, "av_log_set_level"))
        reinterpret_cast<decltype(&::av_log_set_level)>(setLevel)(AV_LOG_QUIET);
    return {handle, {}};
}

bool isNamed(const AVInputFormat& format, std::initializer_list<std::string_view> names)
{
    const std::string_view all = format.name;
    return std::ranges::count(names, all.substr(0, all.find(','))) > 0;
}

/// Playlists, sessions and the like name other files or addresses, and scripts are programs that make sound.
bool reachesBeyondItsFile(const AVInputFormat& format)
{
    return (format.flags & (AVFMT_NOFILE | AVFMT_NEEDNUMBER)) != 0 ||
           isNamed(format, {"hls", "dash", "webm_dash_manifest", "concat", "imf", "sdp", "rtp", "rtsp", "sap", "vobsub",
                            "dvdvideo", "sbg", "lavfi", "avisynth", "vapoursynth", "libgme"});
}

/// Almost any bytes hold something that looks like a frame of some codec. FFmpeg gives such a guess a score of 1 for
/// the common codecs, and up to a quarter of the full score for the others.
const AVInputFormat* formatOf(AVIOContext& access)
{
    const AVInputFormat* format = nullptr;
    const int score = ffmpeg::av_probe_input_buffer2(&access, &format, "", nullptr, 0, 0);
    if (format == nullptr || reachesBeyondItsFile(*format))
        return nullptr;
    const bool isCommon = isNamed(*format, {"mov", "matroska", "aac", "ac3", "eac3", "mp3", "flac"});
    return score > (isCommon ? 1 : AVPROBE_SCORE_RETRY - 1) ? format : nullptr;
}

int refuseToOpen(AVFormatContext* /*container*/, AVIOContext** /*access*/, const char* /*address*/, int /*flags*/,
                 AVDictionary** /*options*/)
{
    return AVERROR(EACCES);
}

/// The time stamp of the first picture that can be shown. A broadcast may be cut anywhere, and is first seen at a key
/// frame. Elsewhere, pictures may be stored after others that they precede.
std::optional<std::int64_t> firstShown(Input& input, AVStream& picture)
{
    constexpr int mostReordered = 16;  // the most that H.264 and HEVC allow
    constexpr int mostPackets = 3'000; // a minute of pictures, which is longer than any two key frames lie apart
    for (AVStream* stream : std::span(input->streams, input->nb_streams))
        stream->discard = stream == &picture ? AVDISCARD_NONE : AVDISCARD_ALL;
    if (input.hasBroadcastClock()) // a programme stream stamps only some of its pictures
        input->flags |= AVFMT_FLAG_GENPTS;
    const Owned<AVPacket> packet(ffmpeg::av_packet_alloc());
    std::optional<std::int64_t> earliest;
    for (int read = 0, shown = 0; read < mostPackets && ffmpeg::av_read_frame(input.get(), packet.get()) >= 0; ++read) {
        // AVI has only the times of decoding, which players take as those of showing.
        const std::int64_t time = packet->pts == AV_NOPTS_VALUE || input.is("avi") ? packet->dts : packet->pts;
        const int flags = packet->flags;
        const bool counts = packet->stream_index == picture.index && time != AV_NOPTS_VALUE;
        ffmpeg::av_packet_unref(packet.get());
        if (!counts || (flags & AV_PKT_FLAG_DISCARD) != 0)
            continue;
        earliest = std::min(time, earliest.value_or(time));
        if (input.hasBroadcastClock() && (flags & AV_PKT_FLAG_KEY) != 0)
            return time;
        if (!input.hasBroadcastClock() && ++shown > mostReordered)
            break;
    }
    return earliest;
}

int readFromView(void* view, std::uint8_t* out, int count)
{
    FileView& file = *static_cast<FileView*>(view);
    if (const auto done = static_cast<int>(file.read(out, count)); done > 0)
        return done;
    return count > 0 && file.seek(0, SEEK_CUR) < file.size() ? AVERROR(EIO) : AVERROR_EOF;
}

std::int64_t seekInView(void* view, std::int64_t offset, int whence)
{
    FileView& file = *static_cast<FileView*>(view);
    return (whence & AVSEEK_SIZE) != 0 ? file.size() : file.seek(offset, whence & ~AVSEEK_FORCE);
}

} // namespace

void* addressOf(const char* name)
{
    static const Libraries libraries = loadLibraries();
    void* address = libraries.handle != nullptr ? ::dlsym(libraries.handle, name) : nullptr;
    if (address == nullptr)
        throw Error(Text::tr("this kind of file needs FFmpeg's library %1, which cannot be loaded: %2")
                        .arg(libraryName)
                        .arg(libraries.handle == nullptr ? libraries.failure : std::string(::dlerror())));
    return address;
}

void Freer::operator()(AVIOContext* access) const
{
    ffmpeg::av_freep(&access->buffer);
    ffmpeg::avio_context_free(&access);
}

void Freer::operator()(AVFormatContext* container) const
{
    if (container->oformat == nullptr)
        return ffmpeg::avformat_close_input(&container);
    ffmpeg::avio_closep(&container->pb);
    ffmpeg::avformat_free_context(container);
}

Input::Input(FileView file, EditList edits) : m_file(std::move(file))
{
    constexpr int bufferBytes = 1 << 15;
    m_file.seek(0, SEEK_SET);
    m_access.reset(ffmpeg::avio_alloc_context(static_cast<std::uint8_t*>(ffmpeg::av_malloc(bufferBytes)), bufferBytes,
                                              0, &m_file, readFromView, nullptr, seekInView));
    if (!m_access)
        throw std::bad_alloc();
    const AVInputFormat* format = formatOf(*m_access);
    if (format == nullptr)
        return;
    AVFormatContext* container = ffmpeg::avformat_alloc_context();
    if (container == nullptr)
        throw std::bad_alloc();
    container->pb = m_access.get();
    container->io_open = refuseToOpen;
    ffmpeg::av_opt_set(container, "protocol_whitelist", "none", 0);
    AVDictionary* options = nullptr;
    ffmpeg::av_dict_set(&options, "merge_pmt_versions", "1", 0); // a broadcast's track goes on under a new number
    if (edits == EditList::Ignored)
        ffmpeg::av_dict_set(&options, "ignore_editlist", "1", 0);
    ffmpeg::avformat_open_input(&container, "", format, &options);
    ffmpeg::av_dict_free(&options);
    m_container.reset(container);
    if (m_container && !hasFullHeader())
        completeStreams();
}

bool Input::isOneOf(std::initializer_list<std::string_view> names) const
{
    return isNamed(*m_container->iformat, names);
}

bool Input::hasFullHeader() const
{
    return isOneOf({"mov", "matroska", "aac", "ac3", "eac3", "mp3", "flac", "ogg", "caf", "aiff", "wav", "w64"});
}

void Input::completeStreams()
{
    if (!std::exchange(m_isComplete, true))
        ffmpeg::avformat_find_stream_info(get(), nullptr);
}

std::vector<AVStream*> Input::sounds() const
{
    std::vector<AVStream*> found;
    for (AVStream* stream : std::span(m_container->streams, m_container->nb_streams))
        if (stream->codecpar->codec_type == AVMEDIA_TYPE_AUDIO)
            found.push_back(stream);
    return found;
}

bool Input::sharesProgramme(const AVStream& stream, const AVStream& other) const
{
    const AVProgram* programme = ffmpeg::av_find_program_from_stream(get(), nullptr, other.index);
    return programme == nullptr || std::ranges::count(std::span(programme->stream_index, programme->nb_stream_indexes),
                                                      unsigned(stream.index)) > 0;
}

AVStream* Input::picture(const AVStream* sound) const
{
    constexpr int stills = AV_DISPOSITION_ATTACHED_PIC | AV_DISPOSITION_TIMED_THUMBNAILS | AV_DISPOSITION_STILL_IMAGE;
    for (AVStream* stream : std::span(m_container->streams, m_container->nb_streams))
        if (stream->codecpar->codec_type == AVMEDIA_TYPE_VIDEO && (stream->disposition & stills) == 0 &&
            (sound == nullptr || sharesProgramme(*stream, *sound)))
            return stream;
    return nullptr;
}

std::optional<double> Input::pictureStart(const AVStream* sound) const
{
    const AVStream* stream = picture(sound);
    if (stream == nullptr)
        return std::nullopt;
    Input again(m_file);
    if (!again || int(again->nb_streams) <= stream->index)
        return std::nullopt;
    const std::optional<std::int64_t> time = firstShown(again, *again->streams[stream->index]);
    return time ? std::optional(double(*time) * av_q2d(stream->time_base)) : std::nullopt;
}

bool Input::hasBroadcastClock() const
{
    return (m_container->iformat->flags & AVFMT_TS_DISCONT) != 0 && !is("ogg");
}

Owned<AVCodecContext> decoderFor(const AVCodecParameters& parameters)
{
    const AVCodec* codec = ffmpeg::avcodec_find_decoder(parameters.codec_id);
    Owned<AVCodecContext> decoder(codec != nullptr ? ffmpeg::avcodec_alloc_context3(codec) : nullptr);
    if (!decoder || ffmpeg::avcodec_parameters_to_context(decoder.get(), &parameters) < 0)
        return nullptr;
    decoder->flags2 |= AV_CODEC_FLAG2_SKIP_MANUAL;
    ffmpeg::av_opt_set(decoder.get(), "drc_scale", "0", AV_OPT_SEARCH_CHILDREN); // turns off AC-3's compression
    return ffmpeg::avcodec_open2(decoder.get(), codec, nullptr) < 0 ? nullptr : std::move(decoder);
}

bool isPcm(AVCodecID codec)
{
    return ffmpeg::av_get_bits_per_sample(codec) > 0;
}

const char* tagIn(const AVDictionary* tags, const char* key)
{
    const AVDictionaryEntry* entry = ffmpeg::av_dict_get(tags, key, nullptr, 0);
    return entry != nullptr ? entry->value : nullptr;
}

bool isLossless(AVCodecID codec)
{
    const AVCodecDescriptor* descriptor = ffmpeg::avcodec_descriptor_get(codec);
    return descriptor != nullptr && (descriptor->props & AV_CODEC_PROP_LOSSLESS) != 0;
}

Text causeOf(int result)
{
    constexpr int highestErrno = 4095; // FFmpeg's own codes are made of four letters, and are far larger
    if (-result <= highestErrno) {
        errno = -result;
        return systemCause();
    }
    std::array<char, AV_ERROR_MAX_STRING_SIZE> words{};
    ffmpeg::av_strerror(result, words.data(), words.size());
    return Text::verbatim(words.data());
}

} // namespace periphon::io::ffmpeg
