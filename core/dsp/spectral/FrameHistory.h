#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/simd/Kernels.h"

#include <vector>

namespace periphon::dsp {

/// The low bins of the latest spectral frames. Frames before the first are silent.
class FrameHistory {
public:
    FrameHistory(int frames, int channels, int bins) : m_ring(frames, Spectra(channels, bins)) {}

    /// The frame `lag` before the one that push() will be given next. The lag is from 1 to the number of frames.
    const Spectra& operator[](int lag) const { return m_ring[(m_next + m_ring.size() - lag) % m_ring.size()]; }

    void push(const Spectra& frame)
    {
        if (m_ring.empty())
            return;
        for (int channel = 0; channel < frame.channels(); ++channel)
            copy(frame[channel], m_ring[m_next][channel]);
        m_next = (m_next + 1) % m_ring.size();
    }

private:
    std::vector<Spectra> m_ring;
    std::size_t m_next = 0;
};

} // namespace periphon::dsp
