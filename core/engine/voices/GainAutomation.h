#pragma once

#include "dsp/buffer/AudioBuffer.h"
#include "engine/render/TimeMap.h"
#include "scene/model/Keyframes.h"

namespace periphon::engine {

/// Fills `gains` with an envelope's gain at each of the renderer's frames from `first` on.
void sampleGains(const scene::GainEnvelope& envelope, const TimeMap& time, base::FrameCount first, int rate,
                 dsp::Samples gains);

/// Follows a source's gain keyframes to the sample, a hop at a time.
class GainAutomation {
public:
    explicit GainAutomation(int hopFrames) : m_gains(hopFrames), m_ones(hopFrames, 1.0F) {}

    /// The gains of the hop that starts at the renderer's frame `first`. They are empty if all are 1. After an edit
    /// they glide from where they were to the envelope.
    dsp::ConstSamples gainsOfHop(const scene::GainEnvelope& envelope, bool edited, const TimeMap& time,
                                 base::FrameCount first, int rate);
    float latestGain() const { return m_latestGain.value_or(1); }

private:
    dsp::Floats m_gains;
    dsp::Floats m_ones;
    std::optional<float> m_latestGain;
};

} // namespace periphon::engine
