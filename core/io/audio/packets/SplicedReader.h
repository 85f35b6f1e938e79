#pragma once

#include "io/audio/codecs/CodecReader.h"
#include "io/audio/packets/Splices.h"

namespace periphon::io {

/// All that is needed to read a track of coded sound as a recording.
struct SplicedTrack {
    /// Fills in the header as far as the packets tell it. `file` is for its notices.
    SplicedTrack(PacketIndex packets, const TimeLine& line, const Path& file);

    PacketIndex index;
    SplicedSound sound;
    CodecReader::Header header;
};

std::unique_ptr<CodecReader> splicedReader(std::shared_ptr<const SplicedTrack> track, OpenPackets open);

} // namespace periphon::io
