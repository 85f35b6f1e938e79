#include "methods/dirac/FieldSource.h"

namespace periphon::methods {

using namespace dsp;
using namespace space;

FieldSource::FieldSource(const Setup& setup)
    : m_matrix(fieldChannels, setup.capture.usedChannels()), m_analyzer(setup.framing, m_matrix.inputs()),
      m_frame(m_matrix.inputs(), setup.framing.bins()), m_field(fieldChannels, setup.framing.bins())
{
    if (setup.isStream) {
        // A stereo stream's channels are (W + Y)/2 and (W − Y)/2.
        m_stream.emplace(setup.framing);
        for (int channel = 0; channel < m_matrix.inputs(); ++channel)
            m_matrix(acn::W, channel) = 1;
        if (m_matrix.inputs() == 2) {
            m_matrix(acn::Y, 0) = 1;
            m_matrix(acn::Y, 1) = -1;
        }
        return;
    }
    m_input = setup.capture.input(setup.framing);
    for (int channel = 0; channel < m_matrix.inputs(); ++channel)
        std::ranges::copy(m_input->matrix().column(channel), m_matrix.column(channel).begin());
}

const Spectra& FieldSource::process(const AudioBuffer& in, std::span<const std::uint8_t> streamRecord,
                                    const FieldEdits& edits, const DiracParameters& dirac)
{
    m_analyzer.process(in, m_frame);
    if (m_stream) {
        m_stream->process(m_frame, streamRecord, edits, dirac);
        return m_stream->field();
    }
    m_input->process(m_frame, m_field);
    return m_field;
}

void FieldSource::reset()
{
    m_analyzer.reset();
    if (m_stream)
        m_stream->reset();
}

} // namespace periphon::methods
