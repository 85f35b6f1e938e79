#pragma once

namespace periphon::methods {

/// The settings of the parametric encoder and decoders. Equation numbers in this folder are those of EP 2 216 776.
struct ParametricParameters {
    enum class Compensation { PerEar, Common, Off };
    enum class Phase { Delay, Unwrapped };
    enum class LossFactor { Speakers, Always, Never };

    bool residual = false;
    Compensation compensation = Compensation::PerEar;
    double limitDb = 6;
    bool conservative = true;
    Phase phase = Phase::Delay;
    LossFactor lossFactor = LossFactor::Speakers;

    bool operator==(const ParametricParameters&) const = default;
};

} // namespace periphon::methods
