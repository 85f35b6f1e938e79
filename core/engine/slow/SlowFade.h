#pragma once

#include "dsp/spectral/Framing.h"

#include <algorithm>
#include <optional>

namespace periphon::engine {

/// Fades in a result that comes while its stretch plays. One that is there from the first hop needs no fade.
class SlowFade {
public:
    /// Takes the share of a hop's stretches that is ready, and gives the gain for their results.
    float step(float ready, const dsp::Framing& framing)
    {
        constexpr base::Seconds fadeSeconds = 0.15;
        m_readiness = std::min(ready, m_readiness.value_or(1) + float(framing.hopSeconds() / fadeSeconds));
        return ready > 0 ? *m_readiness / ready : 0;
    }

    /// How far the latest hop has gone over to the analysis, from 0 to 1.
    float readiness() const { return m_readiness.value_or(0); }

private:
    std::optional<float> m_readiness;
};

} // namespace periphon::engine
