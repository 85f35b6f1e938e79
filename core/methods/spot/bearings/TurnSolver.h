#pragma once

#include "methods/spot/bearings/SharedTalkers.h"

#include <optional>

namespace periphon::methods {

/// How likely each yaw of a microphone is. At first, all are equally likely.
class YawOdds {
public:
    static constexpr int steps = 180;
    static constexpr double stepDegrees = 360.0 / steps;

    YawOdds() { m_odds.fill(1); }
    explicit YawOdds(const std::array<double, steps>& odds) : m_odds(odds) {}

    /// Takes in what another pair of microphones says.
    void combine(const YawOdds& other);

    double likeliest() const;
    /// The yaw lies within this many degrees of likeliest() nine times in ten.
    double margin() const;

private:
    std::array<double, steps> m_odds{}; // Entry n is for a yaw of n steps.
};

/// What is known of two microphones, apart from their yaws.
struct MicrophonePair {
    std::array<space::Vector3, 2> positions = {};
    std::vector<SharedTalker> talkers = {};
    bool oneRecorder = false;                 ///< If not, their recordings may be some milliseconds out of step.
    std::optional<space::Vector3> known = {}; ///< the place of one of the talkers
};

/// Weighs every pair of yaws. At the right ones, each talker's two bearings meet, and the ways from there differ as the
/// talker's lag says. So it takes two talkers on one recorder, three on two, or one whose place is known.
std::array<YawOdds, 2> weighYaws(const MicrophonePair& pair);

} // namespace periphon::methods
