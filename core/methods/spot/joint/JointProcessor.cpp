#include "methods/spot/joint/JointProcessor.h"

#include "dsp/filter/FilterDesign.h"
#include "dsp/multichannel/Spectrogram.h"
#include "dsp/simd/Kernels.h"

#include <numeric>

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// Drops the first hop, and leaves the last as it was.
void shiftByHop(Samples samples, int hop)
{
    std::shift_left(samples.begin(), samples.end(), hop);
}

/// The equaliser has every second of the bins.
void equalize(ConstSpectrum equalizer, Spectrum talker)
{
    for (int bin = 0; equalizer.bins() > 0 && bin < talker.bins(); ++bin)
        talker.set(bin, talker[bin] * (equalizer[bin / 2] + equalizer[(bin + 1) / 2]) * 0.5F);
}

float energyOf(ConstSpectrum bins)
{
    return dot(bins.re, bins.re) + dot(bins.im, bins.im);
}

} // namespace

JointProcessor::JointProcessor(const Setup& setup)
    : m_setup(setup), m_separatedBins(JointSetup{setup.framing, {}}.separatedBins()), m_transform(setup.framing),
      m_windows(std::reduce(setup.channels.begin(), setup.channels.end()), HannTransform::binsOf(setup.framing).size()),
      m_frames(JointFilters::longestLag + 1,
               Spectra(m_windows.channels(), HannTransform::binsOf(setup.framing).bins())),
      m_talker(1, m_frames.front().bins()), m_beam(m_talker),
      m_overlap(m_windows.frames() + (setup.mostAdvanceHops + 1) * setup.framing.hop), m_output(1, setup.framing.hop)
{
}

Timing JointProcessor::timing(const Setup& setup, const Parameters& /*parameters*/)
{
    const int hop = setup.framing.hop;
    return {.latencyFrames = (HannTransform::windowHops - 1 + setup.mostAdvanceHops) * hop,
            .tailFrames = (HannTransform::windowHops + JointFilters::longestLag + 1) * hop};
}

void JointProcessor::process(const AudioBuffer& in, const Parameters& parameters)
{
    const int hop = m_setup.framing.hop;
    Spectra& frame = m_frames[placeInRing(++m_hop, m_frames.size())];
    for (int channel = 0; channel < m_windows.channels(); ++channel) {
        shiftByHop(m_windows[channel], hop);
        copy(in[channel], m_windows[channel].last(hop));
        m_transform.forward(m_windows[channel], frame[channel]);
    }
    for (const Pick& pick : parameters.picks) {
        filter(pick);
        addHisses(*pick.talker);
        equalize(pick.equalizer, m_talker[0]);
        const double most = m_setup.mostAdvanceHops * hop;
        const double delay = most - std::clamp<double>(pick.advanceFrames, -hop, most);
        delaySpectrum(m_talker[0], delay - std::round(delay));
        scale(m_talker[0], pick.gain, m_talker[0]);
        m_transform.addInverse(m_talker[0], Samples(m_overlap).subspan(std::lround(delay), m_windows.frames()));
    }
    copy(m_overlap, m_output[0]);
    shiftByHop(m_overlap, hop);
    clear(Samples(m_overlap).last(hop));
}

void JointProcessor::filter(const Pick& pick)
{
    m_talker.clear();
    int row = 0;
    for (const int lag : pick.filters->lags)
        for (int channel = 0; channel < m_windows.channels(); ++channel)
            addProduct(frameAt(lag)[channel], pick.talker->filter[row++], partOf(m_talker[0], 0, m_separatedBins));
}

/// Above the separated bins, the fixed beam passes as far as the talker fills it in the octave below.
void JointProcessor::addHisses(const FoundTalker& talker)
{
    const int first = std::reduce(m_setup.channels.begin(), m_setup.channels.begin() + talker.microphone);
    m_beam.clear();
    for (int channel = 0; channel < talker.beam.channels(); ++channel)
        addProduct(frameAt(0)[first + channel], talker.beam[channel], m_beam[0]);
    const auto octave = [&](const Spectra& spectra) {
        return energyOf(partOf(spectra[0], m_separatedBins / 2, m_separatedBins / 2));
    };
    const float share = minOf(1, octave(m_talker) / (octave(m_beam) + tinyPower));
    const int above = m_talker.bins() - m_separatedBins;
    scale(partOf(m_beam[0], m_separatedBins, above), share, partOf(m_talker[0], m_separatedBins, above));
}

const Spectra& JointProcessor::frameAt(int lag) const
{
    return m_frames[placeInRing(m_hop - lag, m_frames.size())];
}

void JointProcessor::reset()
{
    m_windows.clear();
    for (Spectra& frame : m_frames)
        frame.clear();
    clear(m_overlap);
    m_output.clear();
}

} // namespace periphon::methods
