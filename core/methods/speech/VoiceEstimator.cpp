#include "methods/speech/VoiceEstimator.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

#include <algorithm>
#include <cmath>

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

// The numbers in this file were chosen for the least loss of music and ambience at a given loss of the dialogue, on
// mixtures of speech, music and ambience from Debian's packages.

namespace {

/// Returns the part of a spectrum that holds nearly all of a voice's power.
ConstSamples inVoiceBand(ConstSamples perBin, const Framing& framing)
{
    constexpr double lowestHz = 100;
    constexpr double highestHz = 4000;
    const int end = std::min(framing.bins(), static_cast<int>(highestHz / framing.binHz()));
    return perBin.first(end).subspan(static_cast<int>(lowestHz / framing.binHz()));
}

float voiceBandPower(ConstSpectrum signal, const Framing& framing)
{
    const ConstSamples re = inVoiceBand(signal.re, framing);
    const ConstSamples im = inVoiceBand(signal.im, framing);
    return dot(re, re) + dot(im, im);
}

} // namespace

int VoiceEstimator::binsFor(const Framing& framing)
{
    constexpr double highestHz = 12000; // Above this, a voice has only the top of the hisses that start below it.
    return std::min(framing.bins(), static_cast<int>(highestHz / framing.binHz()));
}

VoiceEstimator::VoiceEstimator(const Framing& framing, const Layout& layout)
    : m_framing(framing), m_centre(layout.find("C")), m_aligner(framing, binsFor(framing)),
      m_centrePower(binsFor(framing)), m_excessPower(binsFor(framing)), m_voicePower(binsFor(framing)),
      m_averagePower(binsFor(framing)), m_presentLeast(binsFor(framing)), m_earlierLeast(binsFor(framing))
{
    const std::optional<int> left = layout.find("L");
    const std::optional<int> right = layout.find("R");
    if (left && right)
        m_pair = {*left, *right};
    else if (!m_centre)
        m_centre = 0;
}

void VoiceEstimator::reset()
{
    for (Floats* history : {&m_averagePower, &m_presentLeast, &m_earlierLeast})
        clear(*history);
    m_hopsInWindow = 0;
    m_sides = {};
    m_aligner.reset();
}

void VoiceEstimator::process(const Spectra& in, const Spectra& ambient)
{
    float frontPower = m_centre ? voiceBandPower(in[*m_centre], m_framing) : 0;
    if (m_pair) {
        frontPower += followSide(in[m_pair->first], m_sides[0]);
        frontPower += followSide(in[m_pair->second], m_sides[1]);
    }
    measureCentre(in, ambient, frontPower);
    smoothWithNeighbours(m_excessPower, 0, m_voicePower);
    removeHeldSound();
    weighByShare(frontPower);
}

/// Syllables make the power leap, so the balance of its leaps in left and right tells where a voice is panned. Returns
/// the channel's power in the voice's band.
float VoiceEstimator::followSide(ConstSpectrum channel, Side& side) const
{
    constexpr Seconds usualTime = 0.15; // A syllable rises faster than this.
    // This spans a few syllables, and follows a change of talker within a word or two.
    constexpr Seconds leapTime = 0.5;
    const float power = voiceBandPower(channel, m_framing);
    side.latestLeap = maxOf(0, power - side.usualPower);
    side.leaps = std::lerp(side.latestLeap, side.leaps, m_framing.retention(leapTime));
    side.usualPower = std::lerp(power, side.usualPower, m_framing.retention(usualTime));
    return power;
}

/// Wide sound puts as much power into the side as into the mid, so the side tells how much of the mid it explains. The
/// two are turned so that the mid faces the voice. A centre channel has no side, and its ambience stands in for that.
void VoiceEstimator::measureCentre(const Spectra& in, const Spectra& ambient, float frontPower)
{
    constexpr float wideWeight = 1.5F; // It is above 1, as the mid of wide sound often exceeds the side by chance.
    if (m_pair) {
        const float leftShare = (m_sides[0].leaps + tinyPower) / (m_sides[0].leaps + m_sides[1].leaps + 2 * tinyPower);
        const float leapShare = (m_sides[0].latestLeap + m_sides[1].latestLeap) / (frontPower + tinyPower);
        const ConstSpectrum right = m_aligner.process(in[m_pair->first], in[m_pair->second], leapShare);
        forEachIndex(m_centrePower.size(),
                     [a = std::sqrt(leftShare), b = std::sqrt(maxOf(0, 1 - leftShare)), left = in[m_pair->first], right,
                      mid = Samples(m_centrePower), excess = Samples(m_excessPower)](int k) {
                         mid[k] = std::norm(a * left[k] + b * right[k]);
                         excess[k] = mid[k] - wideWeight * std::norm(b * left[k] - a * right[k]);
                     });
    } else {
        clear(m_centrePower);
        clear(m_excessPower);
    }
    if (m_centre) {
        addPower(in[*m_centre], 1, m_centrePower);
        addPower(in[*m_centre], 1, m_excessPower);
        addPower(ambient[*m_centre], -wideWeight, m_excessPower);
    }
}

/// A voice leaves each bin within a second, as it pauses or its pitch moves on. What stays is music or noise.
void VoiceEstimator::removeHeldSound()
{
    constexpr Seconds averageTime = 0.12; // This evens out the beats of a note, but not the gaps between words.
    constexpr Seconds windowTime = 0.8;   // A sound counts as held after one to two of these.
    constexpr float meanOverLeast = 2;    // A held sound wavers, so its mean lies above its least.
    if (++m_hopsInWindow == m_framing.hopsIn(windowTime)) {
        m_hopsInWindow = 0;
        std::swap(m_earlierLeast, m_presentLeast);
        copy(m_averagePower, m_presentLeast);
    }
    forEachIndex(m_voicePower.size(), [this, retention = m_framing.retention(averageTime)](int k) {
        const float centred = maxOf(0, m_voicePower[k]);
        m_averagePower[k] = centred + retention * (m_averagePower[k] - centred);
        m_presentLeast[k] = minOf(m_presentLeast[k], m_averagePower[k]);
        m_voicePower[k] = maxOf(0, centred - meanOverLeast * minOf(m_presentLeast[k], m_earlierLeast[k]));
    });
}

/// In a syllable, the voice has most of the front's power. A note that starts in the centre seldom has.
void VoiceEstimator::weighByShare(float frontPower)
{
    constexpr float syllableShare = 0.7F; // From this share on, the estimate counts in full.
    const float share = sum(inVoiceBand(m_voicePower, m_framing)) / (frontPower + tinyPower);
    m_confidence = square(minOf(1, share / syllableShare));
    scale(m_voicePower, m_confidence, m_voicePower);
}

} // namespace periphon::methods
