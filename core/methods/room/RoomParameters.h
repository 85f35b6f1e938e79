#pragma once

#include "space/ambisonics/Ambisonics.h"

#include <string>

namespace periphon::methods {

struct RoomParameters {
    /// The figures 4a to 4d of EP 2 311 026.
    enum class Structure { Full, Pressure, FlatDipoles, Dipoles, Echoes };
    enum class EchoSource { Random, Walls, Measured };

    static constexpr double largestSize = 40; // m

    bool enabled = false;
    Structure structure = Structure::Full;
    double reverbSeconds = 1.2;
    double damping = 0.4;
    double size = 10;
    double levelDb = -12; ///< of the reverberation, against the direct sound of a source 1 m away
    EchoSource echoes = EchoSource::Walls;

    /// The walls' distances from the origin, in metres. The floor is 1.5 m below it.
    double front = 5;
    double back = 4;
    double left = 3.5;
    double right = 3.5;
    double height = 3.5;

    std::string response;
    space::Convention responseFormat = space::Convention::Ambix;

    /// The reverberation time at 8 kHz; `reverbSeconds` holds at 1 kHz.
    double trebleSeconds() const { return reverbSeconds * (1 - 0.85 * damping); }

    space::Vector3 lowCorner() const { return {-back, -right, -1.5}; }
    space::Vector3 highCorner() const { return {front, left, height - 1.5}; }

    bool hasEchoes(EchoSource source) const { return enabled && structure == Structure::Echoes && echoes == source; }
    bool operator==(const RoomParameters&) const = default;
};

} // namespace periphon::methods
