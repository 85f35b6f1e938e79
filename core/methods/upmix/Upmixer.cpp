#include "methods/upmix/Upmixer.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

enum StageAverage { MidPower, SidePower, LeftPower, CentrePower, RightPower, StageAverages };

constexpr double frontHalfWidth = 30;
constexpr double stageSeconds = 0.06;

} // namespace

Upmixer::Upmixer(const Framing& framing, int channels, int speakers)
    : m_framing(framing), m_bands(framing, 48, 2), m_direct(channels, framing.bins()), m_centre(1, framing.bins()),
      m_work(2, framing.bins()), m_placed(speakers, framing.bins()), m_isPlaced(speakers),
      m_around(channels, framing.bins()), m_averages(StageAverages, framing.bins()), m_gain(framing.bins(), 1.0F),
      m_perBin(framing.bins()), m_perBand(m_bands.count()), m_levels(2, m_bands.count()), m_narrowLevels(m_levels)
{
}

void Upmixer::reset()
{
    clearPlaced();
    m_around.clear();
    m_averages.clear();
    std::ranges::fill(m_gain, 1.0F);
    m_levels.clear();
    m_narrowLevels.clear();
}

void Upmixer::processAdaptive(const Spectra& direct, const Spectra& ambient, const UpmixRouting& routing,
                              const Controls& controls)
{
    for (int channel = 0; channel < direct.channels(); ++channel)
        copy(direct[channel], m_direct[channel]);
    if (routing.stage && (routing.stage->feedsCentre || routing.stage->halfWidth > frontHalfWidth))
        extractCentre(*routing.stage, 1 - controls.centreWidth);
    else
        m_centre.clear();
    restorePower(direct, ambient, routing);

    replaceAround(ambient, controls);
    clearPlaced();
    multiply(m_centre[0], m_gain, m_centre[0]);
    for (int channel = 0; channel < direct.channels(); ++channel) {
        if (routing.isLfe[channel]) {
            place(m_direct[channel], routing.plain.column(channel), controls.directGain);
            clear(m_direct[channel]);
            continue;
        }
        multiply(m_direct[channel], m_gain, m_direct[channel]);
        place(m_around[channel], routing.plain.column(channel), std::sqrt(1 - routing.spreadShare[channel]));
    }
    placeDirect(routing, controls);
}

void Upmixer::replaceAround(const Spectra& ambient, const Controls& controls)
{
    for (int channel = 0; channel < ambient.channels(); ++channel) {
        multiply(ambient[channel], m_gain, m_around[channel]);
        scale(m_around[channel], controls.ambientGain, m_around[channel]);
    }
}

