#pragma once

#include "io/audio/Riff.h"
#include "space/ambisonics/Ambisonics.h"

/// How each kind of file says what its channels are.
namespace periphon::io {

struct ChannelOrder {
    /// The WAV mask's bit for each channel, as far as the file places them.
    std::vector<int> bits;
    std::optional<space::Convention> convention = {};

    /// If the mask has more bits than there are channels, the highest are ignored.
    static ChannelOrder ofMask(std::uint64_t mask, int channels);

    /// Surround Opus has this order too.
    static ChannelOrder ofVorbis(int channels);
    static ChannelOrder ofFlac(int channels);

    /// Reads it from the header of WAV, Wave64, AIFF or CAF.
    static ChannelOrder ofChunks(const ChunkList& chunks, int channels);

    /// Reads the order of uncompressed sound in a MOV or MP4 file. `trak` counts all its tracks from 0, as FFmpeg's
    /// streams do.
    static ChannelOrder ofMovie(const FileView& file, int trak, int channels);

    std::uint32_t mask() const;
};

} // namespace periphon::io
