#pragma once

#include "dsp/filter/Convolver.h"
#include "space/hrtf/HrtfSet.h"

#include <optional>

namespace periphon::methods {

/// Filters one signal for the two ears. A new direction or head is cross-faded over one block.
class EarRenderer {
public:
    EarRenderer(const dsp::Framing& framing, int partitions);

    /// `direction` is relative to the head. The set of the call before must still be alive.
    void process(dsp::ConstSamples block, const space::Vector3& direction, const space::HrtfSet& set, dsp::Fft& fft,
                 dsp::ConvolverOutput& ears);

    /// If not, a silent block would change nothing.
    bool isRinging() const { return !m_input.silent(); }

private:
    void addTo(const space::EarFilters& filters, int ear, dsp::Spectrum sum) const;

    dsp::ConvolverInput m_input;
    space::EarFilters m_current;
    space::EarFilters m_previous;
    const space::HrtfSet* m_set = nullptr;
    space::Vector3 m_direction;
};

} // namespace periphon::methods
