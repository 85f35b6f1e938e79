#pragma once

#include "methods/sync/Take.h"

#include <vector>

namespace periphon::methods {

/// A moment that two takes may have in common, to about 10 ms.
struct Anchor {
    base::Seconds first = 0;
    base::Seconds second = 0;
};

/// Correlates how the levels of bands rise and fall in the takes' first channels, which reverberation, drift and
/// polarity hardly change. Excerpts of the shorter stretch are sought in all of the longer, which is read once.
/// Returns a few anchors, the likeliest first. Unrelated takes get some too.
std::vector<Anchor> findAnchors(const Take& first, const Stretch& inFirst, const Take& second, const Stretch& inSecond);

} // namespace periphon::methods
