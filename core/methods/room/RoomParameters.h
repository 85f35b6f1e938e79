#pragma once

#include "base/Units.h"
#include "space/ambisonics/Ambisonics.h"

#include <string>

namespace periphon::methods {

struct RoomParameters {
    /// The structures are those of figures 4a to 4d of EP 2 311 026.
    enum class Structure { Full, Pressure, FlatDipoles, Dipoles, Echoes };
    enum class EchoSource { Random, Walls, Measured };

    static constexpr double largestSize = 40;      ///< In metres.
    static constexpr double earHeight = 1.5;       ///< The floor lies this many metres below the origin.
    static constexpr double mostTrebleLoss = 0.85; ///< Full damping takes this share off the treble's time.

    bool enabled = false;
    Structure structure = Structure::Full;
    base::Seconds reverbSeconds = 1.2;
    double damping = 0.4;
    double size = 10;
    double levelDb = -12; ///< The reverberation's level, relative to the direct sound of a source 1 m away.
    EchoSource echoes = EchoSource::Walls;

    /// The walls' distances from the origin, in metres. The height is from floor to ceiling.
    double front = 5;
    double back = 4;
    double left = 3.5;
    double right = 3.5;
    double height = 3.5;

    std::string response;
    space::Convention responseFormat = space::Convention::Ambix;

    /// Returns the reverberation time at 8 kHz. `reverbSeconds` is that at 1 kHz.
    base::Seconds trebleSeconds() const { return reverbSeconds * (1 - mostTrebleLoss * damping); }

    space::Vector3 lowCorner() const { return {-back, -right, -earHeight}; }
    space::Vector3 highCorner() const { return {front, left, height - earHeight}; }

    bool hasEchoes(EchoSource source) const { return enabled && structure == Structure::Echoes && echoes == source; }
    bool operator==(const RoomParameters&) const = default;
};

} // namespace periphon::methods
