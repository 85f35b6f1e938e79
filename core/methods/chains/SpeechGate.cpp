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

/// Widens the probabilities, and maps those from `closedUpTo` to `openFrom` to a smooth gate.
Floats widenedGate(const Framing& framing, ConstSamples probabilities, Seconds holdSeconds, float closedUpTo,
                   float openFrom)
{
    constexpr Seconds leadSeconds = 0.25;
    constexpr Seconds halfRampSeconds = 0.07;
    Floats widened(probabilities.size());
    for (int frame = 0; frame < std::ssize(widened); ++frame) {
        const float highest =
            peak(valuesAround(probabilities, frame, framing.hopsIn(holdSeconds), framing.hopsIn(leadSeconds)));
        widened[frame] = clampTo((highest - closedUpTo) / (openFrom - closedUpTo), 0, 1);
    }
    Floats gate(widened.size());
    const int halfRamp = framing.hopsIn(halfRampSeconds);
    for (int frame = 0; frame < std::ssize(gate); ++frame) {
        const ConstSamples near = valuesAround(widened, frame, halfRamp, halfRamp);
        gate[frame] = sum(near) / float(near.size());
    }
    return gate;
}

} // namespace

Floats speechGate(const Framing& framing, const Layout& layout, std::span<const Spectra> frames, Seconds holdSeconds,
                  const std::function<void()>& pause)
{
    // Music seldom comes above the first probability, and speech under a loud bed may not get beyond the second.
    constexpr float closedUpTo = 0.1F;
    constexpr float openFrom = 0.4F;
    return widenedGate(framing, speechProbabilities(framing, layout, frames, pause), holdSeconds, closedUpTo, openFrom);
}

Floats confirmedSpeechGate(const Framing& framing, const Layout& layout, std::span<const Spectra> frames,
                           Seconds holdSeconds, const std::function<void()>& pause)
{
    // Music mostly stays under the first probability.
    constexpr float closedUpTo = 0.02F;
    constexpr float openFrom = 0.1F;
    // Within this reach to either side, the probabilities of music, sung or not, have summed to 0.6 s at most.
    constexpr Seconds reachSeconds = 4;
    constexpr Seconds doubtfulSeconds = 0.6;
    constexpr Seconds sureSeconds = 1;
    const Floats probabilities = speechProbabilities(framing, layout, frames, pause);
    Floats gate = widenedGate(framing, probabilities, holdSeconds, closedUpTo, openFrom);
    const int reach = framing.hopsIn(reachSeconds);
    for (int frame = 0; frame < std::ssize(gate); ++frame) {
        const Seconds spoken = sum(valuesAround(probabilities, frame, reach, reach)) * framing.hopSeconds();
        gate[frame] *= clampTo(float((spoken - doubtfulSeconds) / (sureSeconds - doubtfulSeconds)), 0, 1);
    }
    return gate;
}

} // namespace periphon::methods
