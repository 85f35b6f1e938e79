#pragma once

#include "space/geometry/Geometry.h"

#include <vector>

namespace periphon::methods {

struct DiracParameters {
    enum class Decoder { Dirac, Linear };
    enum class BetaRule { PlaneWave, KeepDiffuseness };

    Decoder decoder = Decoder::Dirac;
    BetaRule betaRule = BetaRule::PlaneWave;
    double linearBlend = 0;
    double averageSeconds = 0.08;
    double microphoneOmni = 0.3; ///< of the virtual microphones: 0.5 is a cardioid, 0 a figure of eight

    bool operator==(const DiracParameters&) const = default;
};

/// The dipoles' amplitude against W's when a stream becomes B-format: (17), or (20) arranged to be safe at Ψ = 1.
inline float dipoleFactor(float diffuseness, DiracParameters::BetaRule rule)
{
    const float direct = 1 - diffuseness;
    return rule == DiracParameters::BetaRule::PlaneWave ? std::sqrt(direct)
                                                        : direct / (1 + std::sqrt(1 - direct * direct));
}

/// Changes what comes from a range of azimuths, which are the field's own: before it is rotated.
struct Wedge {
    double azimuth = 0;
    double width = 40;
    double gainDb = 0;
    double turn = 0; ///< degrees to the left by which the sound is moved

    bool operator==(const Wedge&) const = default;
};

} // namespace periphon::methods
