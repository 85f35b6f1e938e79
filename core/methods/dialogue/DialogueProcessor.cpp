#include "methods/dialogue/DialogueProcessor.h"

#include "dsp/simd/Kernels.h"

#include <utility>

namespace periphon::methods {

using namespace dsp;

DialogueProcessor::DialogueProcessor(const Setup& setup)
    : m_analyzer(setup.framing, 0), m_frame(setup.channels, setup.framing.bins()), m_silence(m_frame),
      m_dialogue(setup.framing, setup.channels), m_latest(setup.channels, setup.framing.hop),
      m_latestPower(setup.framing.bins()), m_duePower(m_latestPower), m_outputs{m_latest, m_latest, m_latest}
{
}

Timing DialogueProcessor::timing(const Setup& setup, const Parameters& /*parameters*/)
{
    return {.latencyFrames = setup.framing.hop, .tailFrames = setup.framing.size()};
}

const Spectra& DialogueProcessor::analyze(const AudioBuffer& in)
{
    m_analyzer.processHops(m_latest, in, m_frame);
    return m_frame;
}

void DialogueProcessor::process(const AudioBuffer& in, const Parameters& parameters)
{
    const Spectra& found = parameters.found != nullptr ? *parameters.found : m_silence;
    const Parameters before = std::exchange(m_before, parameters).value_or(parameters);
    m_dialogue.take(found);
    std::swap(m_duePower, m_latestPower);
    clear(m_latestPower);
    for (AudioBuffer& output : m_outputs)
        output.clear();
    for (int channel = 0; channel < in.channels(); ++channel) {
        const ConstSamples dialogue = m_dialogue.block()[channel];
        const Samples background = m_latest[channel];
        addScaled(dialogue, -1, background);
        addRamped(dialogue, before.dialogueGain, parameters.dialogueGain, RampShape::Eased,
                  m_outputs[Dialogue][channel]);
        addRamped(background, before.backgroundGain, parameters.backgroundGain, RampShape::Eased,
                  m_outputs[Background][channel]);
        for (const Output part : {Dialogue, Background})
            addScaled(m_outputs[part][channel], 1, m_outputs[Both][channel]);
        copy(in[channel], m_latest[channel]);
        addPower(found[channel], 1, m_latestPower);
    }
}

void DialogueProcessor::reset()
{
    m_dialogue.reset();
    m_latest.clear();
    clear(m_latestPower);
    m_before.reset();
}

} // namespace periphon::methods
