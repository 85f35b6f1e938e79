#pragma once

#include "dsp/buffer/AudioBuffer.h"
#include "methods/room/RoomParameters.h"
#include "space/geometry/Geometry.h"

namespace periphon::methods {

/// One tap of the room's delay line (EP 2 311 026, figures 5 and 6).
struct Echo {
    double seconds = 0;
    float gain = 0;
    space::Vector3 direction;
};

/// Echoes grow denser with the square of time, and last this long at most.
inline constexpr double longestEchoSeconds = 6;

/// Directions drawn evenly from the sphere: (21) and (22), with an elevation.
std::vector<Echo> randomEchoes(const RoomParameters& room);

/// Mirror images of a source in the walls, timed from its direct sound. Places outside the room are moved into it.
/// After the first few thousand, random echoes carry the decay on.
std::vector<Echo> wallEchoes(const RoomParameters& room, space::Vector3 source, space::Vector3 listener);

/// The tapped line as an AmbiX impulse response whose W has an energy of 1 before damping, which takes the treble
/// from later echoes and leaves 1 kHz as it is.
dsp::AudioBuffer echoResponse(const std::vector<Echo>& echoes, const RoomParameters& room, int rate);

/// A measured AmbiX response without its direct sound, which the sources bring themselves, and with an energy of 1 in
/// W.
dsp::AudioBuffer measuredEchoes(const dsp::AudioBuffer& response, int rate);

} // namespace periphon::methods
