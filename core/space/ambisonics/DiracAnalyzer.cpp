#include "space/ambisonics/DiracAnalyzer.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "space/ambisonics/Ambisonics.h"

namespace periphon::space {

using namespace base;
using namespace dsp;

/// Noise swings less about its mean in a wider band, so less is needed there to count as new.
float onsetShare(float energy, float averageBefore, int bins)
{
    const float usual = (2.5F + 4 / std::sqrt(float(bins))) * averageBefore;
    return maxOf(0, 1 - (usual + tinyPower) / (energy + tinyPower));
}

DiracAnalyzer::DiracAnalyzer(const Framing& framing)
    : m_framing(framing), m_bands(diracBands(framing)), m_perBin(framing.bins()), m_now(fieldChannels, m_bands.count()),
      m_average(fieldChannels, m_bands.count()), m_tiles(m_bands.count())
{
}

void DiracAnalyzer::reset()
{
    m_average.clear();
    std::ranges::fill(m_tiles, Tile{});
}

const std::vector<Tile>& DiracAnalyzer::process(const Spectra& field, double averageSeconds)
{
    clear(m_perBin);
    for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
        addPower(field[component], 0.5F, m_perBin);
    m_bands.sum(m_perBin, m_now[acn::W]);
    for (const int component : {acn::Y, acn::Z, acn::X}) {
        clear(m_perBin);
        addRealProduct(field[acn::W], field[component], m_perBin);
        m_bands.sum(m_perBin, m_now[component]);
    }
    for (int band = 0; band < m_bands.count(); ++band) {
        m_tiles[band].energy = m_now[acn::W][band];
        m_tiles[band].onset = onsetShare(m_now[acn::W][band], m_average[acn::W][band], m_bands.width(band));
    }
    for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
        smooth(m_now[component], m_framing.retention(averageSeconds), m_average[component]);

    for (int band = 0; band < m_bands.count(); ++band) {
        const Vector3 intensity{m_average[acn::X][band], m_average[acn::Y][band], m_average[acn::Z][band]};
        m_tiles[band].direction = intensity.unit();
        m_tiles[band].diffuseness =
            clampTo(1 - float(intensity.length()) / (m_average[acn::W][band] + tinyPower), 0, 1);
    }
    return m_tiles;
}

} // namespace periphon::space
