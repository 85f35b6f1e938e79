#include "dsp/gain/Ramp.h"

#include "base/Units.h"

namespace periphon::dsp {

using namespace base;

namespace {

/// Steady motion changes gains by less than this share of the largest in one ramp. Straight ramps follow such motion
/// without a ripple, whereas their corners would click after a larger change.
constexpr float largestSteadyChange = 0.15F;

RampShape shapeFor(ConstSamples from, ConstSamples to)
{
    float change = 0;
    for (std::size_t output = 0; output < from.size(); ++output)
        change = maxOf(change, std::abs(to[output] - from[output]));
    return change == 0 || change <= largestSteadyChange * maxOf(peak(from), peak(to)) ? RampShape::Straight
                                                                                      : RampShape::Eased;
}

} // namespace

void RampedMixer::aim(const GainMatrix& target, float gain, bool jump, std::optional<RampShape> shape)
{
    std::swap(m_from, m_to);
    for (int input = 0; input < m_to.inputs(); ++input) {
        scale(target.column(input), gain, m_to.column(input));
        if (jump)
            copy(m_to.column(input), m_from.column(input));
        m_shapes[input] = shape ? *shape : shapeFor(m_from.column(input), m_to.column(input));
    }
}

void RampedMixer::add(ConstAudioView in, const Slice& ramp, AudioView out) const
{
    for (int input = 0; input < m_to.inputs(); ++input) {
        const ConstSamples samples = in[input];
        if (dsp::isSilent(samples))
            continue;
        for (int output = 0; output < m_to.outputs(); ++output)
            if (m_from(output, input) != 0 || m_to(output, input) != 0)
                addRamped(samples, m_from(output, input), m_to(output, input), m_shapes[input], ramp, out[output]);
    }
}

} // namespace periphon::dsp
