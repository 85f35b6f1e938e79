#pragma once

#include "dsp/buffer/AudioBuffer.h"
#include "dsp/spectral/Framing.h"

namespace periphon::dsp {

/// Groups bins into bands of equal width on the ERB scale, none narrower than a bin.
class Bands {
public:
    /// `count` bands would span 0 to 24 kHz; a lower rate has fewer, and the last band takes whatever lies above.
    Bands(const Framing& framing, int count, int fewestBins = 1);

    int count() const { return static_cast<int>(m_edges.size()) - 1; }
    int firstBin(int band) const { return m_edges[band]; }
    int width(int band) const { return m_edges[band + 1] - m_edges[band]; }
    double centreHz(int band) const { return centre(band) * m_binHz; }

    void sum(ConstSamples perBin, Samples perBand) const;

    /// Each bin takes its band's value.
    void fill(ConstSamples perBand, Samples perBin) const;

    /// Straight lines between the bands' centres. Gains without steps keep a filter's response short.
    void interpolate(ConstSamples perBand, Samples perBin) const;

private:
    float centre(int band) const { return 0.5F * float(m_edges[band] + m_edges[band + 1] - 1); }

    double m_binHz;
    std::vector<int> m_edges;
};

} // namespace periphon::dsp
