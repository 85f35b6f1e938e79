#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Bands.h"
#include "space/geometry/Geometry.h"

namespace periphon::space {

/// What DirAC knows of one band in one frame.
struct Tile {
    Vector3 direction{1, 0, 0};
    float diffuseness = 1; ///< Ψ
    float energy = 0;      ///< of this frame alone
    float onset = 0;       ///< the share of that energy that has just arrived
};

/// The bands of the analysis, which are about as wide as the ear's. Streams store them, so they cannot change.
inline dsp::Bands diracBands(const dsp::Framing& framing)
{
    constexpr int count = 36;
    constexpr int fewestBins = 2;
    return {framing, count, fewestBins};
}

/// Finds each band's direction and diffuseness in AmbiX. With v = (X, Y, Z), the intensity I = <Re(W*·v)> points to the
/// source, the energy is E = <(|W|² + ‖v‖²)/2>, and the diffuseness is Ψ = 1 − ‖I‖/E (EP 2 311 026, 1 to 6).
class DiracAnalyzer {
public:
    explicit DiracAnalyzer(const dsp::Framing& framing);
    void reset();

    const std::vector<Tile>& process(const dsp::Spectra& field, base::Seconds averageSeconds);
    const dsp::Bands& bands() const { return m_bands; }

private:
    dsp::Framing m_framing;
    dsp::Bands m_bands;
    dsp::Floats m_binEnergy;
    dsp::Floats m_binIntensity; // This is along one axis at a time, as is m_bandIntensity.

    // These have one value for each band.
    dsp::Floats m_bandEnergy;
    dsp::Floats m_bandIntensity;
    dsp::Floats m_averageEnergy;
    dsp::Floats m_averageIntensityX, m_averageIntensityY, m_averageIntensityZ;
    std::vector<Tile> m_tiles;
};

/// Returns Tile::onset: the share of a band's energy that exceeds what its average before this frame could explain.
float onsetShare(float energy, float averageBefore, int bins);

} // namespace periphon::space
