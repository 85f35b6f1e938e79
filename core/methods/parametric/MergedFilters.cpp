#include "methods/parametric/MergedFilters.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

MergedFilters::MergedFilters(const Framing& framing)
    : m_bands(cueBands(framing)), m_frameSize(float(framing.size())), m_fft(framing.size()),
      m_windowCorrection(framing.size()), m_responses(StreamChannels, EarFilters(framing)),
      m_pairs(sideCount * earCount, {Floats(framing.bins()), Spectra(PowerRatio::steps, framing.bins()),
                                     std::vector<bool>(PowerRatio::steps * m_bands.count())})
{
    // Filtering whole frames weakens each tap by the window's autocorrelation at its delay. That is undone for up to a
    // quarter of a frame. Beyond that, what wraps around the frame would be raised too much.
    for (int tap = 0; tap < framing.size(); ++tap) {
        const double share = std::min({tap, framing.size() - tap, framing.size() / 4}) / double(framing.size());
        m_windowCorrection[tap] = float(1 / ((1 - share) * std::cos(pi * share) + std::sin(pi * share) / pi));
    }
}

void MergedFilters::reset()
{
    for (EarFilters& response : m_responses) {
        response.early.clear();
        response.late = {};
        response.delaySamples = {};
    }
    for (Pair& pair : m_pairs) {
        clear(pair.phase);
        std::fill(pair.known.begin(), pair.known.end(), false);
    }
}

void MergedFilters::aim(const HrtfSet& set, const StreamDirections& directions, ParametricParameters::Phase phase)
{
    for (const int channel : {FrontLeft, FrontRight, FrontCentre, BackLeft, BackRight}) {
        set.interpolate(directions[channel], m_responses[channel]);
        // The set scales its responses by 1/size for the convolver. This pair of transforms also undoes that.
        for (int ear = 0; ear < earCount; ++ear) {
            m_fft.inverse(m_responses[channel].early[ear]);
            multiply(m_fft.time(), m_windowCorrection, m_fft.time());
            m_fft.forward(m_responses[channel].early[ear]);
        }
    }
    for (int side = 0; side < sideCount; ++side)
        for (int ear = 0; ear < earCount; ++ear)
            findPhase(side, ear, phase);
    for (Pair& pair : m_pairs)
        std::fill(pair.known.begin(), pair.known.end(), false);
}

/// Finds φ from the difference of the two delays, or else from the responses' own phases, unwrapped over frequency.
void MergedFilters::findPhase(int side, int ear, ParametricParameters::Phase phase)
{
    const EarFilters& front = m_responses[FrontLeft + side];
    const EarFilters& back = m_responses[BackLeft + side];
    const double step = 2 * pi * (back.delaySamples[ear] - front.delaySamples[ear]) / m_frameSize;
    Floats& phases = pairOf(side, ear).phase;
    for (int k = 1; k < std::ssize(phases); ++k) {
        phases[k] = float(k * step);
        if (phase == ParametricParameters::Phase::Unwrapped) {
            const double expected = phases[k - 1] + step;
            phases[k] =
                float(expected +
                      std::remainder(std::arg(front.early[ear][k] * std::conj(back.early[ear][k])) - expected, 2 * pi));
        }
    }
}

/// Returns b = g·(wf·e^(−jφ·ws²)·Hf + ws·e^(jφ·wf²)·Hs), where g restores the power wf²·|Hf|² + ws²·|Hs|².
ConstSpectrum MergedFilters::merged(int side, int ear, int band, PowerRatio share)
{
    constexpr float highestGain = 8; // Where the two responses cancel, g is limited to 18 dB.
    Pair& pair = pairOf(side, ear);
    const Spectrum out = pair.merged[share.step];
    if (auto known = pair.known[share.step * m_bands.count() + band]; !known) {
        known = true;
        const float wf = share.first();
        const float ws = share.second();
        for (int k = m_bands.firstBin(band); k < m_bands.firstBin(band) + m_bands.width(band); ++k) {
            const Complex front = wf * m_responses[FrontLeft + side].early[ear][k];
            const Complex back = ws * m_responses[BackLeft + side].early[ear][k];
            const Complex both =
                front * std::polar(1.0F, -pair.phase[k] * ws * ws) + back * std::polar(1.0F, pair.phase[k] * wf * wf);
            out.set(k, both * minOf(highestGain,
                                    std::sqrt((std::norm(front) + std::norm(back)) / (std::norm(both) + tinyPower))));
        }
    }
    return bandOf(out, m_bands, band);
}

void MergedFilters::get(int ear, int band, const Cues& cues, Spectra& out)
{
    for (const int side : {0, 1}) {
        const PowerRatio share = cues.sides[side];
        const ConstSpectrum filter = merged(side, ear, band, share);
        // If front and surround are correlated, their sum has a different power at the ear than in the downmix. This
        // gain makes up the difference.
        float gain = 1;
        if (const float shared = share.first() * share.second() * cues.coherence[side]; shared != 0) {
            const float across = realProduct(bandOf(m_responses[FrontLeft + side].early[ear], m_bands, band),
                                             bandOf(m_responses[BackLeft + side].early[ear], m_bands, band));
            gain = std::sqrt(maxOf(0, 1 + 2 * shared * across / (realProduct(filter, filter) + tinyPower)) /
                             cues.sumPower(side));
        }
        scale(filter, gain, bandOf(out[side], m_bands, band));
    }
    const Spectrum centre = bandOf(out[centreFilter], m_bands, band);
    scale(bandOf(m_responses[FrontCentre].early[ear], m_bands, band), 1 / halfPower, centre);
    if (cues.centre.step == 0)
        return;
    // The LFE's share of c bypasses the head and reaches each ear 3 dB down, which is the level that it has in c.
    for (int k = 0; k < centre.bins(); ++k) {
        const float power = std::norm(centre[k]) + tinyPower;
        centre.set(k, centre[k] * std::sqrt(square(cues.centre.first()) + square(cues.centre.second()) / power));
    }
}

} // namespace periphon::methods
