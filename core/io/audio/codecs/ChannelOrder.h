#pragma once

#include "io/audio/Riff.h"
#include "space/ambisonics/Ambisonics.h"

/// How each kind of file says what its channels are.
namespace periphon::io {

struct ChannelOrder {
    /// The WAV mask's bit for each channel, as far as the file places them.
    std::vector<int> bits;
    std::optional<space::Convention> convention = {};

    /// Bits beyond the channels do not count.
    static ChannelOrder ofMask(std::uint64_t mask, int channels);

    /// Of surround Opus too.
    static ChannelOrder ofVorbis(int channels);
    static ChannelOrder ofFlac(int channels);

    /// From the header of WAV, Wave64, AIFF or CAF.
    static ChannelOrder ofChunks(const ChunkList& chunks, int channels);

    /// Of uncompressed sound in a MOV or MP4 file.
    static ChannelOrder ofMovie(const FileView& file, int channels);

    std::uint32_t mask() const;
};

} // namespace periphon::io
