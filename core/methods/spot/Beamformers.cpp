#include "methods/spot/Beamformers.h"

#include "base/Units.h"
#include "dsp/filter/FilterDesign.h"
#include "dsp/simd/Kernels.h"
#include "space/ambisonics/Ambisonics.h"
#include "space/microphones/Directivity.h"

#include <utility>

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

FieldBeamformer::FieldBeamformer(const Framing& framing)
    : m_framing(framing), m_n3d(fieldChannels, framing.bins()), m_covariance(fieldChannels, framing.bins()),
      m_beam(fieldChannels, framing.bins()), m_analyzer(framing), m_bandGains(m_analyzer.bands().count()),
      m_binGains(framing.bins())
{
}

void FieldBeamformer::reset()
{
    m_covariance.reset();
    m_beam.reset();
    m_analyzer.reset();
}

void FieldBeamformer::process(const Spectra& ambix, const Vector3& focus, const BeamParameters& parameters,
                              Spectrum out)
{
    const Vector3 aim = focus.unit();
    const std::array wave = encodeDirection(aim);
    if (parameters.field == BeamParameters::FieldBeam::Adaptive) {
        // In N3D, a diffuse field's covariance is the identity. So loading the diagonal draws the beam toward the best
        // one for a diffuse field, which is the hypercardioid.
        for (const int component : {acn::W, acn::Y, acn::Z, acn::X}) {
            const float weight = component == acn::W ? 1 : 1 / diffuseDipole;
            scale(ambix[component], weight, m_n3d[component]);
            std::ranges::fill(m_beam.steering()[component].re, weight * wave[component]);
        }
        m_covariance.updateRecursive(m_n3d, m_framing.retention(parameters.averageSeconds));
        m_beam.minimize(m_covariance, float(parameters.loading));
        return m_beam.process(m_n3d, out);
    }

    const bool fixed = parameters.field == BeamParameters::FieldBeam::Fixed;
    const auto omni = float(omniShare(fixed ? parameters.pattern : BeamParameters::Pattern::Hypercardioid));
    clear(out);
    for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
        addScaled(ambix[component], component == acn::W ? omni : (1 - omni) * wave[component], out);
    if (fixed)
        return;

    // The parametric beam also turns down each band whose sound comes from elsewhere, or is diffuse.
    constexpr Seconds analysisTime = 0.03; // This is short, so that talkers who take turns are told apart.
    constexpr float diffuseGain = 0.3F;    // Diffuse bands lose only 10 dB, as they may hold some of the wanted sound.
    const std::vector<Tile>& tiles = m_analyzer.process(ambix, analysisTime);
    for (std::size_t band = 0; band < tiles.size(); ++band)
        m_bandGains[band] =
            std::lerp(float(parametricWindow(tiles[band].direction.dot(aim))), diffuseGain, tiles[band].diffuseness);
    m_analyzer.bands().interpolate(m_bandGains, m_binGains);
    multiply(out, m_binGains, out);
}

ArrayBeamformer::ArrayBeamformer(const Framing& framing, std::vector<Vector3> capsules)
    : m_framing(framing), m_capsules(std::move(capsules)), m_covariance(int(m_capsules.size()), framing.bins()),
      m_beam(int(m_capsules.size()), framing.bins()),
      m_bass(int(m_capsules.size()), int(BeamParameters::hybridHz / framing.binHz())),
      m_bassCovariance(m_bass.channels(), m_bass.bins()), m_bassBeam(m_bass.channels(), m_bass.bins())
{
}

void ArrayBeamformer::reset()
{
    m_covariance.reset();
    m_beam.reset();
    m_bassCovariance.reset();
    m_bassBeam.reset();
    m_focus.reset();
    m_designed.reset();
    m_frames = 0;
}

void ArrayBeamformer::process(const Spectra& capsules, const Vector3& focus, const BeamParameters& parameters,
                              Spectrum out)
{
    if (std::exchange(m_focus, focus) != focus)
        steer(focus);
    const bool changed = std::exchange(m_designed, parameters) != parameters;
    if (parameters.array == BeamParameters::ArrayBeam::Adaptive) {
        m_covariance.updateRecursive(capsules, m_framing.retention(parameters.averageSeconds));
        constexpr int hopsPerDesign = 4; // The design is costly, and the covariance changes slowly.
        // Many capsules can cancel the talker through a small error in their places. So the loading grows with their
        // number, and is the parameter's value for this many.
        constexpr float usualCapsules = 4;
        if (m_frames++ % hopsPerDesign == 0 || changed)
            m_beam.minimize(m_covariance, float(parameters.loading) * float(m_capsules.size()) / usualCapsules);
    } else if (changed) {
        // Delay-and-sum is the best beam for noise that is unrelated between capsules, so it leaves the coherence at 0.
        const bool unrelatedNoise = parameters.array == BeamParameters::ArrayBeam::DelayAndSum;
        m_beam.minimizeCoherent(
            [&](int i, int j, Samples coherence) {
                if (unrelatedNoise)
                    return;
                const double metres = (m_capsules[i] - m_capsules[j]).length();
                for (int bin = 0; bin < m_framing.bins(); ++bin)
                    coherence[bin] = float(diffuseCoherence(metres, bin * m_framing.binHz()));
            },
            float(parameters.loading));
    }
    m_beam.process(capsules, out);
    if (parameters.array == BeamParameters::ArrayBeam::Hybrid)
        adaptBass(capsules, parameters, out);
}

void ArrayBeamformer::adaptBass(const Spectra& capsules, const BeamParameters& parameters, Spectrum out)
{
    for (int capsule = 0; capsule < m_bass.channels(); ++capsule)
        copy(capsules[capsule], m_bass[capsule]);
    m_bassCovariance.updateRecursive(m_bass, m_framing.retention(parameters.averageSeconds));
    m_bassBeam.minimize(m_bassCovariance, float(parameters.loading * BeamParameters::hybridLoading));
    m_bassBeam.process(m_bass, {out.re.first(m_bass.bins()), out.im.first(m_bass.bins())});
}

void ArrayBeamformer::steer(const Vector3& focus)
{
    for (int capsule = 0; capsule < std::ssize(m_capsules); ++capsule) {
        const Arrival arrival(m_capsules[capsule], focus);
        const Spectrum heard = m_beam.steering()[capsule];
        std::ranges::fill(heard.re, float(arrival.gain));
        clear(heard.im);
        delaySpectrum(heard, arrival.seconds * m_framing.rate);
        copy(heard, m_bassBeam.steering()[capsule]);
    }
}

} // namespace periphon::methods
