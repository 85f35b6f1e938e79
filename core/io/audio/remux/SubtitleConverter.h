#pragma once

#include "io/audio/codecs/FfmpegOutput.h"

namespace periphon::io::ffmpeg {

/// Whether the subtitles are text, which can be written in any container's own kind.
bool isText(const AVStream& subtitles);

/// Rewrites subtitles of text in another codec, as MP4 and Matroska have none in common.
class SubtitleConverter {
public:
    /// Gives `to` its parameters.
    SubtitleConverter(const AVStream& from, const char* encoder, const Output& output, AVStream& to);

    /// Replaces the packet's content, and keeps its times. Gives false if it holds no words.
    bool convert(AVPacket& packet);

private:
    Owned<AVCodecContext> m_decoder;
    Owned<AVCodecContext> m_encoder;
    std::vector<std::uint8_t> m_converted;
};

} // namespace periphon::io::ffmpeg
