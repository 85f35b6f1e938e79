#pragma once

#include "dsp/buffer/AudioBuffer.h"

#include <memory>

struct soxr;

namespace periphon::dsp {

/// Streaming rate conversion of interleaved samples by soxr. The output is not delayed against the input.
class Resampler {
public:
    struct Progress {
        int consumed = 0;
        int produced = 0;
    };

    Resampler(double fromRate, double toRate, int channels);

    /// Counts are in frames. An empty input says that the signal has ended, and drains what is left.
    Progress process(ConstSamples in, Samples out);
    void reset();

private:
    int m_channels;
    std::unique_ptr<soxr, void (*)(soxr*)> m_state;
};

/// Whole short signals at another rate, with the same amplitude, after `lead` frames of silence at the old rate.
/// The rates are taken to the nearest hertz.
AudioBuffer resampled(const AudioBuffer& sounds, double fromRate, double toRate, int lead = 0);

} // namespace periphon::dsp
