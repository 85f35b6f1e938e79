#include "methods/dirac/DiracDecoder.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "space/ambisonics/Ambisonics.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

DiracDecoder::DiracDecoder(const Framing& framing, int speakers)
    : m_bands(diracBands(framing)), m_beam(framing), m_directSignal(1, framing.bins()),
      m_direct(speakers, framing.bins()), m_diffuse(fieldChannels, framing.bins()),
      m_linear(fieldChannels, framing.bins()), m_panGains(speakers), m_binGains(framing.bins()),
      m_speakerGains(speakers, m_bands.count()), m_beamGains(m_bands.count()), m_diffuseGains(m_bands.count()),
      m_linearGains(m_bands.count())
{
}

void DiracDecoder::reset()
{
    m_direct.clear();
    m_diffuse.clear();
    m_linear.clear();
}

void DiracDecoder::processField(const Spectra& field, const std::vector<Tile>& tiles, const Panner& panner,
                                const Controls& controls)
{
    // A cardioid takes only a third of the diffuse power. These gains bring the beam's power back to that of W.
    for (std::size_t band = 0; band < tiles.size(); ++band)
        m_beamGains[band] = 1 / std::sqrt(1 - tiles[band].diffuseness * (1 - cardioidDiffusePower));
    m_beam.process(field, tiles, m_beamGains, m_directSignal[0]);
    divide(field, field, tiles, panner, controls);
}

void DiracDecoder::processStream(const Spectra& field, const Spectra& diffuseSource, const std::vector<Tile>& tiles,
                                 const Panner& panner, const Controls& controls)
{
    copy(field[acn::W], m_directSignal[0]);
    divide(field, diffuseSource, tiles, panner, controls);
}

void DiracDecoder::divide(const Spectra& field, const Spectra& diffuseSource, const std::vector<Tile>& tiles,
                          const Panner& panner, const Controls& controls)
{
    for (int band = 0; band < m_bands.count(); ++band) {
        const Tile& tile = tiles[band];
        const float direct = 1 - tile.diffuseness;
        const float diffuse = tile.diffuseness;
        const float parametric = 1 - controls.linearBlend;
        // The linear decoder plays the same wave in phase, so the direct part blends by amplitude.
        const float directGain = std::sqrt(direct) * parametric;
        panner.pan(controls.rotation(tile.direction), m_panGains);
        for (int speaker = 0; speaker < m_direct.channels(); ++speaker)
            m_speakerGains[speaker][band] = directGain * m_panGains[speaker];
        m_diffuseGains[band] = std::sqrt(diffuse * (1 - tile.onset) * parametric);
        m_linearGains[band] = std::sqrt(diffuse * (controls.linearBlend + tile.onset * parametric) +
                                        direct * square(controls.linearBlend));
    }
    for (int speaker = 0; speaker < m_direct.channels(); ++speaker) {
        if (isSilent(m_speakerGains[speaker])) {
            clear(m_direct[speaker]);
            continue;
        }
        m_bands.fill(m_speakerGains[speaker], m_binGains);
        multiply(m_directSignal[0], m_binGains, m_direct[speaker]);
    }
    weigh(diffuseSource, m_diffuseGains, m_diffuse);
    weigh(field, m_linearGains, m_linear);
}

void DiracDecoder::weigh(const Spectra& in, ConstSamples perBand, Spectra& out)
{
    if (isSilent(perBand))
        return out.clear();
    m_bands.fill(perBand, m_binGains);
    for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
        multiply(in[component], m_binGains, out[component]);
}

} // namespace periphon::methods
