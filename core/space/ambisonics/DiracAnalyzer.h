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

/// The bands of the analysis, and of DirAC streams.
inline dsp::Bands diracBands(const dsp::Framing& framing)
{
    return {framing, 36, 2};
}

/// Direction and diffuseness from the intensity I = <Re(W*·v)> and the energy E = <(|W|² + ‖v‖²)/2> of AmbiX:
/// Ψ = 1 − ‖I‖/E (EP 2 311 026, 1 to 6).
class DiracAnalyzer {
public:
    explicit DiracAnalyzer(const dsp::Framing& framing);
    void reset();

    const std::vector<Tile>& process(const dsp::Spectra& field, double averageSeconds);
    const dsp::Bands& bands() const { return m_bands; }

private:
    dsp::Framing m_framing;
    dsp::Bands m_bands;
    dsp::Floats m_perBin;
    dsp::AudioBuffer m_now; // per band: the energy in W's place, and the intensity in those of Y, Z and X
    dsp::AudioBuffer m_average;
    std::vector<Tile> m_tiles;
};

/// Tile::onset for a band of that many bins.
float onsetShare(float energy, float averageBefore, int bins);

} // namespace periphon::space
