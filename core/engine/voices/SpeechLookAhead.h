#pragma once

#include "dsp/spectral/Stft.h"
#include "engine/render/CompileContext.h"
#include "methods/chains/SpeechListener.h"
#include "methods/speech/SpeechPresence.h"

namespace periphon::engine {

/// A bed's frames, each with the presence of speech in it. The detector needs to hear what follows a frame, so the
/// feed is transformed early, and the frames wait here.
class SpeechLookAhead {
public:
    /// With no signal to listen to, it does not look ahead and finds no speech.
    SpeechLookAhead(const dsp::Framing& framing, const space::Layout& layout,
                    std::optional<methods::SpeechParameters::Signal> signal, const methods::SplitParameters& split);

    static int frames(const dsp::Framing& framing)
    {
        return methods::SpeechDetector::lookAhead(framing) + methods::SpeechPresence::lead(framing);
    }

    /// Frame n spans the blocks n − 1 and n. Ask for frames in order, and skip only silent ones.
    const dsp::Spectra& frame(BlockIndex index, const Feed& feed, const methods::SplitParameters& split,
                              const std::vector<methods::SpeechRegion>& regions);

    /// From 0 to 1, in the frame given last.
    float presence() const { return m_amount; }

private:
    dsp::Spectra& slot(BlockIndex index);

    int m_detectorDelay;
    dsp::StftAnalyzer m_analyzer;
    std::vector<dsp::Spectra> m_frames;
    std::optional<methods::SpeechListener> m_listener;
    methods::SpeechPresence m_presence;
    std::optional<BlockIndex> m_newest;
    float m_amount = 0;
};

} // namespace periphon::engine
