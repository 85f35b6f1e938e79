#pragma once

#include "base/Units.h"
#include "dsp/buffer/AudioBuffer.h"
#include "io/audio/codecs/ChannelOrder.h"
#include "scene/model/Recording.h"

namespace periphon::io {

/// The sound of a file as one library decodes it: interleaved, in the file's own order, without the codec's padding.
class CodecReader {
public:
    struct Header {
        int channels = 0;
        int rate = 0;
        base::FrameCount frames = 0;
        ChannelOrder order = {};
        bool holdsIntegers = false; ///< if so, no sample can be NaN
        bool cutShort = false;
        bool isLossless = false; ///< if so, the samples may be the words of a bitstream
        bool hasPicture = false;
        bool needsVersionTwo = false;               ///< the program of version 1 does not play the file as this does
        std::vector<scene::SoundTrack> tracks = {}; ///< empty unless there are several
        /// If the file starts with fewer channels than it comes to have, or claims fewer: where those are among all.
        std::vector<int> openingChannels = {};
        base::Warnings notices = {};
    };

    virtual ~CodecReader() = default;

    const Header& header() const { return m_header; }
    Header& header() { return m_header; }

    /// Returns the number of frames, which is smaller than asked only at the end.
    virtual base::FrameCount read(dsp::Samples interleaved) = 0;
    virtual bool seek(base::FrameCount frame) = 0;

    /// Whether anything that was read could not be decoded, and was given as silence.
    virtual bool hasGaps() const { return false; }

protected:
    Header m_header;
};

/// Throws if the channels or the rate are beyond the limits.
void checkLimits(const Path& file, std::int64_t channels, std::int64_t rate);

/// Gives null for a file that libsndfile cannot read, or would misread.
std::unique_ptr<CodecReader> sndfileReader(const FileView& file, const ChunkList& chunks);

/// Gives null unless it is Ogg Opus in mapping family 3.
std::unique_ptr<CodecReader> projectedOpusReader(const FileView& file, const ChunkList& chunks);

/// Reads one channel of little-endian floats that fill the view.
std::unique_ptr<CodecReader> rawReader(const FileView& file, int rate);

/// Gives null if the file is no container that we know. Throws if it is one, but has no sound that can be decoded.
/// With no track chosen it reads the one that a player would.
std::unique_ptr<CodecReader> ffmpegReader(const FileView& file, const ChunkList& chunks, std::optional<int> chosen);

} // namespace periphon::io
