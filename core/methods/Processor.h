#pragma once

#include "base/Units.h"
#include "dsp/buffer/AudioBuffer.h"

#include <concepts>

namespace periphon::methods {

/// How a processor's outputs stand in time against its input.
struct Timing {
    /// How much earlier hearAhead() must be given the signal than process() is. It is a whole number of hops.
    base::FrameCount lookAheadFrames = 0;
    /// How much later a sound leaves the outputs than it enters process(). It is a whole number of hops.
    base::FrameCount latencyFrames = 0;
    /// How long the outputs may sound on after the input has ended, beyond the latency.
    base::FrameCount tailFrames = 0;
};

/// The one shape of every method. A processor knows nothing of scenes, files or threads.
///
/// - `Setup` holds the sizes and the choices that memory depends on. It is the constructor's only argument, so a
///   processor can be kept for as long as its setup stays equal.
/// - `Parameters` may differ with every call. They own no memory, and what they point to must outlive the call.
/// - process() takes the next stretch of input, and fills each output() with as much. It never allocates.
/// - reset() makes it as it was when new, also without allocating.
/// - A processor that states a look-ahead also has hearAhead(), which is given the same signal that much earlier.
template <typename P>
concept Processor = std::equality_comparable<typename P::Setup> &&
                    requires(P processor, const typename P::Setup& setup, const typename P::Parameters& parameters,
                             const dsp::AudioBuffer& in) {
                        P(setup);
                        {
                            P::timing(setup, parameters)
                        } -> std::same_as<Timing>;
                        processor.process(in, parameters);
                        {
                            processor.output(P::outputCount - 1)
                        } -> std::same_as<const dsp::AudioBuffer&>;
                        processor.reset();
                    };

} // namespace periphon::methods
