#include "engine/sync/Synchronizer.h"

#include "dsp/simd/Denormals.h"
#include "engine/sync/Takes.h"
#include "io/audio/Probe.h"
#include "methods/sync/TakeMatch.h"
#include "scene/model/Beams.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>

namespace periphon::engine {

using namespace base;
using namespace space;
using namespace methods;
using namespace scene;
using namespace io;

namespace {

/// Sound takes this long for 10 m. Without geometry, it cannot contradict an offset by less.
constexpr Seconds longestWaySeconds = 0.03;

class Synchronizer {
public:
    Synchronizer(const Scene& scene, const SyncRequest& request, const Progress& progress)
        : m_scene(scene), m_request(request),
          m_onRead([this, &progress] { progress(double(m_findings.size()) / double(m_request.microphones.size())); })
    {
    }

    /// The first microphone gathers all that match it or one that it has gathered. The first of the rest does likewise.
    SyncFindings run()
    {
        gatherUsable();
        for (Member& member : m_members) {
            if (member.isSettled)
                continue;
            member.isSettled = true;
            if (&member != &m_members.front())
                m_findings.push_back(unmatched(m_members.front(), member));
            gatherAround(member);
        }
        return m_findings;
    }

private:
    using Outcome = SyncFinding::Outcome;

    struct Member {
        const Source* source = nullptr;
        Take take;
        std::optional<Seconds> timeReference;
        bool isSettled = false;

        const Clip& clip() const { return *source->firstPresentClip(); }
        const Recording& recording() const { return *clip().recording; }
        SyncFinding::Party party() const { return {source->id, source->name, recording()}; }
    };

    void gatherUsable()
    {
        for (const SourceId id : m_request.microphones) {
            const Source* source = m_scene.find(id);
            if (source->firstPresentClip() == nullptr)
                continue;
            const Member member{source, takeOf(*source, m_onRead),
                                timeReferenceOf(source->firstPresentClip()->recording->file)};
            const auto isTwin = [&](const Member& other) { return areSameTake(other.take, member.take); };
            if (isSilentTake(member.take))
                m_findings.push_back({member.party(), member.party(), Outcome::Silent});
            else if (const auto twin = std::ranges::find_if(m_members, isTwin); twin != m_members.end())
                m_findings.push_back({member.party(), twin->party(), Outcome::SameRecording});
            else
                m_members.push_back(member);
        }
    }

    void gatherAround(const Member& first)
    {
        std::vector<const Member*> group{&first};
        gatherFileOf(first, group);
        for (std::size_t next = 0; next < group.size(); ++next) {
            for (Member& member : m_members) {
                if (member.isSettled)
                    continue;
                if (const std::optional<SyncFinding> finding = matched(*group[next], member)) {
                    member.isSettled = true;
                    m_findings.push_back(*finding);
                    group.push_back(&member);
                    gatherFileOf(member, group);
                }
            }
        }
    }

    void gatherFileOf(const Member& reference, std::vector<const Member*>& group)
    {
        for (Member& member : m_members) {
            if (member.isSettled || member.recording().file != reference.recording().file)
                continue;
            member.isSettled = true;
            group.push_back(&member);
            SyncFinding finding{member.party(), reference.party(), Outcome::OneFile};
            const CrossSpectra cross(reference.take, member.take, {}, {0, member.take.seconds});
            finding.reversed = cross.peaks(0).isReversed();
            listenAtSpots(reference, member, finding);
            m_findings.push_back(finding);
        }
    }

    /// A time reference counts from midnight, so the takes may lie a day further apart, or closer, than it says.
    static std::optional<Seconds> offsetByTimeReferences(const Member& reference, const Member& member)
    {
        constexpr Seconds day = 24 * 3600;
        if (!reference.timeReference || !member.timeReference)
            return std::nullopt;
        const Seconds betweenMiddles = (member.take.seconds - reference.take.seconds) / 2;
        return betweenMiddles + std::remainder(*reference.timeReference - *member.timeReference - betweenMiddles, day);
    }

