#pragma once

#include "methods/dereverb/ReverbPredictor.h"

#include <functional>

namespace periphon::methods {

/// Some seconds of a bed, for learning its room.
struct ReverbExcerpt {
    /// A block's filter is fitted to it and to so many blocks on either side.
    static constexpr int neighbourBlocks = 2;

    std::span<const dsp::Spectra> frames = {}; ///< each with ReverbPredictor::binsFor() bins at least
    dsp::ConstSamples speech = {};             ///< for each frame, from 0 to 1, whether anybody speaks
    /// The predictor serves so many frames from `first` on, and counts them from there. The others are margins.
    int first = 0;
    int count = 0;
};

/// Weighted prediction error (WPE) with two gates. In each bin it finds the filter that best predicts a frame from
/// those before, where quiet frames weigh most, as reverberation is all that they hold. Held notes are as predictable
/// as a room, and a voice predicts a little of itself, so the prediction counts only where somebody speaks, and only as
/// far as roomGate() finds a room. `pause` is called every few milliseconds.
ReverbPredictor learnReverberation(const dsp::Framing& framing, const space::Layout& layout,
                                   const ReverbExcerpt& excerpt, const std::function<void()>& pause);

} // namespace periphon::methods
