#include "methods/room/ReverbProcessor.h"

#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

ReverbProcessor::ReverbProcessor(const Setup& setup)
    : m_components(components(setup.structure)), m_field(fieldChannels, setup.blockFrames)
{
    for (const int component : m_components)
        m_reverberators.emplace_back(setup.framing, 1 + component);
}

/// The reverberation has fallen by 60 dB one reverberation time after sound has crossed the room and come back.
Timing ReverbProcessor::timing(const Setup& setup, const Parameters& parameters)
{
    const RoomParameters& room = *parameters.room;
    return {.tailFrames = std::llround((room.reverbSeconds + 2 * room.size / speedOfSound) * setup.framing.rate)};
}

std::vector<int> ReverbProcessor::components(RoomParameters::Structure structure)
{
    switch (structure) {
    case RoomParameters::Structure::Pressure:
        return {acn::W};
    case RoomParameters::Structure::FlatDipoles:
        return {acn::Y, acn::X};
    case RoomParameters::Structure::Dipoles:
        return {acn::Y, acn::Z, acn::X};
    default:
        return {acn::W, acn::Y, acn::Z, acn::X};
    }
}

void ReverbProcessor::process(const AudioBuffer& in, const Parameters& parameters)
{
    for (std::size_t index = 0; index < m_components.size(); ++index) {
        const int component = m_components[index];
        const Samples block = m_field[component];
        scale(in[roomPressureChannel], component == acn::W ? 1 : diffuseDipole, block);
        addScaled(in[component], 1, block);
        m_reverberators[index].process(block, parameters.block, *parameters.room);
    }
}

void ReverbProcessor::reset()
{
    for (Reverberator& reverberator : m_reverberators)
        reverberator.reset();
    m_field.clear();
}

} // namespace periphon::methods
