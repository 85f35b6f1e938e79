#pragma once

#include "dsp/buffer/AudioView.h"
#include "dsp/spectral/Fft.h"
#include "dsp/spectral/Framing.h"

namespace periphon::dsp {

/// Short-time transform with a square-root Hann window at half overlap.
///
/// Spectra are scaled so that a frame's |X|², summed over its bins, is the signal's mean square at any rate.
class StftAnalyzer {
public:
    StftAnalyzer(const Framing& framing, int channels);

    /// Takes one hop, and gives the frame that spans the hop before and this one.
    void process(const AudioBuffer& block, Spectra& out);

    /// These take both hops at once, from anywhere in a signal. They remember nothing, so they serve any channels.
    void processHops(ConstAudioView earlier, ConstAudioView later, Spectra& out);
    void processWindow(ConstAudioView window, Spectra& out);
    void reset() { m_previous.clear(); }

private:
    Fft m_fft;
    Floats m_window;
    AudioBuffer m_previous;
};

/// The inverse of StftAnalyzer. Together they return the signal exactly one hop late.
class StftSynthesizer {
public:
    StftSynthesizer(const Framing& framing, int channels);

    /// Takes one frame, and gives the hop that it completes: its first half.
    void process(const Spectra& frame, AudioBuffer& out);
    void reset();

private:
    Fft m_fft;
    Floats m_window;
    AudioBuffer m_overlap;
    std::vector<bool> m_overlaps; // if not, that channel of m_overlap is silent
};

} // namespace periphon::dsp
