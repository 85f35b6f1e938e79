#pragma once

#include "methods/sync/CrossSpectra.h"

#include <optional>
#include <vector>

namespace periphon::methods {

/// How the sound of a second take lies against that of a first.
struct TakeMatch {
    /// It lines up the strongest sound, so it includes the difference of that sound's ways to the microphones. Its
    /// drift is exactly 0 where the takes show none.
    ClockMap map;
    std::optional<bool> reversed = {}; ///< the polarity, if that is clear
    double agreement = 0; ///< of their phases over all of their overlap: 1 for unrelated takes, and 4 at most

    /// That takes twice the margin over chance that a match needs.
    bool isSure() const { return agreement >= 1.8; }
};

/// Looks within a minute of each of the expected offsets in turn, and then everywhere if `everywhere` is set. Gives
/// nothing if the takes have no sound in common.
std::optional<TakeMatch> matchTakes(const Take& first, const Take& second, const std::vector<base::Seconds>& expected,
                                    bool everywhere);

} // namespace periphon::methods
