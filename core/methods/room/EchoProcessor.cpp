#include "methods/room/EchoProcessor.h"

#include "dsp/simd/Kernels.h"
#include "methods/room/Echoes.h"

namespace periphon::methods {

using namespace dsp;
using namespace space;

EchoProcessor::Response::Response(const Setup& setup, const AudioBuffer& ambix) : m_frames(ambix.frames())
{
    Fft fft(setup.framing.size());
    for (int component = 0; component < fieldChannels; ++component) {
        m_partitions[component] = partitionFilter(ambix[component], fft);
        m_filters.emplace_back(setup.sizes(), m_partitions[component]);
    }
}

/// The input remembers two hops more than the longest echo, for rounding and for the damping filter's ringing.
EchoProcessor::EchoProcessor(const Setup& setup)
    : m_transforms(setup.sizes()), m_input(setup.sizes(), setup.framing.hopsIn(longestEchoSeconds) + 2),
      m_sums(setup.sizes(), fieldChannels), m_field(fieldChannels, setup.blockFrames)
{
}

Timing EchoProcessor::timing(const Setup& /*setup*/, const Parameters& parameters)
{
    return {.tailFrames = parameters.response->frames()};
}

void EchoProcessor::process(const AudioBuffer& in, const Parameters& parameters)
{
    if (parameters.block.isFirst()) {
        m_fadingOut = m_current != parameters.response ? m_current : nullptr;
        m_current = parameters.response;
    }
    const Samples pressure = m_field[acn::W];
    copy(in[roomPressureChannel], pressure);
    addScaled(in[acn::W], 1, pressure);
    m_input.push(pressure, parameters.block, m_transforms);
    if (!m_input.silent()) {
        for (int component = 0; component < fieldChannels; ++component) {
            m_input.addFiltered((*m_current)[component], m_sums, component,
                                m_fadingOut != nullptr ? Fade::In : Fade::None);
            if (m_fadingOut != nullptr)
                m_input.addFiltered((*m_fadingOut)[component], m_sums, component, Fade::Out);
        }
    }
    m_field.clear();
    m_sums.finish(parameters.block, m_transforms, m_field);
}

void EchoProcessor::reset()
{
    m_input.reset();
    m_sums.reset();
    m_current = m_fadingOut = nullptr;
    m_field.clear();
}

} // namespace periphon::methods
