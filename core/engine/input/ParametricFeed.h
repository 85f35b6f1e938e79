#pragma once

#include "engine/input/Feed.h"
#include "methods/parametric/SpeakerDecoder.h"

namespace periphon::engine {

/// Lets a feed give a parametric stream as 5.1, so that it is a bed like any other.
class ParametricFeed {
public:
    ParametricFeed(const scene::Recording& recording, const dsp::Framing& framing, const TimeMap& time,
                   const Feed::Window& reach);

    void decode(BlockIndex index, dsp::AudioBuffer& out);
    base::Warnings warnings() { return m_stream.warnings(); }

private:
    Feed m_stream;
    dsp::StftAnalyzer m_transform;
    dsp::Spectra m_frame;
    std::vector<methods::Cues> m_cues;
    methods::SpeakerDecoder m_decoder;
    BlockIndex m_nextFrame = std::numeric_limits<BlockIndex>::min();
};

} // namespace periphon::engine
