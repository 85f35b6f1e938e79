#include "engine/sync/SyncFinding.h"

#include "scene/edits/Links.h"
#include "scene/model/Limits.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace periphon::engine {

using namespace base;
using namespace methods;
using namespace scene;

namespace {

/// When the recorder was started, in the scene's time.
Seconds startOfRecording(const Clip& clip)
{
    return clip.start - clip.offset / clip.speed();
}

const Clip* firstClipOf(const Scene& scene, const SyncFinding::Party& party)
{
    const Source* source = scene.find(party.id);
    const Clip* clip = source != nullptr && source->microphone() != nullptr ? source->firstPresentClip() : nullptr;
    return clip != nullptr && clip->recording->file == party.recording.file &&
                   clip->recording->playedTrack() == party.recording.playedTrack() &&
                   clip->recording->pickedChannels == party.recording.pickedChannels
               ? clip
               : nullptr;
}

/// The microphones that keep their places against this one: those on its file, and those that are linked with it but
/// not yet with the reference.
std::set<SourceId> companionsOf(const Scene& scene, const SyncFinding& finding)
{
    std::set<SourceId> companions = withLinked(scene, {finding.microphone.id});
    if (companions.contains(finding.reference.id))
        companions.clear();
    for (const Source& source : scene.sources)
        if (source.microphone() != nullptr && source.firstPresentClip() != nullptr &&
            source.firstPresentClip()->recording->file == finding.microphone.recording.file)
            companions.insert(source.id);
    return companions;
}

/// Moves and stretches the scene's time for those microphones, so that `clip` follows the map.
void retime(Scene& scene, const std::set<SourceId>& microphones, const Clip& clip, const Clip& reference,
            const ClockMap& map)
{
    const Seconds start = startOfRecording(reference) + map.inFirst(0) / reference.speed();
    const double faster = reference.speed() * (1 + map.drift) / clip.speed();
    for (const SourceId id : microphones) {
        for (Clip& moved : scene.find(id)->track()->clips) {
            moved.start = std::clamp(roundedTime(start + (moved.start - startOfRecording(clip)) / faster),
                                     -limits::seconds, limits::seconds);
            if (moved.length)
                moved.length = std::max(limits::shortestClip, roundedTime(*moved.length / faster));
            // A thousandth of a ppm is 4 µs in an hour. Adding 0 removes the sign of a negative zero.
            const double ppm = std::round((moved.speed() * faster - 1) * 1e9) / 1e3 + 0.0;
            moved.clockPpm = std::clamp(ppm, -limits::clockPpm, limits::clockPpm);
        }
    }
}

void applyFinding(Scene& scene, const SyncFinding& finding, const Clip& clip, const Clip& reference)
{
    const std::set<SourceId> companions = companionsOf(scene, finding);
    if (finding.outcome != SyncFinding::Outcome::OneFile)
        retime(scene, companions, clip, reference, finding.map);
    if (finding.reversed && (*finding.reversed != reference.inverted) != clip.inverted)
        for (Clip& each : scene.find(finding.microphone.id)->track()->clips)
            each.inverted = !each.inverted;
    std::set<SourceId> group = withLinked(scene, {finding.reference.id});
    if (std::ranges::includes(group, companions))
        return;
    group.insert(companions.begin(), companions.end());
    linkMicrophones(scene, {group.begin(), group.end()});
}

/// To a tenth of a millisecond, or in minutes and hours where the seconds would be too many to read.
Text durationText(Seconds seconds)
{
    const auto tenths = std::llround(std::abs(seconds) * 1e4);
    const auto minutes = tenths / 600'000;
    if (tenths < 10'000)
        return Text::tr("%1 ms").arg(double(tenths) / 10);
    if (minutes == 0)
        return Text::tr("%1 s").arg(double(tenths) / 1e4);
    const Text rest = Text::tr("%1 min %2 s").arg(minutes % 60).arg(double(tenths % 600'000) / 1e4);
    return minutes < 60 ? rest : Text::tr("%1 h %2").arg(minutes / 60).arg(rest);
}

Text offsetText(const SyncFinding& finding)
{
    const Seconds later = finding.map.inFirst(0);
    if (std::abs(later) < 5e-5)
        return Text::tr("\"%1\" started with \"%2\"").arg(finding.microphone.name).arg(finding.reference.name);
    return (later > 0 ? Text::tr("\"%1\" started %3 after \"%2\"") : Text::tr("\"%1\" started %3 before \"%2\""))
        .arg(finding.microphone.name)
        .arg(finding.reference.name)
        .arg(durationText(later));
}

Text driftText(double drift)
{
    if (drift == 0)
        return Text::tr("no drift");
    return (drift > 0 ? Text::tr("clock %1 ppm fast") : Text::tr("clock %1 ppm slow"))
        .arg(std::max(0.01, std::round(std::abs(drift) * 1e8) / 100));
}

Text polarityText(const std::optional<bool>& reversed)
{
    if (!reversed)
        return Text::tr("polarity unclear and left as it is");
    return *reversed ? Text::tr("polarity reversed") : Text::tr("same polarity");
}

Text matchText(const SyncFinding& finding)
{
    Text sureness = finding.outcome == SyncFinding::Outcome::Sure ? Text::tr("sure") : Text::tr("fairly sure");
    if (finding.isRough)
        sureness = Text::tr("%1, to a few ms until a spot is on a talker").arg(sureness);
    const Text line = Text::tr("%1; %2 (%4); %3")
                          .arg(offsetText(finding))
                          .arg(driftText(finding.map.drift))
                          .arg(polarityText(finding.reversed))
                          .arg(sureness);
    return finding.timeReferenceError ? Text::tr("%1. Their time references are off by %2")
                                            .arg(line)
                                            .arg(durationText(*finding.timeReferenceError))
                                      : line;
}

} // namespace

void applySync(Scene& scene, const SyncFindings& findings)
{
    for (const SyncFinding& finding : findings) {
        const Scene before = scene; // keeps the two clips as they were
        const Clip* clip = firstClipOf(before, finding.microphone);
        const Clip* reference = firstClipOf(before, finding.reference);
        if (finding.isPlaced() && clip != nullptr && reference != nullptr)
            applyFinding(scene, finding, *clip, *reference);
    }
}

ClockMap presentMap(const Source& reference, const Source& microphone)
{
    const Clip& first = *reference.firstPresentClip();
    const Clip& second = *microphone.firstPresentClip();
    return {(startOfRecording(first) - startOfRecording(second)) * second.speed(), second.speed() / first.speed() - 1};
}

Text describeSync(const SyncFinding& finding)
{
    using Outcome = SyncFinding::Outcome;
    const auto ofBoth = [&](const Text& text) { return text.arg(finding.microphone.name).arg(finding.reference.name); };
    switch (finding.outcome) {
    case Outcome::Sure:
    case Outcome::FairlySure:
        return matchText(finding);
    case Outcome::OneFile:
        return ofBoth(Text::tr("\"%1\" shares a file with \"%2\" and stays in step with it; %3"))
            .arg(polarityText(finding.reversed));
    case Outcome::ByTimeReference:
        return Text::tr("by their time references %1, and it is placed so; but they have too little sound in common to "
                        "confirm that")
            .arg(offsetText(finding));
    case Outcome::NoOverlap:
        return Text::tr("the takes do not overlap, so they are not synchronised: by their time references %1")
            .arg(offsetText(finding));
    case Outcome::Silent:
        return Text::tr("\"%1\" is silent, so it cannot be synchronised").arg(finding.microphone.name);
    case Outcome::SameRecording:
        return ofBoth(
            Text::tr("\"%1\" is the same recording as \"%2\", so a spot cannot tell talkers apart with them"));
    case Outcome::Unrelated:
        break;
    }
    return ofBoth(Text::tr("\"%1\" has too little in common with \"%2\" to be synchronised with it: the recordings are "
                           "unrelated, or do not overlap"));
}

} // namespace periphon::engine
