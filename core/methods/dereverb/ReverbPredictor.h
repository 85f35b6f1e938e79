#pragma once

#include "dsp/spectral/FrameHistory.h"
#include "dsp/spectral/Framing.h"
#include "space/speakers/Layout.h"

namespace periphon::methods {

/// Channels whose reverberation is predicted together, each from the past of all.
struct PredictionGroup {
    /// The main channels, in as few groups as can be learnt from some seconds of speech.
    static std::vector<PredictionGroup> allOf(const space::Layout& layout);

    int size() const { return static_cast<int>(channels.size()); }
    /// Which row of a filter takes the channel `from` of the frame `lag` back to the channel `to`. These two are places
    /// in the group.
    int rowOf(int to, int lag, int from) const { return (to * lags + lag - 1) * size() + from; }

    std::vector<int> channels = {};
    int lags = 0; ///< It predicts from the frames 1 to so many back.
};

/// Predicts a voice's reverberation in each frame of a stretch, from the frames before it.
struct ReverbPredictor {
    /// So many frames share a filter, which is 2.7 s at 48 kHz.
    static constexpr int blockFrames = 128;
    static constexpr int mostLags = 24;

    /// It predicts so many bins, up to 8 kHz. Air leaves little reverberation above that.
    static int binsFor(const dsp::Framing& framing);

    /// Adds `share` times the reverberation in that frame to `out`, and returns whether there is any.
    bool addPrediction(dsp::HopCount frame, const dsp::FrameHistory& past, float share, dsp::Spectra& out) const;
    std::size_t bytes() const;

    std::vector<PredictionGroup> groups = {};
    dsp::Floats gate = {}; ///< how much of the prediction counts in each frame, from 0 to 1
    /// For each block, a filter for each group. A block in which the gate stays shut has none.
    std::vector<std::vector<dsp::Spectra>> filters = {};
};

} // namespace periphon::methods
