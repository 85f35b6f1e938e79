#pragma once

#include "dsp/filter/Convolver.h"
#include "space/hrtf/HrtfSet.h"

#include <optional>

namespace periphon {

/// Filters one signal for the two ears. A new direction or head is cross-faded over one block.
class EarRenderer {
public:
    EarRenderer(const Framing& framing, int partitions);

    /// `direction` is relative to the head. The set of the call before must still be alive.
    void process(ConstSamples block, const Vector3& direction, const HrtfSet& set, Fft& fft, ConvolverOutput& ears);

    /// If not, a silent block would change nothing.
    bool isRinging() const { return !m_input.silent(); }

private:
    void addTo(const EarFilters& filters, int ear, Spectrum sum) const;

    ConvolverInput m_input;
    EarFilters m_current;
    EarFilters m_previous;
    const HrtfSet* m_set = nullptr;
    Vector3 m_direction;
};

} // namespace periphon