    std::optional<SyncFinding> matched(const Member& reference, const Member& member) const
    {
        const std::optional<Seconds> stated = offsetByTimeReferences(reference, member);
        const ClockMap present = presentMap(*reference.source, *member.source);
        // Reading all of each pair of takes would take too long, so only the first microphone is searched everywhere.
        const std::optional<TakeMatch> match =
            matchTakes(reference.take, member.take, {stated.value_or(present.offset), present.offset, 0},
                       &reference == &m_members.front());
        if (!match)
            return std::nullopt;
        SyncFinding finding{member.party(), reference.party(), match->isSure() ? Outcome::Sure : Outcome::FairlySure,
                            match->map, match->reversed};
        const std::optional<Seconds> correction = listenAtSpots(reference, member, finding);
        finding.map.offset += correction.value_or(0);
        finding.isRough = !correction;
        preferKnownOffset(reference, member, finding);
        if (stated)
            finding.timeReferenceError = errorOfTimeReferences(*stated, finding.map);
        return finding;
    }

    /// Time references, or an earlier alignment, are better than a result that differs only by the ways of sound.
    void preferKnownOffset(const Member& reference, const Member& member, SyncFinding& finding) const
    {
        constexpr double sameDrift = 5e-8; // 0.2 ms in an hour
        const std::optional<Seconds> stated = offsetByTimeReferences(reference, member);
        const ClockMap present = presentMap(*reference.source, *member.source);
        const Seconds at = overlapOf(reference.take, member.take, finding.map).from;
        const auto fits = [&](const ClockMap& map) {
            return std::abs(map.drift - finding.map.drift) < sameDrift &&
                   std::abs(map.at(at) - finding.map.at(at)) < longestWaySeconds;
        };
        const bool oneRecorder = stated == 0.0 && reference.take.seconds == member.take.seconds && fits({});
        if (oneRecorder && (finding.isRough || m_request.trustsRecorder)) {
            finding.map = {};
            finding.isRough = false;
        } else if (finding.isRough && stated && present.offset == 0 && fits({*stated})) {
            finding.map = {*stated};
        } else if (finding.isRough && fits(present)) {
            finding.map = present;
        }
    }

    static std::optional<Seconds> errorOfTimeReferences(Seconds stated, const ClockMap& found)
    {
        constexpr Seconds frameOrTwo = 0.1; // Timecode is often off by that much, which is worth no remark.
        const Seconds error = std::abs(stated - found.offset);
        return error > frameOrTwo + std::abs(found.drift * stated) ? std::optional(error) : std::nullopt;
    }

    /// The lags are those that remain when the ways of sound have been taken out.
    std::optional<LagPeaks> peaksOfTalker(const Member& reference, const Member& member, const ClockMap& map,
                                          const Vector3& place) const
    {
        const auto isMono = [](const Member& one) { return microphoneOf(*one.source) == MicrophoneKind::Directional; };
        const auto talker = [&](const Member& one) { return talkerTakeOf(m_scene, *one.source, place, m_onRead); };
        const auto wayTo = [&](const Member& one) { return (one.source->path.front().value - place).length(); };
        const Stretch overlap = overlapOf(reference.take, member.take, map);
        // Mono microphones were aimed at the talker, whose sound is therefore the strongest that they share.
        const bool areAimed = isMono(reference) && isMono(member);
        LagPeaks peaks =
            (areAimed ? CrossSpectra(reference.take, member.take, map, overlap)
                      : CrossSpectra(talker(reference), talker(member), map, overlap, CrossSpectra::Weighting::None))
                .peaks(0);
        for (LagPeaks::Peak* peak : {&peaks.upright, &peaks.reversed})
            peak->lag -= (wayTo(member) - wayTo(reference)) / speedOfSound;
        return areAimed || peaks.isClear() ? std::optional(peaks) : std::nullopt;
    }

