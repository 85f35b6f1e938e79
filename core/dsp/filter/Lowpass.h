#pragma once

#include "base/Units.h"
#include "dsp/buffer/AudioBuffer.h"

#include <array>

namespace periphon::dsp {

/// Fourth-order Linkwitz-Riley low-pass, 6 dB down at the cut-off. It is made of state-variable sections, whose
/// cut-off may change between blocks without a click.
class Lowpass {
public:
    void process(Samples signal, double cutOffHz, int rate)
    {
        const double g = std::tan(base::pi * std::min(cutOffHz / rate, 0.49));
        const double a = 1 / (1 + g * (g + std::numbers::sqrt2));
        for (auto& [first, second] : m_sections) {
            for (float& sample : signal) {
                const double band = a * (first + g * (sample - second));
                const double low = second + g * band;
                first = 2 * band - first;
                second = 2 * low - second;
                sample = static_cast<float>(low);
            }
        }
    }

    void reset() { m_sections = {}; }

private:
    std::array<std::array<double, 2>, 2> m_sections{};
};

} // namespace periphon::dsp
