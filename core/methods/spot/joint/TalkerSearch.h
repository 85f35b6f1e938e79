#pragma once

#include "methods/spot/joint/PlaceSearch.h"
#include "methods/spot/joint/Separator.h"

namespace periphon::methods {

/// Finds out who is there. It gives a separator with one output for each of them, which has had only wide rounds, or
/// nothing if no sound comes from any place.
std::optional<Separator> searchTalkers(const Observation& observation, const PlaceSearch& search);

struct LocatedOutput {
    int output;
    PlaceSearch::Location location;
};

/// The outputs that hold a talker of their own, the most direct first. One is left out if its likenesses to those
/// before it add up to more than `mostLikeness`: it then holds a part of another's voice, or the reflections of
/// several. So is steady noise.
std::vector<LocatedOutput> distinctOutputs(const Separator& separator, const PlaceSearch& search, double mostLikeness);

} // namespace periphon::methods
