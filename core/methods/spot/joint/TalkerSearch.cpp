#include "methods/spot/joint/TalkerSearch.h"

namespace periphon::methods {

using namespace space;

namespace {

constexpr int wide = Separator::allBins;

/// The room needs two channels of its own, and each output adds a fifth to the cost.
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
    constexpr double mostLikeness = 0.33;
    Separator separator(observation, std::move(candidates));
    for (const int width : {wide, wide, 61})
        separator.improve(width);
    std::vector<Vector3> places;
    for (const LocatedOutput& distinct : distinctOutputs(separator, search, mostLikeness))
        places.push_back(distinct.location.place);
    return places;
}

/// Drops outputs that turn out to hold a part of another's talker, and lets the others take that part up.
void dropParts(Separator& separator, const PlaceSearch& search)
{
    constexpr double mostLikeness = 0.32; // By now, talkers stay under 0.3.
    std::vector<int> kept;
    for (const LocatedOutput& distinct : distinctOutputs(separator, search, mostLikeness))
        kept.push_back(distinct.output);
    if (kept.empty() || std::ssize(kept) == separator.outputs())
        return;
    separator.keepOnly(kept);
    for (const int width : {wide, 121})
        separator.improve(width);
}

/// Tries one more output, for somebody who speaks too briefly or too softly to make a candidate. Another output holds
/// them at first, so the two start alike, and part over the rounds only if they are two talkers.
bool addsTalker(Separator& separator, const PlaceSearch& search)
{
    struct Trial {
        std::vector<int> widths;
        double mostLikeness; ///< after those rounds; above it, going on has not been seen to help
    };
    const std::array<Trial, 3> trials{{{{wide, wide, 61}, 0.55}, {{wide, 61}, 0.45}, {{31}, 0.35}}};
    const int added = separator.outputs();
    separator.addOutput();
    separator.setPlace(added, locateOutput(separator, added, search).place);
    for (const Trial& trial : trials) {
        for (const int width : trial.widths)
            separator.improve(width);
        const PlaceSearch::Location location = locateOutput(separator, added, search);
        separator.setPlace(added, location.place);
        double likeness = 0;
        for (int other = 0; other < added; ++other)
            likeness += separator.likeness(added, other);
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
    dropParts(separator, search);
    const int before = separator.outputs();
    while (separator.outputs() < mostOutputs(observation)) {
        Separator grown = separator;
        if (!addsTalker(grown, search))
            break;
        separator = std::move(grown);
    }
    if (separator.outputs() > before)
        dropParts(separator, search);
    return separator;
}

std::vector<LocatedOutput> distinctOutputs(const Separator& separator, const PlaceSearch& search, double mostLikeness)
{
    constexpr double leastFluctuation = 0.2; // Steady noise has 0.1, music about 1, and speech more.
    std::vector<LocatedOutput> all;
    all.reserve(separator.outputs());
    for (int output = 0; output < separator.outputs(); ++output)
        all.push_back({output, locateOutput(separator, output, search)});
    std::ranges::stable_sort(all, std::greater{}, [](const LocatedOutput& one) { return one.location.directness; });
    std::vector<LocatedOutput> distinct;
    for (const LocatedOutput& one : all) {
        double likeness = 0;
        for (const LocatedOutput& other : distinct)
            likeness += separator.likeness(one.output, other.output);
        if (one.location.isDirect() && separator.fluctuation(one.output) > leastFluctuation && likeness <= mostLikeness)
            distinct.push_back(one);
    }
    return distinct;
}

} // namespace periphon::methods
