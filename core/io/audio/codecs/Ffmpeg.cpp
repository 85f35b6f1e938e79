#include "io/audio/codecs/Ffmpeg.h"

#include <dlfcn.h>

#include <array>

namespace periphon::io::ffmpeg {

using namespace base;

namespace {

/// Loading this library also loads libavcodec and libavutil.
constexpr const char* libraryName = "libavformat.so." AV_STRINGIFY(LIBAVFORMAT_VERSION_MAJOR);

void* loadLibraries()
{
    void* library = ::dlopen(libraryName, RTLD_LAZY | RTLD_LOCAL);
    if (void* setLevel = library != nullptr ? ::dlsym(library, "av_log_set_level") : nullptr)
        reinterpret_cast<decltype(&::av_log_set_level)>(setLevel)(AV_LOG_QUIET);
    return library;
}

int readFromView(void* view, std::uint8_t* out, int count)
{
    const auto done = static_cast<int>(static_cast<FileView*>(view)->read(out, count));
    return done > 0 ? done : AVERROR_EOF;
}

std::int64_t seekInView(void* view, std::int64_t offset, int whence)
{
    FileView& file = *static_cast<FileView*>(view);
    return (whence & AVSEEK_SIZE) != 0 ? file.size() : file.seek(offset, whence & ~AVSEEK_FORCE);
}

} // namespace

void* addressOf(const char* name)
{
    static void* const library = loadLibraries();
    void* address = library != nullptr ? ::dlsym(library, name) : nullptr;
    if (address == nullptr)
        throw Error(Text::tr("this kind of file needs FFmpeg's library %1, which is not installed").arg(libraryName));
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
    AVFormatContext* container = ffmpeg::avformat_alloc_context();
    if (!m_access || container == nullptr)
        throw std::bad_alloc();
    container->pb = m_access.get();
    ffmpeg::av_opt_set(container, "protocol_whitelist", "none", 0);
    ffmpeg::av_opt_set(container, "format_whitelist", "mov,matroska,aac,ac3,eac3,mp3,flac,ogg,caf,aiff,wav,w64", 0);
    AVDictionary* options = nullptr;
    if (edits == EditList::Ignored)
        ffmpeg::av_dict_set(&options, "ignore_editlist", "1", 0);
    ffmpeg::avformat_open_input(&container, "", nullptr, &options);
    ffmpeg::av_dict_free(&options);
    m_container.reset(container);
    // Almost any bytes hold something that looks like a frame of MP3, and FFmpeg gives such a guess a score of 1.
    if (m_container && m_container->probe_score <= 1)
        m_container.reset();
}

bool Input::is(std::string_view name) const
{
    const std::string_view names = m_container->iformat->name;
    return names.substr(0, names.find(',')) == name;
}

/// av_find_best_stream() would pass over tracks whose channels are known only once they are decoded.
AVStream* Input::chooseSound()
{
    AVStream* chosen = nullptr;
    const auto preferred = [](const AVStream* stream) { return (stream->disposition & AV_DISPOSITION_DEFAULT) != 0; };
    for (AVStream* stream : std::span(m_container->streams, m_container->nb_streams)) {
        stream->discard = AVDISCARD_ALL;
        if (stream->codecpar->codec_type == AVMEDIA_TYPE_AUDIO &&
            (chosen == nullptr || (preferred(stream) && !preferred(chosen))))
            chosen = stream;
    }
    if (chosen != nullptr) {
        chosen->discard = AVDISCARD_NONE;
        m_chosen = chosen->index;
    }
    return chosen;
}

bool Input::read(AVPacket& packet)
{
    do {
        ffmpeg::av_packet_unref(&packet);
        if (ffmpeg::av_read_frame(get(), &packet) < 0)
            return false;
    } while (packet.stream_index != m_chosen || packet.size == 0);
    return true;
}

Owned<AVCodecContext> decoderFor(const AVStream& stream)
{
    const AVCodec* codec = ffmpeg::avcodec_find_decoder(stream.codecpar->codec_id);
    Owned<AVCodecContext> decoder(codec != nullptr ? ffmpeg::avcodec_alloc_context3(codec) : nullptr);
    if (!decoder || ffmpeg::avcodec_parameters_to_context(decoder.get(), stream.codecpar) < 0)
        return nullptr;
    decoder->flags2 |= AV_CODEC_FLAG2_SKIP_MANUAL;
    ffmpeg::av_opt_set(decoder.get(), "drc_scale", "0", AV_OPT_SEARCH_CHILDREN); // turns off AC-3's compression
    return ffmpeg::avcodec_open2(decoder.get(), codec, nullptr) < 0 ? nullptr : std::move(decoder);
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
