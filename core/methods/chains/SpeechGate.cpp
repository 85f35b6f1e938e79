#include "methods/chains/SpeechGate.h"

#include "dsp/simd/Kernels.h"
#include "methods/chains/SpeechListener.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

Floats speechProbabilities(const Framing& framing, const Layout& layout, std::span<const Spectra> frames,
                           const std::function<void()>& pause)
{
    SpeechListener listener(framing, layout, SpeechParameters::Signal::Input, {});
    const Spectra silence(layout.size(), framing.bins());
    const std::size_t lag = SpeechDetector::lookAhead(framing);
    Floats probabilities(frames.size());
    for (std::size_t heard = 0; heard < frames.size() + lag; ++heard) {
        pause();
        const float probability = listener.process(heard < frames.size() ? frames[heard] : silence, {});
        if (heard >= lag)
            probabilities[heard - lag] = probability;
    }
    return probabilities;
}

/// The values from `before` places ahead of that one to `after` places behind it, as far as there are any.
ConstSamples valuesAround(ConstSamples values, int place, int before, int after)
{
    const int first = std::max(0, place - before);
    return values.subspan(first, std::min(static_cast<int>(values.size()), place + after + 1) - first);
}

} // namespace

Floats speechGate(const Framing& framing, const Layout& layout, std::span<const Spectra> frames, Seconds holdSeconds,
                  const std::function<void()>& pause)
{
    constexpr Seconds leadSeconds = 0.25;
    constexpr Seconds halfRampSeconds = 0.07;
    // Music seldom comes above the first probability, and speech under a loud bed may not get beyond the second.
    constexpr float closedUpTo = 0.1F;
    constexpr float openFrom = 0.4F;
    const Floats probabilities = speechProbabilities(framing, layout, frames, pause);
    Floats widened(frames.size());
    for (int frame = 0; frame < std::ssize(frames); ++frame) {
        const float highest =
            peak(valuesAround(probabilities, frame, framing.hopsIn(holdSeconds), framing.hopsIn(leadSeconds)));
        widened[frame] = clampTo((highest - closedUpTo) / (openFrom - closedUpTo), 0, 1);
    }
    Floats gate(frames.size());
    const int halfRamp = framing.hopsIn(halfRampSeconds);
    for (int frame = 0; frame < std::ssize(frames); ++frame) {
        const ConstSamples near = valuesAround(widened, frame, halfRamp, halfRamp);
        gate[frame] = sum(near) / float(near.size());
    }
    return gate;
}

} // namespace periphon::methods
