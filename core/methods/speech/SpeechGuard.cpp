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

/// A cut's depth starts at this much of the full depth, which it cannot pass. So it holds between syllables before it
/// fades.
constexpr float freshDepth = 1.25F;

} // namespace

SpeechGuard::SpeechGuard(const Framing& framing, const space::Layout& layout)
    : m_framing(framing), m_voice(framing, layout), m_gain(framing.bins()),
      m_ambientPower(VoiceEstimator::binsFor(framing)), m_voiceAverage(VoiceEstimator::binsFor(framing)),
      m_ambientAverage(VoiceEstimator::binsFor(framing)), m_pitch(framing), m_comb(framing.bins()),
      m_bands(framing, guardBands, fewestGuardBins), m_histories(m_bands.count()), m_bandGains(m_bands.count())
{
}

void SpeechGuard::reset()
{
    m_voice.reset();
    clear(m_voiceAverage);
    clear(m_ambientAverage);
    m_pitch.reset();
    clear(m_comb);
    std::ranges::fill(m_histories, BandHistory{});
}

ConstSamples SpeechGuard::process(const Spectra& in, const Spectra& ambient, float presence,
                                  const SpeechParameters& parameters)
{
    m_voice.process(in, ambient);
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
    if (absence > 0)
        forEachIndex(m_gain.size(), [&](int k) { m_gain[k] += absence * (1 - m_gain[k]); });
    return m_gain;
}

/// The voice in the ambience is mostly its reverberation, whose power follows the voice's recent power. A bin is
/// turned down where that is strong against the ambience's usual power. The square spares bins in which the bed only
/// resembles a voice by chance.
void SpeechGuard::removePredictedTail(const Spectra& ambient, float floor)
{
    constexpr Seconds reverberationMemory = 0.09; // The voice's power over this time predicts its reverberation.
    constexpr Seconds ambienceMemory = 0.2;       // This is about a syllable.
    constexpr float leakWeight = 0.5F;            // The split also lets some of the present syllable into the ambience.
    // Low notes share bins and beat there. A longer memory keeps the gain from following the beats.
    constexpr double bassHz = 150;
    constexpr Seconds bassMemory = 0.25;
    // This trades the voice that is removed against the bed that is lost. It takes about 15 dB from dialogue whose room
    // is 8 dB below it, and each decibel more would cost music under it about 0.6 dB.
    constexpr float strength = 2.6F;
    takePower(ambient[0], 1, m_ambientPower);
    for (int channel = 1; channel < ambient.channels(); ++channel)
        addPower(ambient[channel], 1, m_ambientPower);
    smoothWithNeighbours(m_ambientPower, m_framing.retention(ambienceMemory), m_ambientAverage);
    const ConstSamples voice = m_voice.voicePower();
    const Samples recent = m_voiceAverage;
    const auto bassBins = static_cast<int>(bassHz / m_framing.binHz());
    smooth(voice.first(bassBins), m_framing.retention(bassMemory), recent.first(bassBins));
    smooth(voice.subspan(bassBins), m_framing.retention(reverberationMemory), recent.subspan(bassBins));
    forEachIndex(recent.size(), [&](int k) {
        const float ratio = (recent[k] + leakWeight * voice[k]) / (m_ambientAverage[k] + tinyPower);
        m_gain[k] = maxOf(floor, 1 / (1 + square(strength * ratio)));
    });

    // The bins above the estimate follow its top, which is wide enough to even out chance.
    const ConstSamples top = ConstSamples(m_gain).first(m_voiceAverage.size()).last(m_voiceAverage.size() / 8);
    std::ranges::fill(Samples(m_gain).subspan(m_voiceAverage.size()), sum(top) / float(top.size()));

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

/// Cuts a notch at each harmonic of the centre's fundamental, while the centre holds a syllable.
void SpeechGuard::removeHarmonics(float floor)
{
    constexpr Seconds notchFadeTime = 0.25;    // A harmonic rings in the room after the voice has moved on.
    constexpr double highestHarmonicHz = 5000; // Above this, a voice is mostly noise.
    constexpr float notchReachBins = 2;        // A notch is fully deep within one bin of a harmonic, and ends here.
    constexpr float fullConfidence = 0.4F;     // The pitch is the voice's, well before the voice fills the frame.
    const PitchTracker::Pitch pitch = m_pitch.process(m_voice.centrePower());
    const float depth = freshDepth * pitch.voicing * minOf(1, m_voice.confidence() / fullConfidence);
    scale(m_comb, m_framing.retention(notchFadeTime), m_comb);
    if (depth > 0) {
        const float spacing = pitch.hz / float(m_framing.binHz());
        const int top = std::min(m_framing.bins(), static_cast<int>(highestHarmonicHz / m_framing.binHz()));
        for (int k = static_cast<int>(spacing / 2) + 1; k < top; ++k) {
            const float binsAway = std::abs(std::remainder(float(k), spacing));
            m_comb[k] = maxOf(m_comb[k], depth * clampTo(notchReachBins - binsAway, 0, 1));
        }
    }
    for (std::size_t k = 0; k < m_gain.size(); ++k)
        m_gain[k] = 1 - (1 - floor) * minOf(1, m_comb[k]);
}

/// A band of the centre is speech-like as far as the voice fills it and its level swings at the rate of syllables, and
/// more so if its spectrum is far from flat.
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
    constexpr float fullVoiceShare = 0.6F; // The estimate falls short of a voice that shares its band with a bed.

    const auto follow = [&](float& average, float value, Seconds time) {
        average = std::lerp(value, average, m_framing.retention(time));
    };
    for (int band = 0; band < m_bands.count(); ++band) {
        if (m_bands.firstBin(band) + m_bands.width(band) > std::ssize(m_voice.voicePower())) {
            m_bandGains[band] = m_bandGains[band - 1]; // The bands above the estimate follow the last one within it.
            continue;
        }
        const ConstSamples power = m_voice.centrePower().subspan(m_bands.firstBin(band), m_bands.width(band));
        const ConstSamples voice = m_voice.voicePower().subspan(m_bands.firstBin(band), m_bands.width(band));
        float logSum = 0;
        for (const float value : power)
            logSum += std::log(value + tinyPower);
        const float mean = sum(power) / float(power.size()) + tinyPower;
        const float flatness = std::exp(logSum / float(power.size())) / mean;

        auto& [fast, slow, modulationPower, centrePower, voicePower, likeness] = m_histories[band];
        follow(fast, std::sqrt(mean), fastTime);
        follow(slow, std::sqrt(mean), slowTime);
        follow(modulationPower, square((fast - slow) / (fast + slow)), modulationTime);
        follow(centrePower, mean, modulationTime);
        follow(voicePower, sum(voice) / float(voice.size()), modulationTime);

        const float tonal = clampTo((noiseFlatness - flatness) / flatnessRange, 0, 1);
        const float modulated = clampTo((std::sqrt(modulationPower) - noiseModulation) / modulationRange, 0, 1);
        const float spoken = minOf(1, voicePower / (fullVoiceShare * centrePower));
        // Consonants are not tonal, so modulation alone earns half of the depth.
        likeness =
            maxOf(likeness * m_framing.retention(releaseTime), freshDepth * spoken * modulated * (0.5F + 0.5F * tonal));
        m_bandGains[band] = std::pow(floor, minOf(1, likeness));
    }
    m_bands.interpolate(m_bandGains, m_gain);
}

} // namespace periphon::methods
