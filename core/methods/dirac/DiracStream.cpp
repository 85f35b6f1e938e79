#include "methods/dirac/DiracStream.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "space/ambisonics/Ambisonics.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

constexpr double stepsPerDegree = 100;
constexpr float diffusenessSteps = 255;

/// Where each value starts among a tile's bytes. The angles are little-endian.
enum TileByte { AzimuthByte = 0, ElevationByte = 2, DiffusenessByte = 4 };

} // namespace

void packTiles(const std::vector<Tile>& tiles, std::span<std::uint8_t> bytes)
{
    auto byte = bytes.begin();
    for (const Tile& tile : tiles) {
        for (const double angle : {tile.direction.azimuth(), tile.direction.elevation()}) {
            const auto steps = static_cast<std::uint16_t>(std::lround(angle * stepsPerDegree));
            *byte++ = steps & 0xFF;
            *byte++ = steps >> 8;
        }
        *byte++ = static_cast<std::uint8_t>(std::lround(diffusenessSteps * std::sqrt(tile.diffuseness)));
    }
}

void unpackTiles(std::span<const std::uint8_t> bytes, std::vector<Tile>& tiles)
{
    const std::size_t stored = bytes.size() / bytesPerTile;
    if (stored == 0)
        return;
    for (std::size_t band = 0; band < tiles.size(); ++band) {
        const auto tile = bytes.subspan(std::min(band, stored - 1) * bytesPerTile);
        const auto angle = [&](int at) {
            return static_cast<std::int16_t>(tile[at] | tile[at + 1] << 8) / stepsPerDegree;
        };
        tiles[band].direction = Vector3::towards(angle(AzimuthByte), angle(ElevationByte));
        tiles[band].diffuseness = square(float(tile[DiffusenessByte]) / diffusenessSteps);
    }
}

GainMatrix streamDownmix(int channels)
{
    GainMatrix downmix(channels, fieldChannels);
    for (int channel = 0; channel < channels; ++channel) {
        downmix(channel, acn::W) = 1.0F / float(channels);
        if (channels == 2)
            downmix(channel, acn::Y) = channel == 0 ? 0.5F : -0.5F;
    }
    return downmix;
}

StreamExpander::StreamExpander(const Framing& framing)
    : m_framing(framing), m_bands(diracBands(framing)), m_tiles(m_bands.count()),
      m_measured(fieldChannels, framing.bins()), m_field(fieldChannels, framing.bins()), m_binEnergy(framing.bins()),
      m_bandEnergy(m_bands.count()), m_averageEnergy(m_bands.count()), m_editGains(m_bands.count()),
      m_dipoleGains(m_bands.count()), m_binGains(framing.bins())
{
}

void StreamExpander::reset()
{
    std::ranges::fill(m_tiles, Tile{});
    m_measured.clear();
    m_field.clear();
    clear(m_averageEnergy);
}

void StreamExpander::process(const Spectra& audio, std::span<const std::uint8_t> parameters, const FieldEdits& edits,
                             const DiracParameters& dirac)
{
    copy(audio[0], m_measured[acn::W]);
    if (audio.channels() == 2) {
        addScaled(audio[1], 1, m_measured[acn::W]);
        copy(audio[0], m_measured[acn::Y]);
        addScaled(audio[1], -1, m_measured[acn::Y]);
    }
    clear(m_binEnergy);
    addPower(m_measured[acn::W], 1, m_binEnergy);
    m_bands.sum(m_binEnergy, m_bandEnergy);

    unpackTiles(parameters, m_tiles);
    for (int band = 0; band < m_bands.count(); ++band) {
        Tile& tile = m_tiles[band];
        const float energy = m_bandEnergy[band];
        tile.onset = onsetShare(energy, m_averageEnergy[band], m_bands.width(band));
        m_averageEnergy[band] = std::lerp(energy, m_averageEnergy[band], m_framing.retention(dirac.averageSeconds));

        const auto [gain, moved] = edits.applyWedges(tile.direction);
        const float diffuse = tile.diffuseness * square(edits.diffuseGain);
        const float total = diffuse + (1 - tile.diffuseness) * square(gain * edits.directGain);
        tile.direction = moved;
        tile.diffuseness = total > 0 ? minOf(1, diffuse / total) : 1;
        tile.energy = energy * total;
        m_editGains[band] = std::sqrt(total);
    }
    if (!edits.changeNothing()) {
        m_bands.fill(m_editGains, m_binGains);
        for (const int component : {acn::W, acn::Y})
            multiply(m_measured[component], m_binGains, m_measured[component]);
    }

    copy(m_measured[acn::W], m_field[acn::W]);
    for (const int component : {acn::Y, acn::Z, acn::X}) {
        for (int band = 0; band < m_bands.count(); ++band)
            m_dipoleGains[band] = dipoleFactor(m_tiles[band].diffuseness, dirac.betaRule) *
                                  encodeDirection(m_tiles[band].direction)[component];
        m_bands.fill(m_dipoleGains, m_binGains);
        multiply(m_field[acn::W], m_binGains, m_field[component]);
    }
}

} // namespace periphon::methods
