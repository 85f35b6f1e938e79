#pragma once

#include "engine/input/Feed.h"
#include "methods/parametric/SpeakerDecoder.h"

namespace periphon {

/// Lets a feed give a parametric stream as 5.1, so that it is a bed like any other.
class SurroundDecoding {
public:
    SurroundDecoding(const Recording& recording, const Framing& framing, const TimeMap& time, const Feed::Reach& reach);

    void decode(BlockIndex index, AudioBuffer& out);
    Warnings warnings() { return m_stream.warnings(); }

private:
    Feed m_stream;
    StftAnalyzer m_transform;
    Spectra m_frame;
    std::vector<Cues> m_cues;
    SpeakerDecoder m_decoder;
    BlockIndex m_nextFrame = std::numeric_limits<BlockIndex>::min();
};

} // namespace periphon
