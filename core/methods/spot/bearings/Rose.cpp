#include "methods/spot/bearings/Rose.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"

#include <algorithm>

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

void Rose::add(const std::vector<BearingFinder::Bearing>& bearings)
{
    for (const auto& [azimuth, weight] : bearings)
        if (weight > 0) // The square favours the clearest tiles, which keeps the petals narrow in a live room.
            m_votes[(std::lround(azimuth) + degreeCount) % degreeCount] += square(weight);
}

std::array<float, Rose::degreeCount> Rose::shares() const
{
    constexpr float blurDegrees = 5; // One talker's votes scatter about this far.
    constexpr int reach = 12;
    std::array<float, degreeCount> shares{};
    for (int away = -reach; away <= reach; ++away) {
        const float weight = std::exp(-square(float(away) / blurDegrees));
        for (int degree = 0; degree < degreeCount; ++degree)
            shares[degree] += weight * m_votes[(degree + away + degreeCount) % degreeCount];
    }
    scale(shares, 1 / (peak(shares) + tinyPower), shares);
    return shares;
}

std::vector<double> Rose::peaks() const
{
    constexpr int apartDegrees = 8;
    constexpr float weakest = 0.06F; // Reflections mostly stay below this share.
    constexpr float overMean = 1.5F; // A diffuse field has no peaks.
    const std::array all = shares();
    const auto at = [&](double degree) { return all[(std::lround(degree) + degreeCount) % degreeCount]; };
    const float least = maxOf(weakest, overMean * sum(all) / degreeCount);
    std::vector<double> found;
    for (int degree = 0; degree < degreeCount; ++degree) {
        bool highest = at(degree) > least;
        for (int away = 1; away <= apartDegrees; ++away)
            highest = highest && at(degree) > at(degree - away) && at(degree) >= at(degree + away);
        if (highest)
            found.push_back(wrapDegrees(degree));
    }
    std::ranges::stable_sort(found, std::greater(), at);
    return found;
}

} // namespace periphon::methods
