#pragma once

#include "space/ambisonics/Ambisonics.h"

namespace periphon::methods {

/// What sources send to the room is AmbiX, followed by one channel of pressure that has no direction.
inline constexpr int roomPressureChannel = space::fieldChannels;
inline constexpr int roomInputChannels = space::fieldChannels + 1;

} // namespace periphon::methods
