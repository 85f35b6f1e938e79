#include "engine/analysis/TurnAnalysis.h"

#include "dsp/simd/Denormals.h"
#include "engine/analysis/Excerpts.h"
#include "engine/analysis/MicrophoneAnalysis.h"
#include "methods/spot/bearings/TurnSolver.h"

#include <algorithm>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// This rate holds the band that bearings are taken from.
constexpr int bearingRate = 12'000;

/// Closer microphones hear every talker from the same side, so their bearings do not meet.
constexpr double shortestBaseline = 0.3;
/// Farther ones would need windows too long for onsets.
constexpr double longestBaseline = 20;

struct BearingListener {
    BearingListener(const Scene& scene, const Source& microphone, const Framing& framing)
        : reader(scene, microphone, framing),
          finder(framing, microphone.recording().format.capsules,
                 Rotation({0, scene.resolved(microphone).field.pitch, scene.resolved(microphone).field.roll}))
    {
    }

    ExcerptReader reader;
    BearingFinder finder;
};

/// Steps the listeners through a minute of excerpts, and calls `heard` after each frame.
void listenForBearings(const std::vector<BearingListener*>& listeners, const TimeRange& span, const Framing& framing,
                       const std::function<void()>& heard, const Progress& progress)
{
    const FlushDenormals flush;
    for (const TimeRange& excerpt : excerptsOf(span, 1.5, 40)) {
        progress((excerpt.start - span.start) / span.length());
        for (BearingListener* listener : listeners) {
            listener->reader.seek(excerpt.start);
            listener->finder.reset();
        }
        for (int hop = 0; hop < framing.hopsIn(excerpt.length()); ++hop) {
            for (BearingListener* listener : listeners)
                listener->finder.process(listener->reader.next());
            heard();
        }
    }
}

double baselineOf(const Source& first, const Source& second)
{
    const Vector3 between = second.path.front().value - first.path.front().value;
    return std::hypot(between.x, between.y);
}

std::vector<SharedTalker> sharedTalkersOf(const Scene& scene, const Source& first, const Source& second,
                                          const Progress& progress)
{
    // An onset must fall into the same frame at both microphones.
    Framing framing = Framing::forRate(bearingRate);
    while (framing.hopSeconds() < 1.5 * baselineOf(first, second) / speedOfSound)
        framing.hop *= 2;
    BearingListener a(scene, first, framing);
    BearingListener b(scene, second, framing);
    SharedTalkers shared(framing);
    listenForBearings(
        {&a, &b}, sharedSpan({&first, &second}), framing, [&] { shared.add(a.finder, b.finder); }, progress);
    return shared.talkers();
}

bool haveOneRecorder(const Source& first, const Source& second)
{
    return std::ranges::equal(first.clips(), second.clips(), [](const Clip& a, const Clip& b) {
        return a.recording->file == b.recording->file && a.start - a.offset == b.start - b.offset;
    });
}

/// Pairs each microphone with the nearest few, so that the work grows only with their number.
std::vector<std::pair<std::size_t, std::size_t>> pairsToCompare(const std::vector<Source>& microphones)
{
    constexpr std::size_t mostPartners = 3;
    std::vector<std::pair<std::size_t, std::size_t>> pairs;
    for (std::size_t own = 0; own < microphones.size(); ++own) {
        const auto distance = [&](std::size_t other) { return baselineOf(microphones[own], microphones[other]); };
        std::vector<std::size_t> partners;
        for (std::size_t other = 0; other < microphones.size(); ++other)
            if (distance(other) >= shortestBaseline && distance(other) <= longestBaseline)
                partners.push_back(other);
        std::ranges::stable_sort(partners, {}, distance);
        partners.resize(std::min(partners.size(), mostPartners));
        for (const std::size_t other : partners)
            if (const std::pair pair(std::min(own, other), std::max(own, other)); std::ranges::count(pairs, pair) == 0)
                pairs.push_back(pair);
    }
    return pairs;
}

/// What the pairs have said of one microphone.
struct TurnEvidence {
    YawOdds odds;
    int talkers = 0;
    double baseline = 0; // the longest
};

TurnEstimate verdictOn(const Source& microphone, const TurnEvidence& evidence, bool fromSpot)
{
    constexpr double widestMargin = 30;     // A beam that is further off loses its talker.
    constexpr double sidewaysMetres = 0.16; // Places that are each 10 cm off turn the baseline by up to about this.
    TurnEstimate estimate{
        microphone.id, std::nullopt,
        std::ceil(std::hypot(evidence.odds.margin(), degrees(std::atan2(sidewaysMetres, evidence.baseline)))),
        evidence.talkers};
    if (evidence.baseline == 0)
        estimate.doubt = Text::tr("it takes two B-format or A-format microphones or arrays, %1 to %2 m apart")
                             .arg(shortestBaseline)
                             .arg(longestBaseline);
    else if (evidence.talkers == 0)
        estimate.doubt = Text::tr("no talker reaches two microphones at once; synchronise the recorders first");
    else if (estimate.margin <= widestMargin)
        estimate.yaw = std::round(evidence.odds.likeliest());
    else if (fromSpot)
        estimate.doubt =
            Text::tr("no one talker fits the spot; check its place and the microphones', or try another talker");
    else
        estimate.doubt =
            Text::tr("several turns fit the talkers that were heard; put a spot where one of them stood, and "
                     "estimate from that");
    return estimate;
}

} // namespace

Rose roseOf(const Scene& scene, const Source& microphone, const Progress& progress)
{
    const Framing framing = Framing::forRate(bearingRate);
    BearingListener listener(scene, microphone, framing);
    Rose rose;
    listenForBearings(
        {&listener}, sharedSpan({&microphone}), framing, [&] { rose.add(listener.finder.bearings()); }, progress);
    return rose;
}

std::vector<TurnEstimate> estimateTurns(const Scene& scene, const std::optional<Vector3>& talker,
                                        const Progress& progress)
{
    const std::vector<Source> microphones = locatingBeams(scene);
    const std::vector<std::pair<std::size_t, std::size_t>> pairs = pairsToCompare(microphones);
    std::vector<TurnEvidence> evidence(microphones.size());
    for (std::size_t done = 0; done < pairs.size(); ++done) {
        const Source& first = microphones[pairs[done].first];
        const Source& second = microphones[pairs[done].second];
        const MicrophonePair pair{
            {first.path.front().value, second.path.front().value},
            sharedTalkersOf(scene, first, second,
                            [&](double share) { progress((double(done) + share) / double(pairs.size())); }),
            haveOneRecorder(first, second),
            talker};
        const std::array<YawOdds, 2> odds = weighYaws(pair);
        for (const int side : {0, 1}) {
            TurnEvidence& own = evidence[side == 0 ? pairs[done].first : pairs[done].second];
            own.odds.combine(odds[side]);
            own.talkers = std::max(own.talkers, static_cast<int>(pair.talkers.size()));
            own.baseline = std::max(own.baseline, baselineOf(first, second));
        }
    }
    std::vector<TurnEstimate> estimates;
    estimates.reserve(microphones.size());
    for (std::size_t index = 0; index < microphones.size(); ++index)
        estimates.push_back(verdictOn(microphones[index], evidence[index], talker.has_value()));
    return estimates;
}

} // namespace periphon::engine
