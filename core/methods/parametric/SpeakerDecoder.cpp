#include "methods/parametric/SpeakerDecoder.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

void predictSums(const Spectra& stream, const std::vector<Cues>& cues, const Bands& bands, Spectra& sums)
{
    const Spectrum centre = sums[2];
    for (int band = 0; band < bands.count(); ++band) {
        scale(bandOf(stream[0], bands, band), cues[band].alpha, bandOf(centre, bands, band));
        addScaled(bandOf(stream[1], bands, band), cues[band].beta, bandOf(centre, bands, band));
    }
    if (stream.channels() > 2)
        addScaled(stream[2], 1, centre);
    for (const int side : {0, 1}) {
        copy(stream[side], sums[side]);
        addScaled(centre, -1, sums[side]);
    }
}

SpeakerDecoder::SpeakerDecoder(const Framing& framing, bool restoreLoss)
    : m_bands(cueBands(framing)), m_restoreLoss(restoreLoss), m_sums(3, framing.bins()),
      m_channels(StreamChannels, framing.bins()), m_differences(2, framing.bins()),
      m_channelSynthesizer(framing, StreamChannels), m_differenceSynthesizer(framing, 2), m_unrelated(2, framing.hop),
      m_decorrelator(framing.rate, 2, 7)
{
}

void SpeakerDecoder::process(const Spectra& stream, const std::vector<Cues>& cues, AudioBuffer& out)
{
    predictSums(stream, cues, m_bands, m_sums);
    for (int band = 0; band < m_bands.count(); ++band) {
        const Cues& cue = cues[band];
        const float gain = m_restoreLoss && stream.channels() == 2 ? 1 / cue.kept : 1;
        const auto give = [&](int from, float weight, Spectrum to) {
            scale(bandOf(m_sums[from], m_bands, band), gain * weight, bandOf(to, m_bands, band));
        };
        // Front and surround each get the part of their sum that predicts them. The rest, which is equal and opposite
        // in the two, is stood in for by an unrelated signal.
        for (const int side : {0, 1}) {
            const float front = cue.sides[side].first();
            const float back = cue.sides[side].second();
            const float shared = front * back * cue.coherence[side];
            give(side, (front * front + shared) / cue.sumPower(side), m_channels[FrontLeft + side]);
            give(side, (back * back + shared) / cue.sumPower(side), m_channels[BackLeft + side]);
            give(side, front * back * std::sqrt(1 - square(cue.coherence[side])) / cue.sumPower(side),
                 m_differences[side]);
        }
        give(2, cue.centre.first() / halfPower, m_channels[FrontCentre]);
        give(2, cue.centre.second() / halfPower, m_channels[LowFrequency]);
    }
    m_channelSynthesizer.process(m_channels, out);
    m_differenceSynthesizer.process(m_differences, m_unrelated);
    m_decorrelator.process(m_unrelated);
    for (const int side : {0, 1}) {
        addScaled(m_unrelated[side], 1, out[FrontLeft + side]);
        addScaled(m_unrelated[side], -1, out[BackLeft + side]);
    }
}

} // namespace periphon::methods
