#pragma once

#include "io/file/FileView.h"

extern "C" {
#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libavutil/opt.h>
}

#include <atomic>
#include <optional>
#include <vector>

/// FFmpeg's libraries, with their log turned off. They are loaded when they are first called, because with the hundred
/// others that they bring along they would add 60 ms and 24 MB to every run.
namespace periphon::io::ffmpeg {

/// Throws if the libraries cannot be loaded.
void* addressOf(const char* name);

template <typename Result, typename... Arguments>
class Function {
public:
    explicit constexpr Function(const char* name) : m_name(name) {}

    Result operator()(Arguments... arguments) const
    {
        if (m_address.load() == nullptr)
            m_address = addressOf(m_name);
        return reinterpret_cast<Result (*)(Arguments...)>(m_address.load())(arguments...);
    }

private:
    const char* m_name;
    mutable std::atomic<void*> m_address = nullptr;
};

template <typename Result, typename... Arguments>
Function<Result, Arguments...> functionLike(Result (*)(Arguments...));

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name that is being declared
#define PERIPHON_FFMPEG(name) inline constinit const decltype(functionLike(::name)) name(#name)
PERIPHON_FFMPEG(av_channel_layout_copy);
PERIPHON_FFMPEG(av_codec_get_id);
PERIPHON_FFMPEG(av_dict_copy);
PERIPHON_FFMPEG(av_dict_free);
PERIPHON_FFMPEG(av_dict_get);
PERIPHON_FFMPEG(av_dict_set);
PERIPHON_FFMPEG(av_dict_set_int);
PERIPHON_FFMPEG(av_find_program_from_stream);
PERIPHON_FFMPEG(av_frame_alloc);
PERIPHON_FFMPEG(av_frame_free);
PERIPHON_FFMPEG(av_frame_get_buffer);
PERIPHON_FFMPEG(av_frame_get_side_data);
PERIPHON_FFMPEG(av_frame_make_writable);
PERIPHON_FFMPEG(av_freep);
PERIPHON_FFMPEG(av_get_audio_frame_duration2);
PERIPHON_FFMPEG(av_get_bits_per_sample);
PERIPHON_FFMPEG(av_guess_format);
PERIPHON_FFMPEG(av_interleaved_write_frame);
PERIPHON_FFMPEG(av_malloc);
PERIPHON_FFMPEG(av_mallocz);
PERIPHON_FFMPEG(av_new_packet);
PERIPHON_FFMPEG(av_opt_set);
PERIPHON_FFMPEG(av_opt_set_int);
PERIPHON_FFMPEG(av_packet_alloc);
PERIPHON_FFMPEG(av_packet_free);
PERIPHON_FFMPEG(av_packet_get_side_data);
PERIPHON_FFMPEG(av_packet_move_ref);
PERIPHON_FFMPEG(av_packet_rescale_ts);
PERIPHON_FFMPEG(av_packet_unref);
PERIPHON_FFMPEG(av_parser_close);
PERIPHON_FFMPEG(av_parser_init);
PERIPHON_FFMPEG(av_parser_parse2);
PERIPHON_FFMPEG(av_probe_input_buffer2);
PERIPHON_FFMPEG(av_read_frame);
PERIPHON_FFMPEG(av_seek_frame);
PERIPHON_FFMPEG(av_strerror);
PERIPHON_FFMPEG(av_write_trailer);
PERIPHON_FFMPEG(avcodec_alloc_context3);
PERIPHON_FFMPEG(avcodec_decode_subtitle2);
PERIPHON_FFMPEG(avcodec_descriptor_get);
PERIPHON_FFMPEG(avcodec_encode_subtitle);
PERIPHON_FFMPEG(avcodec_find_decoder);
PERIPHON_FFMPEG(avcodec_find_encoder_by_name);
PERIPHON_FFMPEG(avcodec_free_context);
PERIPHON_FFMPEG(avcodec_get_name);
PERIPHON_FFMPEG(avcodec_open2);
PERIPHON_FFMPEG(avcodec_parameters_copy);
PERIPHON_FFMPEG(avcodec_parameters_from_context);
PERIPHON_FFMPEG(avcodec_parameters_to_context);
PERIPHON_FFMPEG(avcodec_receive_frame);
PERIPHON_FFMPEG(avcodec_receive_packet);
PERIPHON_FFMPEG(avcodec_send_frame);
PERIPHON_FFMPEG(avcodec_send_packet);
PERIPHON_FFMPEG(avformat_alloc_context);
PERIPHON_FFMPEG(avformat_alloc_output_context2);
PERIPHON_FFMPEG(avformat_close_input);
PERIPHON_FFMPEG(avformat_find_stream_info);
PERIPHON_FFMPEG(avformat_free_context);
PERIPHON_FFMPEG(avformat_index_get_entries_count);
PERIPHON_FFMPEG(avformat_index_get_entry);
PERIPHON_FFMPEG(avformat_new_stream);
PERIPHON_FFMPEG(avformat_open_input);
PERIPHON_FFMPEG(avformat_query_codec);
PERIPHON_FFMPEG(avformat_write_header);
PERIPHON_FFMPEG(avio_alloc_context);
PERIPHON_FFMPEG(avio_closep);
PERIPHON_FFMPEG(avio_context_free);
PERIPHON_FFMPEG(avio_open);
PERIPHON_FFMPEG(avsubtitle_free);
#if LIBAVFORMAT_VERSION_INT < AV_VERSION_INT(60, 15, 100)
PERIPHON_FFMPEG(av_stream_new_side_data);
#endif
#undef PERIPHON_FFMPEG

struct Freer {
    void operator()(AVCodecContext* codec) const { ffmpeg::avcodec_free_context(&codec); }
    void operator()(AVCodecParserContext* parser) const { ffmpeg::av_parser_close(parser); }
    void operator()(AVFrame* frame) const { ffmpeg::av_frame_free(&frame); }
    void operator()(AVPacket* packet) const { ffmpeg::av_packet_free(&packet); }
    void operator()(AVIOContext* access) const;
    void operator()(AVFormatContext* container) const;
};

template <typename Object>
using Owned = std::unique_ptr<Object, Freer>;

/// A container of sound that is read only through the view. Playlists are refused, and FFmpeg may not open any other
/// file or address.
class Input {
public:
    enum class EditList { Followed, Ignored };

