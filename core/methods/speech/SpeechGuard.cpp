#include "methods/speech/SpeechGuard.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// The spectral guard's bands are wide, as flatness can only be measured over several bins.
constexpr int guardBands = 20;
constexpr int fewestGuardBins = 8;

} // namespace

SpeechGuard::SpeechGuard(const Framing& framing)
    : m_framing(framing), m_directSum(1, framing.bins()), m_directPower(framing.bins()), m_gain(framing.bins()),
      m_ambientPower(framing.bins()), m_directAverage(framing.bins()), m_ambientAverage(framing.bins()),
      m_pitch(framing), m_comb(framing.bins()), m_bands(framing, guardBands, fewestGuardBins),
      m_histories(m_bands.count()), m_bandGains(m_bands.count())
{
}

void SpeechGuard::reset()
{
    clear(m_directAverage);
    clear(m_ambientAverage);
    m_pitch.reset();
    clear(m_comb);
    std::ranges::fill(m_histories, BandHistory{});
}

ConstSamples SpeechGuard::process(const Spectra& direct, const Spectra& ambient, float presence,
                                  const SpeechParameters& parameters)
{
    copy(direct[0], m_directSum[0]);
    for (int channel = 1; channel < direct.channels(); ++channel)
        addScaled(direct[channel], 1, m_directSum[0]);
    takePower(m_directSum[0], 1.0F / float(direct.channels()), m_directPower);

    switch (parameters.guard) {
    case SpeechParameters::Guard::Auto:
    case SpeechParameters::Guard::Separate:
        removePredictedTail(ambient, gainFromDb(-parameters.autoDepthDb));
        break;
    case SpeechParameters::Guard::Off:
        std::ranges::fill(m_gain, 1.0F);
        break;
    case SpeechParameters::Guard::Duck:
        std::ranges::fill(m_gain, gainFromDb(-parameters.duckDepthDb));
        break;
    case SpeechParameters::Guard::Highpass:
        highpass(parameters.highpassHz);
        break;
    case SpeechParameters::Guard::Harmonic:
        removeHarmonics(gainFromDb(-parameters.harmonicDepthDb));
        break;
    case SpeechParameters::Guard::Spectral:
        removeSpeechLikeBands(gainFromDb(-parameters.spectralDepthDb));
        break;
    }
    // The gains fade to 1 as the presence falls. The square makes the guard act early as the presence rises.
    const float absence = square(1 - presence);
    forEachIndex(m_gain.size(), [&](int k) { m_gain[k] += absence * (1 - m_gain[k]); });
    return m_gain;
}

/// The voice in the ambience is mostly its reverberation, whose power follows the direct sound's recent power. A bin is
/// turned down where that recent power is strong against the ambience's usual power.
void SpeechGuard::removePredictedTail(const Spectra& ambient, float floor)
{
    constexpr Seconds reverberationMemory = 0.12; // The direct power over this time predicts a voice's reverberation.
    constexpr Seconds ambienceMemory = 0.4;       // This is longer than a syllable, so it gives the usual power.
    // This trades the voice that is removed against the bed that is lost. The gain is a half where the direct sound is
    // still 4 dB weaker than the ambience.
    constexpr float strength = 2.6F;
    smoothWithNeighbours(m_directPower, m_framing.retention(reverberationMemory), m_directAverage);
    takePower(ambient[0], 1, m_ambientPower);
    for (int channel = 1; channel < ambient.channels(); ++channel)
        addPower(ambient[channel], 1, m_ambientPower);
    smoothWithNeighbours(m_ambientPower, m_framing.retention(ambienceMemory), m_ambientAverage);
    forEachIndex(m_gain.size(), [&](int k) {
        m_gain[k] = maxOf(floor, 1 / (1 + square(strength * m_directAverage[k] / (m_ambientAverage[k] + tinyPower))));
    });

    // What lies below most voices is mainly the bed's bass, so it loses 8 dB at most.
    constexpr double lowestVoiceHz = 100;
    constexpr float lowestBassGain = 0.4F;
    for (int k = 0; k < static_cast<int>(lowestVoiceHz / m_framing.binHz()); ++k)
        m_gain[k] = maxOf(m_gain[k], lowestBassGain);
}

