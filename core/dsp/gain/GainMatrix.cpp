#include "dsp/gain/GainMatrix.h"

namespace periphon::dsp {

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

} // namespace periphon::dsp
