#pragma once

#include "dsp/spectral/Stft.h"
#include "engine/render/CompileContext.h"
#include "methods/chains/SpeechListener.h"

namespace periphon {

/// A bed's frames, each with the presence of speech in it. The detector needs to hear what follows a frame, so the
/// feed is transformed early, and the frames wait here.
class SpeechLookAhead {
public:
    /// With no signal to listen to, it does not look ahead and finds no speech.
    SpeechLookAhead(const Framing& framing, const Layout& layout, std::optional<SpeechParameters::Signal> signal,
                    const SplitParameters& split);

    static int frames(const Framing& framing)
    {
        return SpeechDetector::lookAhead(framing) + SpeechPresence::lead(framing);
    }

    /// Frame n spans the blocks n − 1 and n. Ask for frames in order, and skip only silent ones.
    const Spectra& frame(BlockIndex index, const Feed& feed, const SplitParameters& split,
                         const std::vector<SpeechRegion>& regions);

    /// From 0 to 1, in the frame given last.
    float presence() const { return m_amount; }

private:
    Spectra& slot(BlockIndex index);

    int m_detectorDelay;
    StftAnalyzer m_analyzer;
    std::vector<Spectra> m_frames;
    std::optional<SpeechListener> m_listener;
    SpeechPresence m_presence;
    std::optional<BlockIndex> m_newest;
    float m_amount = 0;
};

} // namespace periphon
