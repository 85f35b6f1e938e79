#pragma once

#include "base/Units.h"
#include "space/geometry/Geometry.h"

#include <vector>

namespace periphon::methods {

struct DiracParameters {
    enum class Decoder { Dirac, Linear };
    enum class BetaRule { PlaneWave, KeepDiffuseness };

    Decoder decoder = Decoder::Dirac;
    BetaRule betaRule = BetaRule::PlaneWave;
    double linearBlend = 0;
    base::Seconds averageSeconds = 0.08;
    double microphoneOmni = 0.3; ///< The virtual microphones are cardioids at 0.5, and figures of eight at 0.

    bool operator==(const DiracParameters&) const = default;
};

/// Returns β, the dipoles' amplitude relative to W's when a stream becomes B-format. The rules are (17) and (20) of
/// EP 2 311 026. The second is rearranged so that it does not divide by zero at Ψ = 1.
inline float dipoleFactor(float diffuseness, DiracParameters::BetaRule rule)
{
    const float direct = 1 - diffuseness;
    return rule == DiracParameters::BetaRule::PlaneWave ? std::sqrt(direct)
                                                        : direct / (1 + std::sqrt(1 - direct * direct));
}

/// Changes the sound that comes from a range of azimuths. The azimuths are those of the field before it is rotated.
struct Wedge {
    double azimuth = 0;
    double width = 40;
    double gainDb = 0;
    double turn = 0; ///< The sound is moved this many degrees to the left.

    bool operator==(const Wedge&) const = default;
};

} // namespace periphon::methods
