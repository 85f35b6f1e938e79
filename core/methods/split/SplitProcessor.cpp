#include "methods/split/SplitProcessor.h"

#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace dsp;

SplitProcessor::SplitProcessor(const Setup& setup)
    : m_analyzer(setup.framing, 0), m_splitter(setup.framing, setup.layout, setup.fixedParameters()),
      m_frame(setup.layout.size(), setup.framing.bins()), m_changeFrame(m_frame),
      m_change(setup.framing, setup.layout.size()), m_latest(setup.layout.size(), setup.framing.hop),
      m_delayed(m_latest)
{
}

Timing SplitProcessor::timing(const Setup& setup, const Parameters& /*parameters*/)
{
    return {.latencyFrames = setup.framing.hop, .tailFrames = setup.framing.size()};
}

const Spectra& SplitProcessor::analyze(const AudioBuffer& in)
{
    m_analyzer.processHops(m_latest, in, m_frame);
    return m_frame;
}

void SplitProcessor::process(const AudioBuffer& in, const Spectra& frame, const Parameters& parameters)
{
    std::swap(m_delayed, m_latest);
    for (int channel = 0; channel < in.channels(); ++channel)
        copy(in[channel], m_latest[channel]);
    m_splitter.process(frame, parameters.split, parameters.reverberation);

    // When the faders return to 0 dB, one more frame lets the overlap of the last change out.
    const Spectra* removed = m_splitter.removed();
    const bool rebalanced = parameters.directGain != 1 || parameters.ambientGain != 1 || removed != nullptr;
    m_framesOfChange = rebalanced ? 2 : std::max(0, m_framesOfChange - 1);
    if (m_framesOfChange == 0)
        return;
    for (int channel = 0; channel < in.channels(); ++channel) {
        scale(m_splitter.direct()[channel], parameters.directGain - 1, m_changeFrame[channel]);
        addScaled(m_splitter.ambient()[channel], parameters.ambientGain - 1, m_changeFrame[channel]);
        if (removed != nullptr)
            addScaled((*removed)[channel], -1, m_changeFrame[channel]);
    }
    m_change.take(m_changeFrame);
    for (int channel = 0; channel < in.channels(); ++channel)
        addScaled(m_delayed[channel], 1, m_change.block()[channel]);
}

void SplitProcessor::reset()
{
    m_splitter.reset();
    m_change.reset();
    m_framesOfChange = 0;
    m_latest.clear();
    m_delayed.clear();
}

} // namespace periphon::methods
