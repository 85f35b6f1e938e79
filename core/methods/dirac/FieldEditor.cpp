#include "methods/dirac/FieldEditor.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "space/ambisonics/Ambisonics.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

bool FieldEdits::changeNothing() const
{
    return directGain == 1 && diffuseGain == 1 &&
           std::ranges::all_of(wedges, [](const Wedge& wedge) { return wedge.gainDb == 0 && wedge.turn == 0; });
}

std::pair<float, Vector3> FieldEdits::applyWedges(const Vector3& direction) const
{
    if (wedges.empty())
        return {1.0F, direction};
    // Directions are estimates that waver, so a hard edge would make a sound flutter.
    constexpr double fadeDegrees = 10;
    const double azimuth = direction.azimuth();
    // Two wedges at their highest give 48 dB. More than that lifts only noise, and a stack of them would overflow.
    constexpr double mostGain = 251.2;
    double gain = 1;
    double turn = 0;
    for (const Wedge& wedge : wedges) {
        const double outside = std::abs(wrapDegrees(azimuth - wedge.azimuth)) - wedge.width / 2;
        const double inside = std::clamp(1 - outside / fadeDegrees, 0.0, 1.0);
        gain *= std::lerp(1.0F, faderGain(wedge.gainDb), float(inside));
        turn += inside * wedge.turn;
    }
    return {float(std::min(gain, mostGain)),
            turn == 0 ? direction : Vector3::towards(azimuth + turn, direction.elevation())};
}

SteeredBeam::SteeredBeam(const Framing& framing)
    : m_bands(diracBands(framing)), m_bandWeights(m_bands.count()), m_binWeights(framing.bins())
{
}

void SteeredBeam::process(const Spectra& field, const std::vector<Tile>& tiles, ConstSamples gains, Spectrum out)
{
    clear(out);
    for (const int component : {acn::W, acn::Y, acn::Z, acn::X}) {
        for (int band = 0; band < m_bands.count(); ++band)
            m_bandWeights[band] = 0.5F * gains[band] * encodeDirection(tiles[band].direction)[component];
        m_bands.fill(m_bandWeights, m_binWeights);
        addProduct(field[component], m_binWeights, out);
    }
}

FieldEditor::FieldEditor(const Framing& framing)
    : m_analyzer(framing), m_beam(framing), m_planeWave(1, framing.bins()), m_wienerGains(m_analyzer.bands().count()),
      m_bandChanges(fieldChannels, m_analyzer.bands().count()), m_binChanges(framing.bins())
{
}

void FieldEditor::reset()
{
    m_analyzer.reset();
}

void FieldEditor::process(Spectra& field, const FieldEdits& edits, Seconds averageSeconds)
{
    const std::vector<Tile>& tiles = m_analyzer.process(field, averageSeconds);
    for (std::size_t band = 0; band < tiles.size(); ++band) {
        const Tile& tile = tiles[band];
        const float direct = 1 - tile.diffuseness;
        m_wienerGains[band] = direct / (direct + tile.diffuseness * cardioidDiffusePower);
        const auto [gain, moved] = edits.applyWedges(tile.direction);
        // The whole field gets the diffuse gain below, so the old wave is taken out at that gain.
        for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
            m_bandChanges[component][band] = edits.directGain * gain * encodeDirection(moved)[component] -
                                             edits.diffuseGain * encodeDirection(tile.direction)[component];
    }
    m_beam.process(field, tiles, m_wienerGains, m_planeWave[0]);
    for (const int component : {acn::W, acn::Y, acn::Z, acn::X}) {
        m_analyzer.bands().fill(m_bandChanges[component], m_binChanges);
        scale(field[component], edits.diffuseGain, field[component]);
        addProduct(m_planeWave[0], m_binChanges, field[component]);
    }
}

} // namespace periphon::methods
