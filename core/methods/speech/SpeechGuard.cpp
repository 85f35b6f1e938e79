#include "methods/speech/SpeechGuard.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

enum Envelope { FastEnvelope, SlowEnvelope, Modulation, Likeness, Envelopes };

} // namespace

SpeechGuard::SpeechGuard(const Framing& framing)
    : m_framing(framing), m_sum(1, framing.bins()), m_voice(framing.bins()), m_gain(framing.bins()),
      m_perBin(framing.bins()), m_recentVoice(framing.bins()), m_ambientPower(framing.bins()), m_pitch(framing),
      m_comb(framing.bins()), m_bands(framing, 20, 8), m_envelopes(Envelopes, m_bands.count()),
      m_perBand(m_bands.count())
{
}

void SpeechGuard::reset()
{
    clear(m_recentVoice);
    clear(m_ambientPower);
    m_pitch.reset();
    clear(m_comb);
    m_envelopes.clear();
}

ConstSamples SpeechGuard::process(const Spectra& direct, const Spectra& ambient, float presence,
                                  const SpeechParameters& parameters)
{
    copy(direct[0], m_sum[0]);
    for (int channel = 1; channel < direct.channels(); ++channel)
        addScaled(direct[channel], 1, m_sum[0]);
    takePower(m_sum[0], 1.0F / float(direct.channels()), m_voice);

    switch (parameters.guard) {
    case SpeechParameters::Guard::Auto:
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
    // Squared, so that a deep gain is mostly reached by the time that the presence is half way up.
    const float absence = square(1 - presence);
    forEachIndex(m_gain.size(), [&](int k) { m_gain[k] += absence * (1 - m_gain[k]); });
    return m_gain;
}

/// The voice in the ambience is mostly its reverberation, whose power follows the direct sound's recent power. A bin is
/// turned down where that is strong against the ambience's usual power.
void SpeechGuard::removePredictedTail(const Spectra& ambient, float floor)
{
    constexpr float strength = 2.6F;
    constexpr double lowestVoiceHz = 100;
    smoothWithNeighbours(m_voice, m_framing.retention(0.12), m_recentVoice);
    takePower(ambient[0], 1, m_perBin);
    for (int channel = 1; channel < ambient.channels(); ++channel)
        addPower(ambient[channel], 1, m_perBin);
    smoothWithNeighbours(m_perBin, m_framing.retention(0.4), m_ambientPower);
    forEachIndex(m_gain.size(), [&](int k) {
        m_gain[k] = maxOf(floor, 1 / (1 + square(strength * m_recentVoice[k] / (m_ambientPower[k] + tinyPower))));
    });
    for (int k = 0; k < static_cast<int>(lowestVoiceHz / m_framing.binHz()); ++k) // mostly the bed's bass
        m_gain[k] = maxOf(m_gain[k], 0.4F);
}

/// The magnitude of a second-order Butterworth filter.
void SpeechGuard::highpass(double cutOffHz)
{
    const float step = float(m_framing.binHz() / cutOffHz);
    forEachIndex(m_framing.bins(), [&](int k) {
        const float x = square(float(k) * step);
        m_gain[k] = x / std::sqrt(1 + x * x);
    });
}

/// The comb's teeth fade slowly, because a harmonic rings in the room after the voice has moved on.
void SpeechGuard::removeHarmonics(float floor)
{
    const PitchTracker::Pitch pitch = m_pitch.process(m_voice);
    scale(m_comb, m_framing.retention(0.25), m_comb);
    const float spacing = pitch.hz / float(m_framing.binHz());
    const int top = std::min(m_framing.bins(), static_cast<int>(5000 / m_framing.binHz()));
    for (int k = static_cast<int>(spacing / 2) + 1; pitch.voicing > 0 && k < top; ++k) {
        const float binsAway = std::abs(std::remainder(float(k), spacing));
        m_comb[k] = maxOf(m_comb[k], pitch.voicing * clampTo(2 - binsAway, 0, 1));
    }
    for (std::size_t k = 0; k < m_gain.size(); ++k)
        m_gain[k] = 1 - (1 - floor) * m_comb[k];
}

/// A band is speech-like when its spectrum is far from flat and its level swings at the rate of syllables.
void SpeechGuard::removeSpeechLikeBands(float floor)
{
    const auto follow = [&](float& average, float value, double seconds) {
        average = std::lerp(value, average, m_framing.retention(seconds));
    };
    for (int band = 0; band < m_bands.count(); ++band) {
        const ConstSamples power = ConstSamples(m_voice).subspan(m_bands.firstBin(band), m_bands.width(band));
        float logSum = 0;
        for (const float value : power)
            logSum += std::log(value + tinyPower);
        const float mean = sum(power) / float(power.size()) + tinyPower;
        const float flatness = std::exp(logSum / float(power.size())) / mean; // noise has about 0.56

        // The difference of these two averages passes about 2 to 8 Hz.
        float& fast = m_envelopes[FastEnvelope][band];
        float& slow = m_envelopes[SlowEnvelope][band];
        follow(fast, std::sqrt(mean), 0.02);
        follow(slow, std::sqrt(mean), 0.08);
        follow(m_envelopes[Modulation][band], square((fast - slow) / (fast + slow)), 0.4);

        const float tonal = clampTo((0.5F - flatness) / 0.3F, 0, 1);
        const float modulated = clampTo((std::sqrt(m_envelopes[Modulation][band]) - 0.06F) / 0.1F, 0, 1);
        float& likeness = m_envelopes[Likeness][band];
        likeness = maxOf(likeness * m_framing.retention(0.3), modulated * (0.5F + 0.5F * tonal));
        m_perBand[band] = std::pow(floor, likeness);
    }
    m_bands.interpolate(m_perBand, m_gain);
}

} // namespace periphon::methods
