#include "dsp/gain/Ramp.h"

#include "base/Units.h"

namespace periphon {

GainMatrix GainMatrix::identity(int size)
{
    GainMatrix matrix(size, size);
    for (int i = 0; i < size; ++i)
        matrix(i, i) = 1;
    return matrix;
}

GainMatrix GainMatrix::operator*(const GainMatrix& first) const
{
    GainMatrix product(m_outputs, first.m_inputs);
    for (int input = 0; input < first.m_inputs; ++input)
        for (int between = 0; between < m_inputs; ++between)
            addScaled(column(between), first(between, input), product.column(input));
    return product;
}

GainMatrix GainMatrix::operator*(float gain) const
{
    GainMatrix product = *this;
    scale(m_gains, gain, product.m_gains);
    return product;
}

void addMixed(const AudioBuffer& in, const GainMatrix& gains, float gain, AudioBuffer& out)
{
    for (int input = 0; input < gains.inputs(); ++input)
        for (int output = 0; output < gains.outputs(); ++output)
            addScaled(in[input], gain * gains(output, input), out[output]);
}

void RampedMixer::add(const AudioBuffer& in, const GainMatrix& target, float gain, bool jump, AudioBuffer& out)
{
    for (int input = 0; input < m_current.inputs(); ++input) {
        const Samples current = m_current.column(input);
        const ConstSamples wanted = target.column(input);
        if (jump)
            scale(wanted, gain, current);
        float change = 0;
        for (std::size_t output = 0; output < current.size(); ++output)
            change = larger(change, std::abs(gain * wanted[output] - current[output]));
        const bool steady = change <= 0.15F * larger(peak(current), std::abs(gain) * peak(wanted));
        if (!isSilent(in[input]))
            for (int output = 0; output < m_current.outputs(); ++output)
                addRamped(in[input], current[output], gain * wanted[output],
                          steady ? RampShape::Straight : RampShape::Eased, out[output]);
        scale(wanted, gain, current);
    }
}

} // namespace periphon