    /// Returns what to add to the map's offset so that the talkers arrive as the geometry says: the median of those who
    /// are heard. They also vote on the polarity, which stays unclear if any vote differs.
    std::optional<Seconds> listenAtSpots(const Member& reference, const Member& member, SyncFinding& finding) const
    {
        std::vector<LagPeaks> heard;
        for (const Vector3& place : m_request.talkers)
            if (const std::optional<LagPeaks> peaks = peaksOfTalker(reference, member, finding.map, place))
                heard.push_back(*peaks);
        if (heard.empty())
            return std::nullopt;
        const auto votesFor = [&](bool reversed) {
            return std::ranges::count(heard, std::optional(reversed), &LagPeaks::isReversed) +
                   (finding.reversed == reversed ? 1 : 0);
        };
        finding.reversed =
            (votesFor(true) > 0) != (votesFor(false) > 0) ? std::optional(votesFor(true) > 0) : std::nullopt;
        const bool reversed = finding.reversed.value_or(reference.clip().inverted != member.clip().inverted);
        const auto lagOf = [&](const LagPeaks& peaks) { return reversed ? peaks.reversed.lag : peaks.upright.lag; };
        std::ranges::sort(heard, {}, lagOf);
        return lagOf(heard[heard.size() / 2]);
    }

    static SyncFinding unmatched(const Member& reference, const Member& member)
    {
        SyncFinding finding{member.party(), reference.party(), Outcome::Unrelated};
        // Programs that know no time write 0.
        if (reference.timeReference.value_or(0) > 0 && member.timeReference.value_or(0) > 0) {
            finding.map.offset = *offsetByTimeReferences(reference, member);
            const bool overlap = overlapOf(reference.take, member.take, finding.map).length() > 0;
            finding.outcome = overlap ? Outcome::ByTimeReference : Outcome::NoOverlap;
        }
        return finding;
    }

    const Scene& m_scene;
    const SyncRequest& m_request;
    std::function<void()> m_onRead;
    std::vector<Member> m_members;
    SyncFindings m_findings;
};

std::vector<SyncRequest> requestsOfSpots(const Scene& scene)
{
    std::vector<SyncRequest> requests;
    std::set<SourceId> done;
    const auto isDone = [&](SourceId microphone) { return done.contains(microphone); };
    for (const bool soloed : {true, false}) {
        for (const Source& spot : scene.sources) {
            if (spot.spot() == nullptr || spot.solo != soloed)
                continue;
            // The first beam is the reference; any other that is in step already must stay so.
            const std::vector<SourceId>& microphones = spot.spot()->microphones;
            if (microphones.size() < 2 || std::any_of(microphones.begin() + 1, microphones.end(), isDone))
                continue;
            done.insert(microphones.begin(), microphones.end());
            requests.push_back({microphones, {spot.path.front().value}});
        }
    }
    return requests;
}

} // namespace

SyncFindings findSync(const Scene& scene, const SyncRequest& request, const Progress& progress)
{
    const dsp::FlushDenormals flush;
    return Synchronizer(scene, request, progress).run();
}

SyncFindings synchronizeAll(Scene& scene, const Progress& progress)
{
    std::vector<SyncRequest> requests = requestsOfSpots(scene);
    if (std::ranges::count(scene.sources, Source::Kind::Spot, &Source::kind) == 0) {
        requests.emplace_back();
        for (const Source& source : scene.sources)
            if (source.microphone() != nullptr)
                requests.back().microphones.push_back(source.id);
    }
    SyncFindings all;
    for (const SyncRequest& request : requests) {
        const SyncFindings findings = findSync(scene, request, progress);
        applySync(scene, findings);
        std::ranges::copy(findings, std::back_inserter(all));
    }
    return all;
}

Scene spotOfBeams(const std::vector<Recording>& beams)
{
    Scene scene;
    Source spot = Source::spotAt({});
    for (const Recording& recording : beams)
        spot.spot()->microphones.push_back(scene.add(Source::beamAt({}, recording)).id);
    scene.add(spot);
    return scene;
}

} // namespace periphon::engine
