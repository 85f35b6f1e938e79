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

/// The decorrelator's seed is one that no other part of a render uses.
SpeakerDecoder::SpeakerDecoder(const Setup& setup)
    : m_bands(cueBands(setup.framing)), m_analyzer(setup.framing, setup.channels),
      m_stream(setup.channels, setup.framing.bins()), m_cues(m_bands.count()), m_sums(3, m_stream.bins()),
      m_channels(StreamChannels, m_stream.bins()), m_differences(2, m_stream.bins()),
      m_channelSynthesizer(setup.framing, StreamChannels), m_differenceSynthesizer(setup.framing, 2),
      m_unrelated(2, setup.framing.hop), m_decorrelator(setup.framing.rate, 2, 7),
      m_speakers(StreamChannels, setup.framing.hop)
{
}

Timing SpeakerDecoder::timing(const Setup& setup, const Parameters& /*parameters*/)
{
    return {.latencyFrames = setup.framing.hop,
            .tailFrames = setup.framing.size() + Decorrelator::tailFrames(setup.framing.rate)};
}

void SpeakerDecoder::reset()
{
    m_analyzer.reset();
    m_channelSynthesizer.reset();
    m_differenceSynthesizer.reset();
    m_decorrelator.reset();
    m_speakers.clear();
}

void SpeakerDecoder::process(const AudioBuffer& in, const Parameters& parameters)
{
    m_analyzer.process(in, m_stream);
    unpackCues(parameters.cueRecord, m_cues);
    predictSums(m_stream, m_cues, m_bands, m_sums);
    for (int band = 0; band < m_bands.count(); ++band) {
        const Cues& cue = m_cues[band];
        const float gain = parameters.restoresLoss && m_stream.channels() == 2 ? 1 / cue.kept : 1;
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
    m_channelSynthesizer.process(m_channels, m_speakers);
    m_differenceSynthesizer.process(m_differences, m_unrelated);
    m_decorrelator.process(m_unrelated);
    for (const int side : {0, 1}) {
        addScaled(m_unrelated[side], 1, m_speakers[FrontLeft + side]);
        addScaled(m_unrelated[side], -1, m_speakers[BackLeft + side]);
    }
}

} // namespace periphon::methods