    explicit Input(FileView file, EditList edits = EditList::Followed);
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;

    /// False if it is no container that we know.
    explicit operator bool() const { return m_container != nullptr; }
    AVFormatContext* get() const { return m_container.get(); }
    AVFormatContext* operator->() const { return get(); }

    /// Whether this is the first of FFmpeg's names for the container's format.
    bool is(std::string_view name) const { return isOneOf({name}); }
    bool isOneOf(std::initializer_list<std::string_view> names) const;

    /// Whether it is one of the common containers, whose streams are known without reading on.
    bool hasFullHeader() const;

    /// Fills in what only the first packets tell of the streams, such as a picture's size. It must come before any
    /// packet is read, and loses none. Containers whose headers say little, such as TS and VOB, have had it already.
    void completeStreams();

    /// The tracks of sound, in the order of the file.
    std::vector<AVStream*> sounds() const;

    /// A broadcast may hold several programmes, each with its own picture and its own clock.
    bool sharesProgramme(const AVStream& stream, const AVStream& other) const;

    /// The moving picture that goes with that sound, or the first one, or null. Cover art is no picture.
    AVStream* picture(const AVStream* sound = nullptr) const;

    /// When that picture is first shown, in seconds on the container's clock. This is frame 0 of the recording.
    /// It does not move the place from which packets are read.
    std::optional<double> pictureStart(const AVStream* sound = nullptr) const;

    /// Whether its time stamps may start again at any point, as those of a broadcast or a DVD do.
    bool hasBroadcastClock() const;

private:
    FileView m_file;
    Owned<AVIOContext> m_access;
    Owned<AVFormatContext> m_container;
    bool m_isComplete = false;
};

/// The decoder does not remove padding, and does not compress dynamics. Gives null if the stream cannot be decoded.
Owned<AVCodecContext> decoderFor(const AVCodecParameters& parameters);

/// Whether the codec can give back the very samples that it was given.
bool isLossless(AVCodecID codec);
/// Whether it stores each sample in a fixed number of bits, and so has no header that could place the channels.
bool isPcm(AVCodecID codec);

/// The value of that tag, or null.
const char* tagIn(const AVDictionary* tags, const char* key);

/// Puts one of FFmpeg's negative results into words.
base::Text causeOf(int result);

} // namespace periphon::io::ffmpeg
