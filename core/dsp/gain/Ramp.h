#pragma once

#include "dsp/gain/GainMatrix.h"

namespace periphon::dsp {

/// Mixes through a matrix that may change with every block, and ramps each change over that block.
class RampedMixer {
public:
    RampedMixer(int outputs, int inputs) : m_current(outputs, inputs) {}

    /// Adds to `out`. The gains start from zero, unless `jump` asks to take the target at once.
    void add(const AudioBuffer& in, const GainMatrix& target, float gain, bool jump, AudioBuffer& out);

    /// Whether add() would have nothing to do.
    bool staysSilent(const GainMatrix& target, float gain) const
    {
        return m_current.isZero() && (gain == 0 || target.isZero());
    }

private:
    GainMatrix m_current;
};

} // namespace periphon::dsp