/// The gains are the magnitude response of a second-order Butterworth high-pass filter.
void SpeechGuard::highpass(double cutOffHz)
{
    const float step = float(m_framing.binHz() / cutOffHz);
    forEachIndex(m_framing.bins(), [&](int k) {
        const float x = square(float(k) * step);
        m_gain[k] = x / std::sqrt(1 + x * x);
    });
}

/// Cuts a notch at each harmonic of the voice's fundamental.
void SpeechGuard::removeHarmonics(float floor)
{
    constexpr Seconds notchFadeTime = 0.25;    // A harmonic rings in the room after the voice has moved on.
    constexpr double highestHarmonicHz = 5000; // Above this, a voice is mostly noise.
    constexpr float notchReachBins = 2;        // A notch is fully deep within one bin of a harmonic, and ends here.
    const PitchTracker::Pitch pitch = m_pitch.process(m_directPower);
    scale(m_comb, m_framing.retention(notchFadeTime), m_comb);
    if (pitch.voicing > 0) {
        const float spacing = pitch.hz / float(m_framing.binHz());
        const int top = std::min(m_framing.bins(), static_cast<int>(highestHarmonicHz / m_framing.binHz()));
        for (int k = static_cast<int>(spacing / 2) + 1; k < top; ++k) {
            const float binsAway = std::abs(std::remainder(float(k), spacing));
            m_comb[k] = maxOf(m_comb[k], pitch.voicing * clampTo(notchReachBins - binsAway, 0, 1));
        }
    }
    for (std::size_t k = 0; k < m_gain.size(); ++k)
        m_gain[k] = 1 - (1 - floor) * m_comb[k];
}

/// A band is speech-like when its level swings at the rate of syllables, and more so if its spectrum is far from flat.
void SpeechGuard::removeSpeechLikeBands(float floor)
{
    // The difference between two averages of the level with these times passes swings of about 2 to 8 Hz.
    constexpr Seconds fastTime = 0.02;
    constexpr Seconds slowTime = 0.08;
    constexpr Seconds modulationTime = 0.4; // This spans more than one syllable.
    constexpr Seconds releaseTime = 0.3;    // A band stays down while the voice's reverberation dies away.
    // Noise has a flatness of about 0.56, and its level swings a little by chance. Each measure starts to count just
    // beyond what noise gives, and counts fully after its range.
    constexpr float noiseFlatness = 0.5F;
    constexpr float flatnessRange = 0.3F;
    constexpr float noiseModulation = 0.06F;
    constexpr float modulationRange = 0.1F;

    const auto follow = [&](float& average, float value, Seconds time) {
        average = std::lerp(value, average, m_framing.retention(time));
    };
    for (int band = 0; band < m_bands.count(); ++band) {
        const ConstSamples power = ConstSamples(m_directPower).subspan(m_bands.firstBin(band), m_bands.width(band));
        float logSum = 0;
        for (const float value : power)
            logSum += std::log(value + tinyPower);
        const float mean = sum(power) / float(power.size()) + tinyPower;
        const float flatness = std::exp(logSum / float(power.size())) / mean;

        auto& [fast, slow, modulationPower, likeness] = m_histories[band];
        follow(fast, std::sqrt(mean), fastTime);
        follow(slow, std::sqrt(mean), slowTime);
        follow(modulationPower, square((fast - slow) / (fast + slow)), modulationTime);

        const float tonal = clampTo((noiseFlatness - flatness) / flatnessRange, 0, 1);
        const float modulated = clampTo((std::sqrt(modulationPower) - noiseModulation) / modulationRange, 0, 1);
        // Consonants are not tonal, so modulation alone earns half of the depth.
        likeness = maxOf(likeness * m_framing.retention(releaseTime), modulated * (0.5F + 0.5F * tonal));
        m_bandGains[band] = std::pow(floor, likeness);
    }
    m_bands.interpolate(m_bandGains, m_gain);
}

} // namespace periphon::methods
