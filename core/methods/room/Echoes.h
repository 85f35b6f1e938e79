#pragma once

#include "dsp/buffer/AudioBuffer.h"
#include "methods/room/RoomParameters.h"
#include "space/geometry/Geometry.h"

namespace periphon::methods {

/// One tap of the room's delay line (EP 2 311 026, figures 5 and 6).
struct Echo {
    base::Seconds seconds = 0;
    float gain = 0;
    space::Vector3 direction;
};

/// Echoes grow denser with the square of time, and last this long at most.
inline constexpr base::Seconds longestEchoSeconds = 6;

/// Draws echoes whose directions are spread evenly over the sphere. These are (21) and (22), with an elevation added.
std::vector<Echo> randomEchoes(const RoomParameters& room);

/// Finds the mirror images of a source in the walls, timed from its direct sound. Places outside the room are moved
/// into it. After the first few thousand, random echoes carry the decay on.
std::vector<Echo> wallEchoes(const RoomParameters& room, space::Vector3 source, space::Vector3 listener);

/// Turns the echoes into an AmbiX impulse response, whose W has an energy of 1 before damping. The damping takes treble
/// from later echoes, and leaves 1 kHz as it is.
dsp::AudioBuffer echoResponse(const std::vector<Echo>& echoes, const RoomParameters& room, int rate);

/// Removes the direct sound from a measured AmbiX response, as the sources bring their own, and scales W to an energy
/// of 1.
dsp::AudioBuffer measuredEchoes(const dsp::AudioBuffer& response, int rate);

} // namespace periphon::methods
