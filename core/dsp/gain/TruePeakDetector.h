#pragma once

#include "dsp/buffer/AudioBuffer.h"

namespace periphon::dsp {

/// Finds the peaks between samples. Meters differ in how they interpolate, so it gives the highest of three readings:
/// by the filter in Annex 2 of ITU-R BS.1770, by libebur128's, and by a long filter at eight times the rate.
class TruePeakDetector {
public:
    /// A peak depends on this many frames, and lies between the two in their middle.
    static constexpr int taps = 64;
    static constexpr int mostFrames = 512;

    /// Peaks under `threshold` may be given too low, which saves most of the work.
    TruePeakDetector(int channels, float threshold);

    /// Takes up to mostFrames, and gives for each the peak, in any channel, of the `taps` frames that end with it.
    void process(ConstSamples interleaved, Samples peaks);

private:
    void addChannel(ConstSamples signal, Samples peaks);
    float peakInMiddleOf(ConstSamples window) const;

    float m_threshold;
    AudioBuffer m_fineFilters;
    AudioBuffer m_meterFilters;
    AudioBuffer m_signals;
    Floats m_halfway;
};

} // namespace periphon::dsp
