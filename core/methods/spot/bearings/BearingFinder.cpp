#include "methods/spot/bearings/BearingFinder.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "space/ambisonics/Ambisonics.h"
#include "space/microphones/Directivity.h"

#include <algorithm>

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

/// An array is steered in steps of 2°.
constexpr int steeredAzimuths = 180;

/// The front half comes first, so that it wins a tie.
double steeredAzimuth(int index)
{
    return wrapDegrees(360.0 * index / steeredAzimuths - 90);
}

} // namespace

BearingFinder::BearingFinder(const Framing& framing, const std::vector<Vector3>& capsules, const Rotation& tilt)
    : m_framing(framing), m_tilt(tilt), m_steered(1, steeredAzimuths), m_fits(steeredAzimuths), m_power(framing.bins()),
      m_past(framing.bins()), m_onsets(framing.bins()), m_beam(1, framing.bins()), m_bearings(framing.bins() / tileBins)
{
    constexpr int mostCapsules = 16;  // More cost time, and hardly sharpen a bearing.
    constexpr double focusMetres = 2; // Talkers are about this far away, which matters only to a wide array.
    const int count = static_cast<int>(capsules.size());
    const int used = std::min(count, mostCapsules);
    for (int index = 0; index < used; ++index)
        m_capsules.push_back(index * count / used);
    m_steering.assign(capsules.empty() ? 0 : framing.bins(), Spectra(used, steeredAzimuths));
    for (int index = 0; index < used; ++index) {
        for (int step = 0; step < steeredAzimuths; ++step) {
            const Arrival arrival(tilt(capsules[m_capsules[index]]),
                                  Vector3::towards(steeredAzimuth(step)) * focusMetres);
            for (int k = 0; k < framing.bins(); ++k)
                m_steering[k][index].set(step,
                                         Complex(std::polar(1.0, 2 * pi * k * framing.binHz() * arrival.seconds)));
        }
    }
}

void BearingFinder::reset()
{
    m_frames = 0;
    clear(m_past);
}

void BearingFinder::process(const Spectra& frame)
{
    constexpr double lowestHz = 300;    // Below this, a room's modes bend the directions.
    constexpr double highestHz = 5400;  // Above this, a voice is weak.
    constexpr int settlingFrames = 3;   // Until then, the past is not known.
    constexpr float leastOnsetBins = 1; // A tile with less is not worth the search.
    findOnsets(frame);
    std::ranges::fill(m_bearings, Bearing{});
    if (++m_frames <= settlingFrames)
        return;
    for (int tile = 0; tile < std::ssize(m_bearings); ++tile) {
        const int first = tile * tileBins;
        if (const double hz = first * m_framing.binHz();
            hz >= lowestHz && hz < highestHz && sum(ConstSamples(m_onsets).subspan(first, tileBins)) > leastOnsetBins)
            m_bearings[tile] = m_capsules.empty() ? byIntensity(frame, first) : bySteering(frame, first);
    }
}

/// Rates each bin from 0 to 1 by how far it rises above what the room may still hold of earlier sound.
void BearingFinder::findOnsets(const Spectra& frame)
{
    constexpr float leastRise = 2;      // Steady noise seldom rises by more than these 3 dB.
    constexpr Seconds decayTime = 0.04; // The power falls at this pace in a room of 0.55 s.
    const float retention = m_framing.retention(decayTime);
    clear(m_power);
    for (int channel = 0; channel < frame.channels(); ++channel)
        addPower(frame[channel], 1, m_power);
    for (int k = 0; k < frame.bins(); ++k) {
        m_onsets[k] = maxOf(0, 1 - (leastRise * m_past[k] + tinyPower) / (m_power[k] + tinyPower));
        m_past[k] = maxOf(m_power[k], retention * m_past[k]);
    }
}

BearingFinder::Bearing BearingFinder::byIntensity(const Spectra& ambix, int firstBin)
{
    Vector3 intensity;
    double onsets = 0;
    for (int k = firstBin; k < firstBin + tileBins; ++k) {
        const auto along = [&](int dipole) { return double((std::conj(ambix[acn::W][k]) * ambix[dipole][k]).real()); };
        const double energy = m_power[k] / 2 + tinyPower;
        intensity = intensity + Vector3{along(acn::X), along(acn::Y), along(acn::Z)} * (m_onsets[k] / energy);
        onsets += m_onsets[k];
    }
    const std::array wave = encodeDirection(intensity.unit());
    for (int k = firstBin; k < firstBin + tileBins; ++k) {
        Complex beam;
        for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
            beam += ambix[component][k] * wave[component];
        m_beam[0].set(k, beam);
    }
    // Sound from high above or below has no clear azimuth, and is mostly a reflection. A high power of the fit leaves
    // the tiles that are nearly a plane wave.
    constexpr double sharpness = 8;
    const Vector3 level = m_tilt(intensity);
    const double fit = std::sqrt(level.length() * std::hypot(level.x, level.y)) / onsets;
    return {float(level.azimuth()), float(onsets / tileBins * std::pow(fit, sharpness))};
}

BearingFinder::Bearing BearingFinder::bySteering(const Spectra& frame, int firstBin)
{
    const int used = static_cast<int>(m_capsules.size());
    const Spectrum steered = m_steered[0];
    clear(m_fits);
    float onsets = 0;
    for (int k = firstBin; k < firstBin + tileBins; ++k) {
        if (m_onsets[k] == 0)
            continue;
        clear(steered);
        float power = tinyPower;
        for (int index = 0; index < used; ++index) {
            const Complex heard = frame[m_capsules[index]][k];
            const ConstSpectrum phases = m_steering[k][index];
            addScaled(phases, heard.real(), steered);
            addScaled(phases.im, -heard.imag(), steered.re);
            addScaled(phases.re, heard.imag(), steered.im);
            power += std::norm(heard);
        }
        addPower(steered, m_onsets[k] / (power * float(used)), m_fits);
        onsets += m_onsets[k];
    }
    constexpr float tie = 0.9999F; // Mirror images differ by rounding errors.
    const float most = peak(m_fits);
    const int best = int(std::ranges::find_if(m_fits, [&](float fit) { return !(fit < tie * most); }) - m_fits.begin());
    for (int k = firstBin; k < firstBin + tileBins; ++k) {
        Complex beam;
        for (int index = 0; index < used; ++index)
            beam += frame[m_capsules[index]][k] * m_steering[k][index][best];
        m_beam[0].set(k, beam);
    }
    // Where an array is small against the wavelength, every azimuth fits well. So the fit counts from their mean up.
    constexpr float sharpness = 4;
    const float mean = sum(m_fits) / steeredAzimuths;
    const float fit = clampTo((most - mean) / (onsets - mean + tinyPower), 0, 1);
    return {float(steeredAzimuth(best)), maxOf(0, most - mean) / tileBins * std::pow(fit, sharpness)};
}

} // namespace periphon::methods
