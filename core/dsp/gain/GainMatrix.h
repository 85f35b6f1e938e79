#pragma once

#include "dsp/simd/Kernels.h"

namespace periphon::dsp {

/// Gains from inputs to outputs: one row for each output.
class GainMatrix {
public:
    GainMatrix() = default;
    GainMatrix(int outputs, int inputs) : m_outputs(outputs), m_inputs(inputs), m_gains(outputs * inputs) {}
    static GainMatrix identity(int size);

    int outputs() const { return m_outputs; }
    int inputs() const { return m_inputs; }
    float& operator()(int output, int input) { return m_gains[input * m_outputs + output]; }
    float operator()(int output, int input) const { return m_gains[input * m_outputs + output]; }

    bool isZero() const { return isSilent(m_gains); }

    /// Where one input goes.
    Samples column(int input) { return Samples(m_gains).subspan(input * m_outputs, m_outputs); }
    ConstSamples column(int input) const { return ConstSamples(m_gains).subspan(input * m_outputs, m_outputs); }

    /// The matrix that applies `first` and then this one.
    GainMatrix operator*(const GainMatrix& first) const;
    GainMatrix operator*(float gain) const;
    bool operator==(const GainMatrix&) const = default;

private:
    int m_outputs = 0;
    int m_inputs = 0;
    std::vector<float> m_gains;
};

/// out += gain·gains·in, for a matrix that needs no ramp.
void addMixed(const AudioBuffer& in, const GainMatrix& gains, float gain, AudioBuffer& out);

} // namespace periphon::dsp
