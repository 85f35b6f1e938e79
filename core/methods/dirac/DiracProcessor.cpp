#include "methods/dirac/DiracProcessor.h"

#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace dsp;
using namespace space;

DiracProcessor::DiracProcessor(const Setup& setup)
    : m_decodes(setup.speakers > 0), m_givesField(setup.givesField), m_source(setup.source),
      m_editor(setup.source.framing), m_analyzer(setup.source.framing), m_decoder(setup.source.framing, setup.speakers),
      m_edited(fieldChannels, setup.source.framing.bins()),
      m_previous(m_source.matrix().inputs(), setup.source.framing.hop),
      m_outputs{Resynthesis(setup.source.framing, m_givesField ? fieldChannels : 0),
                Resynthesis(setup.source.framing, setup.speakers),
                Resynthesis(setup.source.framing, m_decodes ? fieldChannels : 0),
                Resynthesis(setup.source.framing, m_decodes ? fieldChannels : 0)}
{
}

Timing DiracProcessor::timing(const Setup& setup, const Parameters& /*parameters*/)
{
    return {.latencyFrames = setup.source.framing.hop, .tailFrames = setup.source.framing.size()};
}

/// Where a matrix makes AmbiX of the input, only the edits pass the transform, and without edits nothing needs to.
void DiracProcessor::process(const AudioBuffer& in, const Parameters& parameters)
{
    AudioBuffer& field = m_outputs[Field].block();
    if (m_decodes || parameters.measures || !m_source.isPlainMatrix() || !parameters.edits->changeNothing())
        processFrame(in, parameters);
    else
        field.clear();
    if (!m_givesField || !m_source.isPlainMatrix())
        return;
    addMixed(m_previous, m_source.matrix(), 1, field);
    for (int channel = 0; channel < m_previous.channels(); ++channel)
        copy(in[channel], m_previous[channel]);
}

void DiracProcessor::processFrame(const AudioBuffer& in, const Parameters& parameters)
{
    const Spectra& original = m_source.process(in, parameters.streamRecord, *parameters.edits, parameters.dirac);
    const StreamExpander* stream = m_source.stream();
    for (int component = 0; component < fieldChannels; ++component)
        copy(original[component], m_edited[component]);
    if (stream == nullptr && !parameters.edits->changeNothing())
        m_editor.process(m_edited, *parameters.edits, parameters.dirac.averageSeconds);

    if (m_decodes || parameters.measures) {
        const std::vector<Tile>& tiles =
            stream != nullptr ? stream->tiles() : m_analyzer.process(m_edited, parameters.dirac.averageSeconds);
        m_tiles = tiles;
        if (m_decodes)
            decode(tiles, parameters);
    }
    if (!m_givesField)
        return;
    if (m_source.isPlainMatrix())
        for (int component = 0; component < fieldChannels; ++component)
            addScaled(original[component], -1, m_edited[component]);
    m_outputs[Field].take(m_edited);
}

void DiracProcessor::decode(const std::vector<Tile>& tiles, const Parameters& parameters)
{
    const DiracDecoder::Controls controls{.rotation = parameters.rotation,
                                          .linearBlend = float(parameters.dirac.linearBlend)};
    if (const StreamExpander* stream = m_source.stream())
        m_decoder.processStream(m_edited, stream->measured(), tiles, *parameters.panner, controls);
    else
        m_decoder.processField(m_edited, tiles, *parameters.panner, controls);
    m_outputs[Direct].take(m_decoder.direct());
    m_outputs[Diffuse].take(m_decoder.diffuse());
    m_outputs[Linear].take(m_decoder.linear());
}

void DiracProcessor::reset()
{
    m_source.reset();
    m_editor.reset();
    m_analyzer.reset();
    m_decoder.reset();
    m_tiles = {};
    m_previous.clear();
    for (Resynthesis& output : m_outputs)
        output.reset();
}

} // namespace periphon::methods
