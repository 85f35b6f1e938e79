#include "dsp/gain/Ramp.h"

#include "base/Units.h"

namespace periphon::dsp {

using namespace base;

void RampedMixer::add(const AudioBuffer& in, const GainMatrix& target, float gain, bool jump, AudioBuffer& out)
{
    for (int input = 0; input < m_current.inputs(); ++input) {
        const Samples current = m_current.column(input);
        const ConstSamples wanted = target.column(input);
        if (jump)
            scale(wanted, gain, current);
        float change = 0;
        for (std::size_t output = 0; output < current.size(); ++output)
            change = maxOf(change, std::abs(gain * wanted[output] - current[output]));
        const bool steady = change <= 0.15F * maxOf(peak(current), std::abs(gain) * peak(wanted));
        if (!isSilent(in[input]))
            for (int output = 0; output < m_current.outputs(); ++output)
                addRamped(in[input], current[output], gain * wanted[output],
                          steady ? RampShape::Straight : RampShape::Eased, out[output]);
        scale(wanted, gain, current);
    }
}

} // namespace periphon::dsp
