#include "engine/analysis/SourceSearch.h"

#include "engine/slow/SlowAnalyzer.h"
#include "engine/spots/JointJob.h"
#include "scene/edits/Edits.h"

#include <algorithm>
#include <deque>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

struct Sighting {
    Vector3 place;
    double directness;
};

std::shared_ptr<const JointJob> jobOfNewSpot(Scene scene)
{
    Source spot = spotOfAllBeams(scene, {}, "Spot");
    spot.settings["spot.method"] = std::string("joint");
    const SourceId id = scene.add(spot).id;
    return JointJob::of(VoiceRecipe(scene, *scene.find(id)), Framing::forRate(scene.rate()));
}

std::vector<Sighting> sightingsOf(const std::shared_ptr<const JointJob>& job, const Progress& progress)
{
    constexpr int mostStretches = 4; // They hear most talkers of a long take, and bound the wait.
    const int all = job->stretches().count();
    const int count = std::min(all, mostStretches);
    const auto stretchOf = [&](int index) { return (2 * index + 1) * all / (2 * count); };
    std::deque<SlowAnalyzer::Request> requests; // All are made first, so that several workers can take them.
    for (int index = 0; index < count; ++index)
        requests.emplace_back(SlowAnalyzer::shared(), job, stretchOf(index), SlowReach{});

    std::vector<Sighting> sightings;
    for (int index = 0; index < count; ++index) {
        const auto result = requests[index].await(stretchOf(index), [&] { progress(double(index) / count); });
        const JointFilters& filters = JointJob::filtersOf(*result);
        // Recorders that are out of step give bearings that do not cross at the talkers.
        if (std::ranges::count(filters.faults, RecordingFault::Kind::Unrelated, &RecordingFault::kind) == 0)
            for (const FoundTalker& talker : filters.talkers)
                sightings.push_back({talker.place, talker.directness});
    }
    return sightings;
}

/// The map misses talkers, but tells the distances of those that it has better. Flat arrays tell heights badly. So a
/// spot goes on a peak, or else to the map's height, as long as it is well within reach of its talker there.
Vector3 spotFor(const JointSetup& setup, const Vector3& found, const std::vector<Vector3>& peaks, double mapHeight)
{
    constexpr double mostMiss = 0.7; // It leaves room for the talker to be found a little elsewhere in other stretches.
    const Vector3 talker = peaks.empty() ? found : turnedToSide(setup, found, peaks.front());
    const auto isNear = [&](const Vector3& spot) { return setup.miss(talker, spot) < mostMiss; };
    if (const auto peak = std::ranges::find_if(peaks, isNear); peak != peaks.end())
        return *peak;
    const Vector3 level{talker.x, talker.y, mapHeight};
    return isNear(level) ? level : talker;
}

float strengthAt(const FloorMap& map, const Vector3& place)
{
    int nearest = 0;
    for (int cell = 1; cell < FloorMap::cellCount; ++cell)
        if ((map.place(cell) - place).length() < (map.place(nearest) - place).length())
            nearest = cell;
    return map.cells[nearest];
}

} // namespace

Vector3 turnedToSide(const JointSetup& setup, const Vector3& talker, const Vector3& side)
{
    constexpr double mostSine = 0.05;   // Lines within 3° of each other are as one,
    constexpr double mostMetres = 0.08; // and so are those that were meant to be, and were placed by eye.
    const auto first = std::ranges::find_if(setup.microphones, &PlacedMicrophone::tellsDirections);
    const std::optional<Vector3> axis = first != setup.microphones.end() ? first->axis() : std::nullopt;
    if (!axis)
        return talker;
    const auto offAxis = [&](const Vector3& place) {
        const Vector3 offset = place - first->position;
        return offset - *axis * offset.dot(*axis);
    };
    const auto liesOnAxis = [&](const PlacedMicrophone& microphone) {
        const std::optional<Vector3> own = microphone.axis();
        return !microphone.tellsDirections() ||
               (own && own->cross(*axis).length() < mostSine && offAxis(microphone.position).length() < mostMetres);
    };
    if (!std::ranges::all_of(setup.microphones, liesOnAxis) || offAxis(side).length() < mostMetres)
        return talker;
    return talker - offAxis(talker) + offAxis(side).unit() * offAxis(talker).length();
}

std::vector<Vector3> findSources(const Scene& scene, const FloorMap& map, const Progress& progress)
{
    std::vector<Vector3> peaks = map.peaks();
    const std::shared_ptr<const JointJob> job = jobOfNewSpot(scene);
    if (!job)
        return peaks;
    std::vector<Sighting> sightings = sightingsOf(job, progress);
    std::ranges::stable_sort(sightings, std::greater{}, &Sighting::directness);
    std::vector<Vector3> places;
    for (const Sighting& sighting : sightings) {
        const auto playsIt = [&](const Vector3& spot) { return job->setup().miss(sighting.place, spot) < 1; };
        if (std::ranges::none_of(places, playsIt))
            places.push_back(spotFor(job->setup(), sighting.place, peaks, map.corner.z));
    }
    std::ranges::stable_sort(places, std::greater{}, [&](const Vector3& place) { return strengthAt(map, place); });
    return places.empty() ? peaks : places;
}

void putSpotsOnTalkers(Scene& scene, const std::vector<Vector3>& places, const std::string& name)
{
    const Scene before = scene;
    putSpotsOn(scene, places, name);
    const Scene after = scene;
    const auto isOld = [&](const Source& source) { return std::ranges::count(before.sources, source) > 0; };
    for (const Source& old : after.sources) {
        if (old.spot() == nullptr || old.path.size() > 1 || !isOld(old))
            continue;
        const auto job = JointJob::of(VoiceRecipe(after, old), Framing::forRate(after.rate()));
        for (const Source& added : after.sources)
            if (job && added.spot() != nullptr && scene.find(added.id) != nullptr && !isOld(added) &&
                job->setup().miss(added.path.front().value, old.path.front().value) < 1)
                scene.remove(added.id);
    }
}

} // namespace periphon::engine
