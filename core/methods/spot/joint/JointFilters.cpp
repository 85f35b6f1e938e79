#include "methods/spot/joint/JointFilters.h"

namespace periphon::methods {

using namespace base;
using namespace space;

JointFilters::Choice JointFilters::choose(const JointSetup& setup, const Vector3& spot) const
{
    // A spot that is dragged away from a talker fades out between these misses, and does not cut off.
    constexpr double fullMiss = 1.15;
    constexpr double silentMiss = 1.5;
    Choice choice;
    double least = silentMiss;
    for (const FoundTalker& talker : talkers) {
        if (const double miss = setup.miss(talker.place, spot); miss < least) {
            least = miss;
            choice.talker = &talker;
        }
    }
    choice.gain = square(minOf(1, float((silentMiss - least) / (silentMiss - fullMiss))));
    return choice;
}

} // namespace periphon::methods
