#pragma once

#include "base/Units.h"

namespace periphon::methods {

/// The settings of the direct/ambient split. Equation numbers in this folder are those of EP 2 965 540.
struct SplitParameters {
    enum class Estimator { Spread, Fraction, Constant };
    enum class Average { Recursive, Moving };
    enum class Filter { RankOne, General };
    enum class Order { DirectFirst, AmbientFirst };
    enum class Groups { All, FrontRear };
    enum class MonoMethod { Decay, Factorization };

    /// A moving average keeps its frames, so this limit on `averageSeconds` sets how much memory it takes.
    static constexpr base::Seconds longestAverage = 0.5;

    double beta = 2.5;
    Estimator estimator = Estimator::Spread;
    double ambientFraction = 0.3;
    double ambientLevelDb = -45;
    Average average = Average::Recursive;
    base::Seconds averageSeconds = 0.15;
    Filter filter = Filter::RankOne;
    Order order = Order::DirectFirst;
    Groups groups = Groups::All;
    double betaOnTransients = 0.5;
    double betaInNoise = 0;
    double betaByPanning = 0;
    bool betaPerChannel = false;
    bool levelAmbience = false;
    MonoMethod mono = MonoMethod::Decay;
    bool dereverb = false; ///< whether a voice's reverberation is predicted, and counts as ambience
    double dereverbDb = 0; ///< how far that voice's room is lowered

    /// The β to use in the direct-first filter (33). The ambient-first filter (30) equals that filter with 1/β.
    float directBeta() const { return static_cast<float>(order == Order::DirectFirst ? beta : 1 / beta); }

    bool operator==(const SplitParameters&) const = default;
};

} // namespace periphon::methods