void Upmixer::processPassive(const Spectra& in, const UpmixRouting& routing, const Controls& controls)
{
    // Unrelated channels of equal power keep it.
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

/// A sound panned with gains a ≥ b has (a − b)/(a + b) as much side as mid. Taking the rest of the mid leaves
/// nothing of it on the weaker side, and the three channels still fold back to the two.
void Upmixer::extractCentre(const UpmixRouting::Stage& stage, float amount)
{
    const Spectrum left = m_direct[stage.left];
    const Spectrum right = m_direct[stage.right];
    const Spectrum powers = m_work[0];
    forEachIndex(left.bins(), [=](int k) {
        powers.re[k] = 0.5F * std::norm(left[k] + right[k]);
        powers.im[k] = 0.5F * std::norm(left[k] - right[k]);
    });
    smoothWithNeighbours(powers.re, m_framing.retention(stageSeconds), m_averages[MidPower]);
    smoothWithNeighbours(powers.im, m_framing.retention(stageSeconds), m_averages[SidePower]);
    const ConstSamples mid = m_averages[MidPower];
    const ConstSamples side = m_averages[SidePower];
    const Spectrum centre = m_centre[0];
    forEachIndex(left.bins(), [=](int k) {
        const float share = amount * maxOf(0, 1 - std::sqrt(side[k] / (mid[k] + tinyPower)));
        const Complex taken = 0.5F * share * (left[k] + right[k]);
        centre.set(k, taken * (2 * halfPower));
        left.set(k, left[k] - taken);
        right.set(k, right[k] - taken);
    });
}

/// The split's parts are related, so their powers do not add up to the bed's once they are pulled apart. Restoring all
/// of it would make the fold-down, where they meet again, up to 2 dB too loud; so the fold-down has a say too.
void Upmixer::restorePower(const Spectra& direct, const Spectra& ambient, const UpmixRouting& routing)
{
    constexpr float folded = 0.25F;
    clear(m_perBin);
    takePower(m_centre[0], 1 - folded, m_gain);
    for (int channel = 0; channel < direct.channels(); ++channel) {
        if (routing.isLfe[channel])
            continue;
        const float share = routing.spreadShare[channel];
        const float kept = std::sqrt(1 - share);
        const float around = share * (1 - folded / 2); // surrounds fold 3 dB down
        forEachIndex(direct.bins(),
                     [=, this, d = direct[channel], a = ambient[channel], uncentred = m_direct[channel]](int k) {
                         m_perBin[k] += std::norm(d[k] + a[k]);
                         m_gain[k] += folded * std::norm(d[k] + kept * a[k]) +
                                      (1 - folded) * std::norm(uncentred[k] + kept * a[k]) + around * std::norm(a[k]);
                     });
    }
    matchPower(m_perBin, m_gain, m_levels, m_gain);
}

void Upmixer::matchPower(ConstSamples wanted, ConstSamples made, AudioBuffer& levels, Samples gains)
{
    for (const int which : {0, 1}) {
        m_bands.sum(which == 0 ? wanted : made, m_perBand);
        smooth(m_perBand, m_framing.retention(stageSeconds), levels[which]);
    }
    for (int band = 0; band < m_bands.count(); ++band)
        m_perBand[band] = clampTo(std::sqrt((levels[0][band] + tinyPower) / (levels[1][band] + tinyPower)), 0.5F, 2);
    m_bands.interpolate(m_perBand, gains);
}

void Upmixer::placeDirect(const UpmixRouting& routing, const Controls& controls)
{
    scale(m_centre[0], controls.directGain, m_centre[0]);
    for (int channel = 0; channel < m_direct.channels(); ++channel) {
        scale(m_direct[channel], controls.directGain, m_direct[channel]);
        if (!routing.stage || (channel != routing.stage->left && channel != routing.stage->right))
            place(m_direct[channel], routing.plain.column(channel), 1);
    }
    if (routing.stage) {
        const double wide = routing.stage->halfWidth;
        placeStage(routing, std::lerp(wide, std::min(wide, frontHalfWidth), controls.speech));
    }
}

void Upmixer::placeStage(const UpmixRouting& routing, double halfWidth)
{
    const UpmixRouting::Stage& stage = *routing.stage;
    const ConstSpectrum left = m_direct[stage.left];
    const ConstSpectrum right = m_direct[stage.right];
    if (halfWidth < frontHalfWidth + 0.5) {
        const bool usual = halfWidth > frontHalfWidth - 0.5;
        if (!usual)
            restoreNarrowPower(stage, halfWidth);
        place(left, usual ? routing.plain.column(stage.left) : stage.gainsAt(halfWidth), 1);
        place(right, usual ? routing.plain.column(stage.right) : stage.gainsAt(-halfWidth), 1);
        place(m_centre[0], stage.gainsAt(0), 1);
        return;
    }
    // On a wide stage, a sound between the centre and one end has loudspeakers of its own in between.
    for (const auto& [average, signal] :
         {std::pair{LeftPower, left}, {CentrePower, m_centre[0]}, {RightPower, right}}) {
        takePower(signal, 1, m_perBin);
        smoothWithNeighbours(m_perBin, m_framing.retention(stageSeconds), m_averages[average]);
    }
    panSide(left, m_averages[LeftPower], m_averages[RightPower], halfWidth, stage);
    panSide(right, m_averages[RightPower], m_averages[LeftPower], -halfWidth, stage);
}

/// On a narrow stage, the ends and the centre share loudspeakers, where they add in phase or cancel.
void Upmixer::restoreNarrowPower(const UpmixRouting::Stage& stage, double halfWidth)
{
    const std::array<std::pair<Spectrum, double>, 3> parts{
        {{m_direct[stage.left], halfWidth}, {m_direct[stage.right], -halfWidth}, {m_centre[0], 0}}};
    const Samples wanted = m_work[1].re;
    const Samples made = m_work[1].im;
    clear(m_work[1]);
    for (const auto& [signal, azimuth] : parts)
        addPower(signal, 1, wanted);
    for (int speaker = 0; speaker < m_placed.channels(); ++speaker) {
        clear(m_work[0]);
        for (const auto& [signal, azimuth] : parts)
            addScaled(signal, stage.gainsAt(azimuth)[speaker], m_work[0]);
        addPower(m_work[0], 1, made);
    }
    matchPower(wanted, made, m_narrowLevels, m_perBin);
    for (const auto& [signal, azimuth] : parts)
        multiply(signal, m_perBin, signal);
}

/// Joins one side with its share of the centre, and pans each bin of that by the ratio of the two.
void Upmixer::panSide(ConstSpectrum side, ConstSamples sidePower, ConstSamples otherPower, double endAzimuth,
                      const UpmixRouting::Stage& stage)
{
    const ConstSpectrum centre = m_centre[0];
    m_isPlaced.assign(m_isPlaced.size(), true);
    for (int k = 0; k < side.bins(); ++k) {
        const float share = (sidePower[k] + tinyPower) / (sidePower[k] + otherPower[k] + 2 * tinyPower);
        const float outer = std::sqrt(sidePower[k]);
        const float inner = std::sqrt(m_averages[CentrePower][k]) + tinyPower;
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
