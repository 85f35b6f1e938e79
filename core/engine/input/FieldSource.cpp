#include "engine/input/FieldSource.h"

namespace periphon::engine {

using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

FieldInput fieldInput(const Recording& recording, const Tetrahedron& microphone, const Framing& framing)
{
    if (const std::optional<Convention> convention = recording.format.convention())
        return {*convention, recording.channels};
    if (recording.format.kind == Format::Kind::Array)
        return {recording.format.capsules, framing};
    return {microphone, framing};
}

FieldSource::FieldSource(const Recording& recording, const Tetrahedron& microphone, const Framing& framing)
    : m_matrix(fieldChannels, recording.usedChannels()), m_analyzer(framing, m_matrix.inputs()),
      m_frame(m_matrix.inputs(), framing.bins()), m_field(fieldChannels, framing.bins())
{
    if (recording.format.isDirac()) {
        m_stream.emplace(framing);
        for (int channel = 0; channel < recording.channels; ++channel) {
            m_matrix(acn::W, channel) = 1;
            m_matrix(acn::Y, channel) = recording.channels == 1 ? 0.0F : channel == 0 ? 1.0F : -1.0F;
        }
        return;
    }
    m_input = fieldInput(recording, microphone, framing);
    for (int channel = 0; channel < m_matrix.inputs(); ++channel)
        std::ranges::copy(m_input->matrix().column(channel), m_matrix.column(channel).begin());
}

const Spectra& FieldSource::process(const Feed::Block& block, const FieldEdits& edits, const DiracParameters& dirac)
{
    m_analyzer.process(block.audio, m_frame);
    if (m_stream) {
        m_stream->process(m_frame, block.parameters, edits, dirac);
        return m_stream->field();
    }
    m_input->process(m_frame, m_field);
    return m_field;
}

} // namespace periphon::engine
