#include "methods/speech/SpeechDetector.h"

#include "base/Units.h"
#include "methods/speech/SpeechModel.h"

#include <stdexcept>

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

const SpeechWeights& builtInSpeechWeights()
{
    static const SpeechWeights weights(speechModelBytes());
    return weights;
}

} // namespace

SpeechDetector::SpeechDetector(const Framing& framing) : SpeechDetector(framing, builtInSpeechWeights()) {}

SpeechDetector::SpeechDetector(const Framing& framing, const SpeechWeights& weights)
    : m_features(framing), m_network(weights), m_delaySteps(lookAhead(framing) / framesPerStep),
      m_input(framesPerStep * SpeechFeatures::count)
{
    if (weights.entry.inputs != std::ssize(m_input) || weights.exit.outputs != delayCount)
        throw std::invalid_argument("The speech model was trained for another detector");
}

void SpeechDetector::reset()
{
    m_features.reset();
    m_network.reset();
    m_frames = 0;
    m_probability = 0;
}

int SpeechDetector::lookAhead(const Framing& framing)
{
    // Hearing more of what follows makes the network surer, but the caller has to read that far ahead.
    constexpr Seconds longestLookAhead = 0.75;
    // The lag is a whole number of steps, plus the wait for the other frames of the present step.
    const int steps = (static_cast<int>(longestLookAhead / framing.hopSeconds()) + 1) / framesPerStep;
    return std::min(steps, delayCount) * framesPerStep - 1;
}

float SpeechDetector::process(ConstSamples power)
{
    constexpr float surestLogit = 20; // The probability is as good as 0 or 1 here, and exp() cannot overflow.
    const int place = static_cast<int>(m_frames++ % framesPerStep);
    m_features.process(power, Samples(m_input).subspan(place * SpeechFeatures::count, SpeechFeatures::count));
    if (place == framesPerStep - 1) {
        const float logit = m_network.step(m_input)[m_delaySteps];
        if (m_frames > m_delaySteps * framesPerStep)
            m_probability = 1 / (1 + std::exp(-clampTo(logit, -surestLogit, surestLogit)));
    }
    return m_probability;
}

} // namespace periphon::methods
