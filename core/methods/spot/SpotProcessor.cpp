#include "methods/spot/SpotProcessor.h"

#include "dsp/filter/FilterDesign.h"
#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace dsp;
using namespace space;

SpotProcessor::Microphone::Microphone(const Framing& framing, const Capsules& capsules)
    : channels(channelsOf(capsules), framing.bins())
{
    if (const auto* capture = std::get_if<FieldCapture>(&capsules)) {
        input = capture->input(framing);
        field.emplace(framing);
    } else if (const auto* places = std::get_if<ArrayCapsules>(&capsules)) {
        array.emplace(framing, *places);
    }
}

SpotProcessor::SpotProcessor(const Setup& setup)
    : m_analyzer(setup.framing, 0), m_ambix(fieldChannels, setup.framing.bins()), m_reference(1, setup.framing.bins()),
      m_beam(m_reference), m_common(m_reference), m_output(setup.framing, 1)
{
    m_microphones.reserve(setup.microphones.size());
    for (const Capsules& capsules : setup.microphones)
        m_microphones.emplace_back(setup.framing, capsules);
    for (std::size_t further = 1; further < m_microphones.size(); ++further) {
        m_aligners.emplace_back(setup.framing);
        m_matchers.emplace_back(setup.framing);
        m_combiners.emplace_back(setup.framing);
    }
}

Timing SpotProcessor::timing(const Setup& setup, const Parameters& /*parameters*/)
{
    return {.latencyFrames = setup.framing.hop, .tailFrames = setup.framing.size()};
}

int SpotProcessor::channelsOf(const Capsules& capsules)
{
    if (const auto* capture = std::get_if<FieldCapture>(&capsules))
        return capture->usedChannels();
    const auto* places = std::get_if<ArrayCapsules>(&capsules);
    return places != nullptr ? static_cast<int>(places->size()) : 1;
}

/// Each further beam is aligned with the first, and combined with what the beams before it have in common.
void SpotProcessor::process(const AudioBuffer& windows, const Parameters& parameters)
{
    int firstChannel = 0;
    for (std::size_t index = 0; index < m_microphones.size(); ++index) {
        Microphone& microphone = m_microphones[index];
        const int channels = microphone.channels.channels();
        m_analyzer.processWindow(ConstAudioView(windows).channelRange(firstChannel, channels), microphone.channels);
        firstChannel += channels;
        if (index == 0) {
            steer(microphone, parameters.beams[index], m_reference[0]);
            copy(m_reference[0], m_common[0]);
            continue;
        }
        steer(microphone, parameters.beams[index], m_beam[0]);
        if (parameters.spot.refine)
            m_aligners[index - 1].process(m_reference[0], m_beam[0]);
        if (parameters.spot.matchResponses)
            m_matchers[index - 1].process(m_reference[0], m_beam[0]);
        m_combiners[index - 1].process(m_common[0], m_beam[0], parameters.spot, m_common[0]);
    }
    m_output.take(m_common);
}

void SpotProcessor::steer(Microphone& microphone, const Beam& beam, Spectrum out)
{
    if (microphone.field) {
        microphone.input->process(microphone.channels, m_ambix);
        microphone.field->process(m_ambix, beam.focus, beam.parameters, out);
    } else if (microphone.array) {
        microphone.array->process(microphone.channels, beam.focus, beam.parameters, out);
    } else {
        copy(microphone.channels[0], out);
    }
    if (beam.delayFrames != 0)
        delaySpectrum(out, beam.delayFrames);
    for (int k = 0; k < beam.equalizer.bins(); ++k)
        out.set(k, out[k] * beam.equalizer[k]);
    scale(out, beam.gain, out);
}

void SpotProcessor::reset()
{
    for (Microphone& microphone : m_microphones) {
        if (microphone.field)
            microphone.field->reset();
        if (microphone.array)
            microphone.array->reset();
    }
    for (BeamAligner& aligner : m_aligners)
        aligner.reset();
    for (ResponseMatcher& matcher : m_matchers)
        matcher.reset();
    for (BeamCombiner& combiner : m_combiners)
        combiner.reset();
    m_output.reset();
}

} // namespace periphon::methods
