#pragma once

#include "base/Units.h"
#include "space/microphones/BeamParameters.h"

namespace periphon::methods {

/// The settings of a spot microphone. Equation numbers in this folder are those of EP 2 647 221.
struct SpotParameters {
    enum class Method { Wiener, First, Second, Mean, Smaller, Sum, MinPsd, Adaptive, MeanSecond, SmallerMean, Joint };

    Method method = Method::Wiener;
    double strength = 1;
    double floorDb = -40;
    base::Seconds averageSeconds = 0.07;
    bool refine = true;
    bool matchResponses = false;
    base::Seconds stretchSeconds = 18;

    bool operator==(const SpotParameters&) const = default;
};

} // namespace periphon::methods
