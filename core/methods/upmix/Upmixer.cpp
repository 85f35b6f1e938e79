#include "methods/upmix/Upmixer.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// The powers that steer the stage are averaged for about three hops, which is short enough to follow syllables.
constexpr Seconds stageAverageTime = 0.06;

/// Whether centred sound is needed apart from left and right.
bool takesCentre(const UpmixRouting::Stage& stage)
{
    return stage.feedsCentre || stage.halfWidth > frontHalfWidth;
}

} // namespace

Upmixer::Upmixer(const Framing& framing, int channels, int speakers)
    : m_direct(channels, framing.bins()), m_centre(1, framing.bins()), m_speakerFeed(1, framing.bins()),
      m_placed(speakers, framing.bins()), m_isPlaced(speakers), m_around(channels, framing.bins()), m_matrix(framing),
      m_bedMatcher(framing, stageAverageTime), m_narrowStageMatcher(framing, stageAverageTime),
      m_midPower(framing.bins()), m_sidePower(framing.bins()), m_wantedPower(framing.bins()),
      m_actualPower(framing.bins()), m_stagePartPower(framing.bins()), m_retention(framing.retention(stageAverageTime)),
      m_midAverage(framing.bins()), m_sideAverage(framing.bins()), m_leftAverage(framing.bins()),
      m_centreAverage(framing.bins()), m_rightAverage(framing.bins())
{
}

void Upmixer::reset()
{
    clearPlaced();
    m_around.clear();
    m_matrix.reset();
    m_bedMatcher.reset();
    m_narrowStageMatcher.reset();
    for (Floats* average : {&m_midAverage, &m_sideAverage, &m_leftAverage, &m_centreAverage, &m_rightAverage})
        clear(*average);
}

void Upmixer::processAdaptive(const Spectra& direct, const Spectra& ambient, const UpmixRouting& routing,
                              const Controls& controls)
{
    for (int channel = 0; channel < direct.channels(); ++channel)
        copy(direct[channel], m_direct[channel]);
    if (routing.stage && takesCentre(*routing.stage))
        extractCentre(*routing.stage, 1 - controls.centreWidth);
    else
        m_centre.clear();
    restorePower(direct, ambient, routing);

    replaceAround(ambient, controls);
    clearPlaced();
    multiply(m_centre[0], m_bedMatcher.gains(), m_centre[0]);
    for (int channel = 0; channel < direct.channels(); ++channel) {
        if (routing.isLfe[channel]) {
            place(m_direct[channel], routing.plain.column(channel), controls.directGain);
            clear(m_direct[channel]);
            continue;
        }
        multiply(m_direct[channel], m_bedMatcher.gains(), m_direct[channel]);
        place(m_around[channel], routing.plain.column(channel), std::sqrt(1 - routing.spreadShare[channel]));
    }
    placeDirect(routing, controls);
}

void Upmixer::replaceAround(const Spectra& ambient, const Controls& controls)
{
    for (int channel = 0; channel < ambient.channels(); ++channel) {
        multiply(ambient[channel], m_bedMatcher.gains(), m_around[channel]);
        scale(m_around[channel], controls.ambientGain, m_around[channel]);
    }
}

void Upmixer::processPassive(const Spectra& in, const UpmixRouting& routing, const Controls& controls)
{
    // The centre is half the sum of left and right. Each channel's ambience is half its difference from its mirror
    // image, or half of a mono channel. The common gain keeps the total power of channels that are unrelated and
    // equally loud.
    const float centreGain = routing.stage && routing.stage->feedsCentre ? 0.5F * (1 - controls.centreWidth) : 0;
    const float aroundPower = (in.channels() == 1 ? 0.25F : 0.5F) * peak(routing.spreadShare);
    const float gain = 1 / std::sqrt(1 + square(centreGain) + aroundPower);
    clearPlaced();
    m_centre.clear();
    for (int channel = 0; channel < in.channels(); ++channel) {
        scale(in[channel], routing.isLfe[channel] ? 1 : gain, m_direct[channel]);
        scale(in[channel], 0.5F * gain * controls.ambientGain, m_around[channel]);
        if (in.channels() > 1)
            addScaled(in[routing.mirror[channel]], -0.5F * gain * controls.ambientGain, m_around[channel]);
    }
    if (routing.stage)
        for (const int channel : {routing.stage->left, routing.stage->right})
            addScaled(m_direct[channel], centreGain, m_centre[0]);
    placeDirect(routing, controls);
}

