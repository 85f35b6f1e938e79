#pragma once

#include "engine/render/Part.h"
#include "methods/room/RoomInput.h"

namespace periphon::engine {

/// The route to the room, from channels that `toField` makes AmbiX of. It leads nowhere if there is no room.
inline Route roomSend(const Target& target, const scene::Settings& settings, const dsp::GainMatrix& toField)
{
    if (!settings.room.enabled || target.options.original)
        return {};
    dsp::GainMatrix gains(methods::roomInputChannels, space::fieldChannels);
    if (settings.send.signal == scene::Send::Signal::Pressure) {
        gains(methods::roomPressureChannel, space::acn::W) = 1;
    } else {
        for (int component = 0; component < space::fieldChannels; ++component)
            gains(component, component) = 1;
    }
    return {Bus::Send, gains * toField * base::faderGain(settings.send.levelDb)};
}

} // namespace periphon::engine
