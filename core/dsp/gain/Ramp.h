#pragma once

#include "dsp/buffer/AudioView.h"
#include "dsp/gain/GainMatrix.h"

#include <optional>

namespace periphon::dsp {

/// Mixes through a matrix that changes along ramps. A ramp is counted in frames, and may be played in several slices.
class RampedMixer {
public:
    RampedMixer(int outputs, int inputs) : m_from(outputs, inputs), m_to(outputs, inputs), m_shapes(inputs) {}

    /// Starts a ramp from where the last one ended, which at first is silence, to `gain` times the target. With `jump`
    /// it is there at once. Unless a shape is given, a small change is straight and a large one is eased.
    void aim(const GainMatrix& target, float gain, bool jump, std::optional<RampShape> shape = {});
    /// Adds that slice of the ramp to `out`. Both views are as long as the slice.
    void add(ConstAudioView in, const Slice& ramp, AudioView out) const;
    bool isSilent() const { return m_from.isZero() && m_to.isZero(); }

private:
    GainMatrix m_from;
    GainMatrix m_to;
    std::vector<RampShape> m_shapes; // one for each input
};

} // namespace periphon::dsp