void Upmixer::processMatrix(const Spectra& direct, const Spectra& ambient, const UpmixRouting& routing,
                            const Controls& controls)
{
    const UpmixRouting::Stage& stage = *routing.stage;
    clear(m_wantedPower);
    for (const int channel : {stage.left, stage.right}) {
        scale(direct[channel], controls.directGain, m_direct[channel]);
        addScaled(ambient[channel], controls.ambientGain, m_direct[channel]);
        addPower(m_direct[channel], 1, m_wantedPower);
    }
    m_matrix.process(m_direct[stage.left], m_direct[stage.right], takesCentre(stage) ? 1 - controls.centreWidth : 0);

    // Where more than two channels sound, their estimates lack some of the power.
    Spectra& decoded = m_matrix.decoded();
    clear(m_actualPower);
    for (int channel = 0; channel < decoded.channels(); ++channel)
        addPower(decoded[channel], 1, m_actualPower);
    m_bedMatcher.process(m_wantedPower, m_actualPower);
    for (int channel = 0; channel < decoded.channels(); ++channel)
        multiply(decoded[channel], m_bedMatcher.gains(), decoded[channel]);

    copy(decoded[MatrixDecoder::Left], m_direct[stage.left]);
    copy(decoded[MatrixDecoder::Right], m_direct[stage.right]);
    copy(decoded[MatrixDecoder::Centre], m_centre[0]);
    m_around.clear();
    clearPlaced();
    placeStage(routing, stage.halfWidth);
    place(decoded[MatrixDecoder::LeftSurround], routing.decodedSurrounds.column(0), 1);
    place(decoded[MatrixDecoder::RightSurround], routing.decodedSurrounds.column(1), 1);
}

/// Moves what left and right have in common to the centre.
///
/// For a sound that is panned with gains a ≥ b, the side signal is r = (a − b)/(a + b) times the mid signal. Moving
/// 1 − r of the mid to the centre leaves nothing of that sound in the weaker channel. The three channels still fold
/// back to the original two.
void Upmixer::extractCentre(const UpmixRouting::Stage& stage, float amount)
{
    const Spectrum left = m_direct[stage.left];
    const Spectrum right = m_direct[stage.right];
    const Samples midPower = m_midPower;
    const Samples sidePower = m_sidePower;
    forEachIndex(left.bins(), [=](int k) {
        midPower[k] = 0.5F * std::norm(left[k] + right[k]);
        sidePower[k] = 0.5F * std::norm(left[k] - right[k]);
    });
    smoothWithNeighbours(midPower, m_retention, m_midAverage);
    smoothWithNeighbours(sidePower, m_retention, m_sideAverage);
    const ConstSamples mid = m_midAverage;
    const ConstSamples side = m_sideAverage;
    const Spectrum centre = m_centre[0];
    forEachIndex(left.bins(), [=](int k) {
        const float share = amount * maxOf(0, 1 - std::sqrt(side[k] / (mid[k] + tinyPower)));
        const Complex taken = 0.5F * share * (left[k] + right[k]);
        centre.set(k, taken * (2 * halfPower));
        left.set(k, left[k] - taken);
        right.set(k, right[k] - taken);
    });
}

/// Finds the gains that give the output the bed's power. The direct sound and the ambience are partly in phase, so they
/// lose power when they go to different loudspeakers.
void Upmixer::restorePower(const Spectra& direct, const Spectra& ambient, const UpmixRouting& routing)
{
    // In a fold-down the parts add in phase again, so making up all of the loss would leave that up to 2 dB too loud.
    // As a compromise, the actual power is a weighted mean of the fold-down's power and the loudspeakers' total.
    constexpr float foldWeight = 0.25F;
    constexpr float speakerWeight = 1 - foldWeight;
    constexpr float spreadWeight = speakerWeight + foldWeight / 2; // The surrounds are folded down 3 dB lower.
    clear(m_wantedPower);
    takePower(m_centre[0], speakerWeight, m_actualPower);
    for (int channel = 0; channel < direct.channels(); ++channel) {
        if (routing.isLfe[channel])
            continue;
        const float share = routing.spreadShare[channel];
        const float kept = std::sqrt(1 - share);
        const float around = share * spreadWeight;
        forEachIndex(
            direct.bins(), [=, this, d = direct[channel], a = ambient[channel], uncentred = m_direct[channel]](int k) {
                m_wantedPower[k] += std::norm(d[k] + a[k]);
                m_actualPower[k] += foldWeight * std::norm(d[k] + kept * a[k]) +
                                    speakerWeight * std::norm(uncentred[k] + kept * a[k]) + around * std::norm(a[k]);
            });
    }
    m_bedMatcher.process(m_wantedPower, m_actualPower);
}

void Upmixer::placeDirect(const UpmixRouting& routing, const Controls& controls)
{
    scale(m_centre[0], controls.directGain, m_centre[0]);
    for (int channel = 0; channel < m_direct.channels(); ++channel) {
        scale(m_direct[channel], controls.directGain, m_direct[channel]);
        if (!routing.stage || (channel != routing.stage->left && channel != routing.stage->right))
            place(m_direct[channel], routing.plain.column(channel), 1);
    }
    if (routing.stage)
        placeStage(routing, std::lerp(routing.stage->halfWidth, routing.stage->halfWidthInSpeech, controls.speech));
}

