#include "space/ambisonics/DiracAnalyzer.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "space/ambisonics/Ambisonics.h"

namespace periphon::space {

using namespace base;
using namespace dsp;

float onsetShare(float energy, float averageBefore, int bins)
{
    // Steady noise must not count as an onset. In any band, the energy has to rise 4 dB above its average. A narrow
    // band needs a further margin, as the energy of noise in n bins has a standard deviation of about 1/√n of its mean.
    constexpr float leastRise = 2.5F;
    constexpr float deviations = 4;
    const float usual = (leastRise + deviations / std::sqrt(float(bins))) * averageBefore;
    return maxOf(0, 1 - (usual + tinyPower) / (energy + tinyPower));
}

DiracAnalyzer::DiracAnalyzer(const Framing& framing)
    : m_framing(framing), m_bands(diracBands(framing)), m_binEnergy(framing.bins()), m_binIntensity(framing.bins()),
      m_bandEnergy(m_bands.count()), m_bandIntensity(m_bands.count()), m_averageEnergy(m_bands.count()),
      m_averageIntensityX(m_bands.count()), m_averageIntensityY(m_bands.count()), m_averageIntensityZ(m_bands.count()),
      m_tiles(m_bands.count())
{
}

void DiracAnalyzer::reset()
{
    for (Floats* average : {&m_averageEnergy, &m_averageIntensityX, &m_averageIntensityY, &m_averageIntensityZ})
        clear(*average);
    std::ranges::fill(m_tiles, Tile{});
}

const std::vector<Tile>& DiracAnalyzer::process(const Spectra& field, Seconds averageSeconds)
{
    const float retention = m_framing.retention(averageSeconds);
    clear(m_binEnergy);
    for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
        addPower(field[component], 0.5F, m_binEnergy);
    m_bands.sum(m_binEnergy, m_bandEnergy);
    for (int band = 0; band < m_bands.count(); ++band) {
        m_tiles[band].energy = m_bandEnergy[band];
        m_tiles[band].onset = onsetShare(m_bandEnergy[band], m_averageEnergy[band], m_bands.width(band));
    }
    smooth(m_bandEnergy, retention, m_averageEnergy);

    const auto followIntensity = [&](acn::Component dipole, Samples average) {
        clear(m_binIntensity);
        addRealProduct(field[acn::W], field[dipole], m_binIntensity);
        m_bands.sum(m_binIntensity, m_bandIntensity);
        smooth(m_bandIntensity, retention, average);
    };
    followIntensity(acn::X, m_averageIntensityX);
    followIntensity(acn::Y, m_averageIntensityY);
    followIntensity(acn::Z, m_averageIntensityZ);

    for (int band = 0; band < m_bands.count(); ++band) {
        const Vector3 intensity{m_averageIntensityX[band], m_averageIntensityY[band], m_averageIntensityZ[band]};
        m_tiles[band].direction = intensity.unit();
        m_tiles[band].diffuseness = clampTo(1 - float(intensity.length()) / (m_averageEnergy[band] + tinyPower), 0, 1);
    }
    return m_tiles;
}

} // namespace periphon::space
