#include "methods/spot/joint/TalkerSearch.h"

namespace periphon::methods {

using namespace space;

namespace {

constexpr int wide = Separator::allBins;

/// The room needs two channels of its own, and each output costs as much as the whole dereverberation.
int mostOutputs(const Observation& observation)
{
    constexpr int mostTalkers = 6;
    return std::min(mostTalkers, observation.channels() - 2);
}

PlaceSearch::Location locateOutput(const Separator& separator, int output, const PlaceSearch& search)
{
    return search.locate(separator.onsetMixing(output, search.bins()));
}

/// A reflection, or the crossing of two talkers' bearings, also makes a candidate. A rough separation shows those.
std::vector<Vector3> confirmedPlaces(const Observation& observation, const PlaceSearch& search,
                                     std::vector<Vector3> candidates)
{
    // Roughly separated talkers still hold some of each other, and parts of one voice are mostly more alike than this.
    constexpr double mostLikeness = 0.65;
    Separator separator(observation, std::move(candidates));
    for (const int width : {wide, wide, 61})
        separator.improve(width);
    std::vector<Vector3> places;
    for (const LocatedOutput& distinct : distinctOutputs(separator, search, mostLikeness))
        places.push_back(distinct.location.place);
    return places;
}

/// Tries one more output, for somebody who speaks too briefly or too softly to make a candidate. Another output holds
/// them at first, so their envelopes start alike, and part over the rounds only if they are two talkers.
bool addsTalker(Separator& separator, const PlaceSearch& search)
{
    struct Trial {
        int widthBins;
        double mostLikeness; ///< after the round; above it, going on has not been seen to help
    };
    const std::array<Trial, 6> trials{{{wide, 1}, {wide, 1}, {61, 0.8}, {wide, 1}, {61, 0.7}, {31, 0.55}}};
    const int added = separator.outputs();
    separator.addOutput();
    separator.setPlace(added, locateOutput(separator, added, search).place);
    for (const Trial& trial : trials) {
        separator.improve(trial.widthBins);
        if (trial.mostLikeness == 1)
            continue;
        const PlaceSearch::Location location = locateOutput(separator, added, search);
        separator.setPlace(added, location.place);
        double likeness = 0;
        for (int other = 0; other < added; ++other)
            likeness = std::max(likeness, separator.likeness(added, other));
        if (!location.isDirect() || likeness > trial.mostLikeness)
            return false;
    }
    return true;
}

} // namespace

std::optional<Separator> searchTalkers(const Observation& observation, const PlaceSearch& search)
{
    std::vector<Vector3> places = search.candidates(mostOutputs(observation));
    if (!places.empty())
        places = confirmedPlaces(observation, search, places);
    if (places.empty())
        return std::nullopt;
    Separator separator(observation, places);
    for (const int width : {wide, wide, 121})
        separator.improve(width);
    while (separator.outputs() < mostOutputs(observation)) {
        Separator grown = separator;
        if (!addsTalker(grown, search))
            break;
        separator = std::move(grown);
    }
    return separator;
}

std::vector<LocatedOutput> distinctOutputs(const Separator& separator, const PlaceSearch& search, double mostLikeness)
{
    std::vector<LocatedOutput> all;
    all.reserve(separator.outputs());
    for (int output = 0; output < separator.outputs(); ++output)
        all.push_back({output, locateOutput(separator, output, search)});
    std::ranges::stable_sort(all, std::greater{}, [](const LocatedOutput& one) { return one.location.directness; });
    std::vector<LocatedOutput> distinct;
    for (const LocatedOutput& one : all) {
        const auto isTheSame = [&](const LocatedOutput& other) {
            return separator.likeness(one.output, other.output) > mostLikeness;
        };
        if (one.location.isDirect() && std::ranges::none_of(distinct, isTheSame))
            distinct.push_back(one);
    }
    return distinct;
}

} // namespace periphon::methods
