#include "space/ambisonics/DiracAnalyzer.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "space/ambisonics/Ambisonics.h"

namespace periphon {

/// Noise swings less about its mean in a wider band, so less is needed there to count as new.
float onsetShare(float energy, float averageBefore, int bins)
{
    const float usual = (2.5F + 4 / std::sqrt(float(bins))) * averageBefore;
    return larger(0, 1 - (usual + tinyPower) / (energy + tinyPower));
}

DiracAnalyzer::DiracAnalyzer(const Framing& framing)
    : m_framing(framing), m_bands(diracBands(framing)), m_perBin(framing.bins()), m_now(fieldChannels, m_bands.count()),
      m_average(fieldChannels, m_bands.count()), m_tiles(m_bands.count())
{
}

const std::vector<Tile>& DiracAnalyzer::process(const Spectra& field, double averageSeconds)
{
    clear(m_perBin);
    for (const int acn : {W, Y, Z, X})
        addPower(field[acn], 0.5F, m_perBin);
    m_bands.sum(m_perBin, m_now[W]);
    for (const int acn : {Y, Z, X}) {
        clear(m_perBin);
        addRealProduct(field[W], field[acn], m_perBin);
        m_bands.sum(m_perBin, m_now[acn]);
    }
    for (int band = 0; band < m_bands.count(); ++band) {
        m_tiles[band].energy = m_now[W][band];
        m_tiles[band].onset = onsetShare(m_now[W][band], m_average[W][band], m_bands.width(band));
    }
    for (const int acn : {W, Y, Z, X})
        smooth(m_now[acn], m_framing.retention(averageSeconds), m_average[acn]);

    for (int band = 0; band < m_bands.count(); ++band) {
        const Vector3 intensity{m_average[X][band], m_average[Y][band], m_average[Z][band]};
        m_tiles[band].direction = intensity.unit();
        m_tiles[band].diffuseness = limited(1 - float(intensity.length()) / (m_average[W][band] + tinyPower), 0, 1);
    }
    return m_tiles;
}

} // namespace periphon
