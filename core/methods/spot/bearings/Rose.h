#pragma once

#include "methods/spot/bearings/BearingFinder.h"

#include <array>

namespace periphon::methods {

/// How much direct sound a microphone has heard from each whole degree of azimuth.
class Rose {
public:
    static constexpr int degreeCount = 360;

    void add(const std::vector<BearingFinder::Bearing>& bearings);

    /// From 0 to 1, which the strongest azimuth has. All are 0 if nothing was heard.
    std::array<float, degreeCount> shares() const;
    /// The azimuths that stand out, the strongest first.
    std::vector<double> peaks() const;

private:
    std::array<float, degreeCount> m_votes{};
};

} // namespace periphon::methods
