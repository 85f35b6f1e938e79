#pragma once

#include "dsp/buffer/AudioBuffer.h"
#include "io/audio/codecs/Ffmpeg.h"
#include "io/file/AtomicFile.h"

namespace periphon::io::ffmpeg {

/// A container that FFmpeg writes into a file. Equal content gives equal bytes.
class Output {
public:
    Output(AtomicFile& file, const char* muxer);

    AVFormatContext* get() const { return m_container.get(); }
    AVFormatContext* operator->() const { return get(); }

    /// Throws, naming the file, if that result of FFmpeg's is a failure.
    void check(int result) const;

    AVStream& addStream();
    /// Writes the header, which may change the streams' time bases.
    void start();
    /// Takes the packet's content. Its times are counted in `unit`.
    void write(AVPacket& packet, const AVStream& stream, AVRational unit);
    void finish();

private:
    AtomicFile& m_file;
    Owned<AVFormatContext> m_container;
};

/// Codes interleaved samples, in WAV channel order, as a new track of an output.
class TrackEncoder {
public:
    struct Coding {
        const char* encoder;
        AVSampleFormat samples; ///< FLT or FLTP for floats, and S16 or S32 for integers
        int bits = 0;           ///< of an integer
        std::int64_t bitsPerSecond = 0;
        std::uint32_t mask = 0; ///< 0 if the channels have no stated places
        std::optional<int> opusFamily = {};
    };

    TrackEncoder(Output& output, const Coding& coding, int channels, int rate);

    AVStream& stream() const { return m_stream; }

    /// An integer sample lies in the highest bits of its word.
    void write(dsp::ConstSamples samples);
    void write(std::span<const std::int32_t> samples);
    void finish();

private:
    void openCodec(const Coding& coding, int channels, int rate);
    template <typename Sample>
    void add(Sample sample);
    void sendFrame();
    void encode(const AVFrame* frame);

    Output& m_output;
    AVStream& m_stream;
    Owned<AVCodecContext> m_codec;
    Owned<AVFrame> m_frame{ffmpeg::av_frame_alloc()};
    Owned<AVPacket> m_packet{ffmpeg::av_packet_alloc()};
    int m_filled = 0; // how many samples m_frame holds
};

} // namespace periphon::io::ffmpeg
