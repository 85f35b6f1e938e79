#include "methods/binaural/EarRenderer.h"

#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace dsp;
using namespace space;

EarRenderer::EarRenderer(const Framing& framing, int partitions)
    : m_input(framing.hop, partitions), m_current(framing), m_previous(framing)
{
}

void EarRenderer::process(ConstSamples block, const Vector3& direction, const HrtfSet& set, Fft& fft,
                          ConvolverOutput& ears)
{
    m_input.push(block, fft);
    if (m_input.silent()) {
        m_set = nullptr;
        return;
    }
    const bool changed = m_set != &set || m_direction != direction;
    const bool fade = changed && m_set != nullptr;
    if (changed) {
        std::swap(m_current, m_previous);
        set.interpolate(direction, m_current);
        m_set = &set;
        m_direction = direction;
    }
    for (int ear = 0; ear < earCount; ++ear) {
        addTo(m_current, ear, fade ? ears.entering(ear) : ears.steady(ear));
        if (fade)
            addTo(m_previous, ear, ears.leaving(ear));
    }
}

void EarRenderer::addTo(const EarFilters& filters, int ear, Spectrum sum) const
{
    addProduct(m_input.newest(), filters.early[ear], sum);
    if (filters.late[ear] != nullptr)
        m_input.addFiltered(*filters.late[ear], sum);
}

} // namespace periphon::methods
