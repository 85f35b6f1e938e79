#pragma once

#include "base/Units.h"

namespace periphon::space {

struct BeamParameters {
    enum class Pattern { Hypercardioid, Supercardioid, Cardioid, Omni, FigureEight, Shotgun };
    enum class FieldBeam { Adaptive, Fixed, Parametric };
    enum class ArrayBeam { Hybrid, Superdirective, Adaptive, DelayAndSum };

    /// A hybrid beam adapts below this frequency, with this share of the loading. A fixed beam is wide there, and
    /// errors in the geometry are small against the wavelength.
    static constexpr double hybridHz = 500;
    static constexpr double hybridLoading = 0.3;

    Pattern pattern = Pattern::Hypercardioid;
    FieldBeam field = FieldBeam::Adaptive;
    ArrayBeam array = ArrayBeam::Hybrid;
    double loading = 0.08;
    base::Seconds averageSeconds = 0.5;

    bool operator==(const BeamParameters&) const = default;
};

} // namespace periphon::space
