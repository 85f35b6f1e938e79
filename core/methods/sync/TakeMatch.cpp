#include "methods/sync/TakeMatch.h"

#include "dsp/simd/Kernels.h"
#include "methods/sync/OnsetSearch.h"

#include <algorithm>
#include <cmath>

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// Of DriftFit::agreement. Unrelated speech and noise stayed below 1.25.
constexpr double leastAgreement = 1.4;

/// A step of the search moves one end of a stretch by this much against the other: a quarter of the peak's width.
constexpr Seconds driftStepSeconds = 125e-6;

struct DriftFit {
    ClockMap map;
    LagPeaks peaks;
    double agreement = 0; ///< 1 for unrelated takes, and 4 at most
};

double scoreOfDrift(const CrossSpectra& cross, double drift, const CrossSpectra::Omission& omitted = {})
{
    return sum(cross.coherence(drift, omitted));
}

/// Climbs to the top of the peak that lies near, by parabolas through ever closer points.
double polishedDrift(const CrossSpectra& cross, double drift, double step, const CrossSpectra::Omission& omitted = {})
{
    for (const double reach : {step, step, step / 2}) {
        const double below = scoreOfDrift(cross, drift - reach, omitted);
        const double above = scoreOfDrift(cross, drift + reach, omitted);
        const double curve = below - 2 * scoreOfDrift(cross, drift, omitted) + above;
        drift += reach * (curve < 0 ? std::clamp(0.5 * (below - above) / curve, -1.0, 1.0) : above > below ? 1 : -1);
    }
    return drift;
}

/// The standard error, by the jackknife.
double errorOfDrift(const CrossSpectra& cross, double drift, double step)
{
    constexpr int parts = 8;
    double squares = 0;
    for (int part = 0; part < parts; ++part) {
        const CrossSpectra::Omission omitted{cross.excerpts() * part / parts, cross.excerpts() * (part + 1) / parts};
        squares += square(polishedDrift(cross, drift, step, omitted) - drift);
    }
    return std::sqrt(squares * (parts - 1) / parts);
}

/// No bin counts for more than a few others, or a hum in both takes would pass for agreement.
double agreementAt(const CrossSpectra& cross, double drift)
{
    constexpr float mostOfBin = 4;
    Floats ratios = cross.coherence(drift, {});
    for (float& ratio : ratios)
        ratio = std::min(ratio, mostOfBin);
    return sum(ratios) / double(ratios.size());
}

/// Improves a map that is right to about 20 ms within the stretch.
DriftFit fitDrift(const Take& first, const Take& second, const ClockMap& map, const Stretch& stretch)
{
    constexpr Seconds mostSlip = 0.04;  // between the stretch's ends
    constexpr Seconds leastSlip = 2e-5; // Less than this, which is a sample at 48 kHz, does no harm.
    constexpr double leastErrors = 3;
    const CrossSpectra cross(first, second, map, stretch);
    const double step = driftStepSeconds / stretch.length();
    const double none = -map.drift;
    const double lowest = std::max(none - ClockMap::mostDrift, -mostSlip / stretch.length());
    const double highest = std::min(none + ClockMap::mostDrift, mostSlip / stretch.length());
    double best = 0;
    double bestScore = scoreOfDrift(cross, 0);
    for (auto index = std::llround(lowest / step); index <= std::llround(highest / step); ++index) {
        if (const double score = scoreOfDrift(cross, double(index) * step); score > bestScore) {
            best = double(index) * step;
            bestScore = score;
        }
    }
    best = polishedDrift(cross, best, step);
    const double agreement = agreementAt(cross, best);
    if (agreement < leastAgreement ||
        std::abs(best - none) < std::max(leastSlip / stretch.length(), leastErrors * errorOfDrift(cross, best, step)))
        best = none;
    DriftFit fit{map.withDrift(map.drift + best, stretch.middle()), cross.peaks(best), agreement};
    fit.map.offset += fit.peaks.higher().lag;
    return fit;
}

/// That many seconds of `all`, as near as can be around a time.
Stretch partAround(const Stretch& all, Seconds middle, Seconds seconds)
{
    const Seconds from = std::max(all.from, std::min(middle - seconds / 2, all.to - seconds));
    return {from, std::min(all.to, from + seconds)};
}

/// Confirms an anchor by the waves around it. Then it fits ever longer stretches, each of which the drift from the one
/// before lines up well enough.
std::optional<TakeMatch> matchFrom(const Take& first, const Take& second, const Anchor& anchor)
{
    constexpr Seconds firstSeconds = 16;
    constexpr Seconds shortestOverlap = 0.05;
    constexpr double growth = 8;
    const ClockMap rough{anchor.second - anchor.first};
    const Stretch overlap = overlapOf(first, second, rough);
    if (overlap.length() < shortestOverlap)
        return std::nullopt;
    Stretch stretch = partAround(overlap, anchor.first, firstSeconds);
    DriftFit fit = fitDrift(first, second, rough, stretch);
    constexpr double heightOfClap = 14; // A single clap fills only one excerpt, but gives twice a clear peak's height.
    if (fit.agreement < leastAgreement && fit.peaks.higher().height < heightOfClap)
        return std::nullopt;
    double agreement = 0;
    do {
        stretch = partAround(overlap, anchor.first, growth * stretch.length());
        const DriftFit wider = fitDrift(first, second, fit.map, stretch);
        agreement = wider.agreement;
        fit = agreement >= leastAgreement ? wider : fit;
    } while (stretch.length() < overlap.length() - shortestOverlap);
    return TakeMatch{fit.map, fit.peaks.isReversed(), agreement};
}

} // namespace

std::optional<TakeMatch> matchTakes(const Take& first, const Take& second, const std::vector<Seconds>& expected,
                                    bool everywhere)
{
    constexpr Seconds searchedSeconds = 180;
    constexpr Seconds marginSeconds = 61;
    std::vector<std::pair<Stretch, Stretch>> searches;
    for (const Seconds offset : expected) {
        const Stretch overlap = overlapOf(first, second, {offset});
        const auto widened = [&](const Take& take, Seconds from) {
            return Stretch{std::max(0.0, from - marginSeconds),
                           std::min(take.seconds, from + searchedSeconds + marginSeconds)};
        };
        searches.emplace_back(widened(first, overlap.from), widened(second, overlap.from + offset));
    }
    if (everywhere)
        searches.emplace_back(Stretch{0, first.seconds}, Stretch{0, second.seconds});
    // A passage that was played twice matches in the wrong place too, so only a sure match ends the search.
    std::optional<TakeMatch> best;
    for (auto search = searches.begin(); search != searches.end(); ++search) {
        if (std::find(searches.begin(), search, *search) != search)
            continue;
        for (const Anchor& anchor : findAnchors(first, search->first, second, search->second)) {
            const std::optional<TakeMatch> match = matchFrom(first, second, anchor);
            if (match && (!best || match->agreement > best->agreement))
                best = match;
            if (best && best->isSure())
                return best;
        }
    }
    return best;
}

} // namespace periphon::methods
