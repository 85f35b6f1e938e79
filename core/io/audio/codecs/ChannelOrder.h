#pragma once

#include "io/audio/Riff.h"
#include "io/audio/channels/ChannelLabels.h"
#include "space/ambisonics/Ambisonics.h"

/// How each kind of file says what its channels are.
namespace periphon::io {

struct ChannelOrder {
    /// The WAV mask's bit for each channel, as far as the file places them.
    std::vector<int> bits = {};
    std::optional<space::Convention> convention = {};
    /// In place of bits, where the header names channels that a mask cannot: a label for each, and the loudspeakers of
    /// those that it gives by their direction.
    ChannelLabels labels = {};
    std::map<int, space::Speaker> places = {};
    base::Text unread = {}; ///< names a tag that is there, but cannot be understood
    int sceneVersion = 1;   ///< the first whose program follows these bits

    static ChannelOrder ofLabels(ChannelLabels labels, std::map<int, space::Speaker> places = {});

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

    /// Reads the SA3D box of 360° video, which a track in any codec may have.
    static std::optional<ChannelOrder> ofSpatialMovie(const FileView& file, int trak, int channels);

    std::uint32_t mask() const;
};

} // namespace periphon::io
