#include "methods/split/ReverbBypass.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// The room's share is found in bands wide enough, and over long enough, that it does not flutter.
constexpr int roomShareBands = 24;
constexpr int fewestRoomShareBins = 4;
constexpr Seconds roomShareSeconds = 0.1;

void takeTotalPower(const Spectra& frame, Samples out)
{
    clear(out);
    for (int channel = 0; channel < frame.channels(); ++channel)
        addPower(frame[channel], 1, out);
}

} // namespace

ReverbBypass::ReverbBypass(const Framing& framing, int channels)
    : m_retention(framing.retention(roomShareSeconds)), m_bands(framing, roomShareBands, fewestRoomShareBins),
      m_reverberation(channels, framing.bins()), m_dry(m_reverberation), m_removed(m_reverberation),
      m_predictedPowers(m_bands.count()), m_ambientPowers(m_bands.count()), m_perBand(m_bands.count()),
      m_perBin(framing.bins()), m_binGains(framing.bins())
{
}

void ReverbBypass::reset()
{
    clear(m_predictedPowers);
    clear(m_ambientPowers);
}

const Spectra& ReverbBypass::subtract(const Spectra& in, const Spectra& predicted)
{
    // A prediction runs on where the sound has been cut. It is held near the power that its bin has, so that the two
    // parts do not hold a tail that is not in their sum. A lower limit would cut into true predictions.
    constexpr float mostOverHeard = 2;
    takeTotalPower(in, m_binGains);
    takeTotalPower(predicted, m_perBin);
    forEachIndex(m_binGains.size(), [gain = m_binGains.data(), power = m_perBin.data()](int k) {
        gain[k] = std::sqrt(minOf(1, mostOverHeard * gain[k] / (power[k] + tinyPower)));
    });
    for (int channel = 0; channel < in.channels(); ++channel) {
        multiply(predicted[channel], m_binGains, m_reverberation[channel]);
        copy(in[channel], m_dry[channel]);
        addScaled(m_reverberation[channel], -1, m_dry[channel]);
    }
    return m_dry;
}

void ReverbBypass::addTo(Spectra& ambient, float roomGain)
{
    if (roomGain < 1)
        findRoomShares(ambient);
    for (int channel = 0; channel < ambient.channels(); ++channel) {
        if (roomGain < 1) {
            const Spectrum removed = m_removed[channel];
            multiply(ambient[channel], m_binGains, removed);
            addScaled(m_reverberation[channel], 1, removed);
            scale(removed, 1 - roomGain, removed);
            addScaled(removed, -1, ambient[channel]);
        }
        addScaled(m_reverberation[channel], 1, ambient[channel]);
    }
}

void ReverbBypass::smoothBandPowers(const Spectra& frame, Samples average)
{
    takeTotalPower(frame, m_perBin);
    m_bands.sum(m_perBin, m_perBand);
    smooth(m_perBand, m_retention, average);
}

/// Sets the gain of each bin to the share of its ambience that counts as the room.
void ReverbBypass::findRoomShares(const Spectra& ambient)
{
    // In one channel, the prediction finds about a quarter as much of a room as it leaves.
    constexpr float leftOverPredicted = 4;
    smoothBandPowers(m_reverberation, m_predictedPowers);
    smoothBandPowers(ambient, m_ambientPowers);
    float share = 0;
    for (int band = 0; band < m_bands.count(); ++band) {
        if (m_predictedPowers[band] > 0) // The bands above the prediction follow its highest.
            share = minOf(1, leftOverPredicted * m_predictedPowers[band] / (m_ambientPowers[band] + tinyPower));
        m_perBand[band] = share;
    }
    m_bands.interpolate(m_perBand, m_binGains);
}

} // namespace periphon::methods