void Upmixer::placeStage(const UpmixRouting& routing, double halfWidth)
{
    const UpmixRouting::Stage& stage = *routing.stage;
    const ConstSpectrum left = m_direct[stage.left];
    const ConstSpectrum right = m_direct[stage.right];
    constexpr double tolerance = 0.5; // The stage has gains only for whole degrees.
    if (halfWidth < frontHalfWidth + tolerance) {
        const bool usual = halfWidth > frontHalfWidth - tolerance;
        if (!usual)
            restoreNarrowPower(stage, halfWidth);
        place(left, usual ? routing.plain.column(stage.left) : stage.gainsAt(halfWidth), 1);
        place(right, usual ? routing.plain.column(stage.right) : stage.gainsAt(-halfWidth), 1);
        place(m_centre[0], stage.gainsAt(0), 1);
        return;
    }
    // A wide stage can have loudspeakers between its centre and its ends, so each bin is panned to a place of its own.
    const auto follow = [this](ConstSpectrum signal, Samples average) {
        takePower(signal, 1, m_stagePartPower);
        smoothWithNeighbours(m_stagePartPower, m_retention, average);
    };
    follow(left, m_leftAverage);
    follow(m_centre[0], m_centreAverage);
    follow(right, m_rightAverage);
    panSide(left, m_leftAverage, m_rightAverage, halfWidth, stage);
    panSide(right, m_rightAverage, m_leftAverage, -halfWidth, stage);
}

/// On a narrow stage, the ends and the centre share loudspeakers, where they add in phase or cancel. This scales them
/// so that they keep the power that they have apart.
void Upmixer::restoreNarrowPower(const UpmixRouting::Stage& stage, double halfWidth)
{
    const std::array<std::pair<Spectrum, double>, 3> parts{
        {{m_direct[stage.left], halfWidth}, {m_direct[stage.right], -halfWidth}, {m_centre[0], 0}}};
    clear(m_wantedPower);
    clear(m_actualPower);
    for (const auto& [signal, azimuth] : parts)
        addPower(signal, 1, m_wantedPower);
    for (int speaker = 0; speaker < m_placed.channels(); ++speaker) {
        m_speakerFeed.clear();
        for (const auto& [signal, azimuth] : parts)
            addScaled(signal, stage.gainsAt(azimuth)[speaker], m_speakerFeed[0]);
        addPower(m_speakerFeed[0], 1, m_actualPower);
    }
    m_narrowStageMatcher.process(m_wantedPower, m_actualPower);
    for (const auto& [signal, azimuth] : parts)
        multiply(signal, m_narrowStageMatcher.gains(), signal);
}

/// Joins the left or right signal with its share of the centre, and pans each bin between the centre and that end of
/// the stage. The stronger the side is against the centre, the nearer to the end the bin goes.
void Upmixer::panSide(ConstSpectrum side, ConstSamples sidePower, ConstSamples otherPower, double endAzimuth,
                      const UpmixRouting::Stage& stage)
{
    const ConstSpectrum centre = m_centre[0];
    m_isPlaced.assign(m_isPlaced.size(), true);
    for (int k = 0; k < side.bins(); ++k) {
        const float share = (sidePower[k] + tinyPower) / (sidePower[k] + otherPower[k] + 2 * tinyPower);
        const float outer = std::sqrt(sidePower[k]);
        const float inner = std::sqrt(m_centreAverage[k]) + tinyPower;
        const float length = std::sqrt(square(outer) + square(inner));
        const Complex joined = (side[k] * outer + centre[k] * (share * inner)) / length;
        const ConstSamples gains = stage.gainsAt(endAzimuth * outer / (outer + inner));
        for (int speaker = 0; speaker < m_placed.channels(); ++speaker)
            if (gains[speaker] != 0)
                m_placed[speaker].set(k, m_placed[speaker][k] + joined * gains[speaker]);
    }
}

void Upmixer::place(ConstSpectrum signal, ConstSamples gains, float gain)
{
    for (int speaker = 0; speaker < m_placed.channels(); ++speaker) {
        if (gain * gains[speaker] != 0) {
            addScaled(signal, gain * gains[speaker], m_placed[speaker]);
            m_isPlaced[speaker] = true;
        }
    }
}

void Upmixer::clearPlaced()
{
    for (int speaker = 0; speaker < m_placed.channels(); ++speaker) {
        if (m_isPlaced[speaker])
            clear(m_placed[speaker]);
        m_isPlaced[speaker] = false;
    }
}

} // namespace periphon::methods
