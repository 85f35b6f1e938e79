#pragma once

#include "io/audio/metadata/Metadata.h"
#include "space/speakers/Layout.h"

namespace periphon::io {

struct NewChunk {
    std::string id;
    std::string content;
};

/// What a WAV file says after its audio: iXML with the slate, cue points with their texts, and a song's tags in both
/// LIST/INFO and ID3. The iXML also lists the loudspeakers, if the mask does not place them all. A chunk with nothing
/// to say is left out.
std::vector<NewChunk> metadataChunks(const Metadata& metadata, const space::Layout& layout, int rate);

} // namespace periphon::io
