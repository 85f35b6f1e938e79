#include "scene/model/Source.h"

#include "scene/model/Limits.h"

#include <map>
#include <utility>

namespace periphon::scene {

using namespace base;
using namespace space;
using namespace methods;

Track Track::of(const Shared<Recording>& recording)
{
    Track track{recording};
    if (recording->isPresent() || recording->isMissing())
        track.clips.push_back({recording});
    return track;
}

void Track::changeRecordings(const RecordingChange& change)
{
    const Track before = *this; // keeps the addresses in the map valid
    std::map<const Recording*, Shared<Recording>> changed;
    const auto update = [&](Shared<Recording>& handle) {
        if (handle->file.empty())
            return;
        const auto [entry, isNew] = changed.try_emplace(&*handle, handle);
        if (isNew)
            if (Recording after = change(*handle); after != *handle)
                entry->second = std::move(after);
        handle = entry->second;
    };
    update(recording);
    for (Clip& clip : clips)
        update(clip.recording);
}

void Track::setFormat(const Format& format)
{
    changeRecordings([&](Recording changed) {
        changed.format = format;
        return changed;
    });
}

Source Source::of(const Shared<Recording>& recording)
{
    return {.content = Sound{Track::of(recording)}};
}

Source Source::beamAt(const Vector3& position, const Recording& recording)
{
    return {.path = {{0, position}}, .content = Microphone{Track::of(recording)}};
}

Source Source::spotAt(const Vector3& position)
{
    return {.path = {{0, position}}, .content = Spot{}};
}

const Track* Source::track() const
{
    if (sound() != nullptr)
        return &sound()->track;
    return microphone() != nullptr ? &microphone()->track : nullptr;
}

Track* Source::track()
{
    return const_cast<Track*>(std::as_const(*this).track());
}

Source::Kind Source::kind() const
{
    if (sound() == nullptr)
        return microphone() != nullptr ? Kind::Beam : Kind::Spot;
    if (!path.empty())
        return Kind::Point;
    return recording().format.isBed() ? Kind::Bed : Kind::Field;
}

std::span<const Clip> Source::clips() const
{
    return track() != nullptr ? std::span(track()->clips) : std::span<const Clip>();
}

const Clip* Source::firstPresentClip() const
{
    for (const Clip& clip : clips())
        if (clip.recording->isPresent())
            return &clip;
    return nullptr;
}

bool Source::uses(SourceId microphoneId) const
{
    return spot() != nullptr && std::ranges::count(spot()->microphones, microphoneId) > 0;
}

const Recording& Source::recording() const
{
    static const Recording none;
    if (track() == nullptr)
        return none;
    const Recording& own = *track()->recording;
    if (own.isPresent())
        return own;
    if (const Clip* clip = firstPresentClip())
        return *clip->recording;
    return own.isMissing() || clips().empty() ? own : *clips().front().recording;
}

bool Source::isMissing() const
{
    if (clips().empty())
        return recording().isMissing();
    return std::ranges::all_of(clips(), [](const Clip& clip) { return clip.recording->isMissing(); });
}

TimeRange Source::span() const
{
    TimeRange all = clips().empty() ? TimeRange{} : clips().front().span();
    for (const Clip& clip : clips())
        all = {std::min(all.start, clip.start), std::max(all.end, clip.span().end)};
    return all;
}

const std::vector<SpeechRegion>& Source::speechRegionsOf(const Clip& clip) const
{
    return sound() == nullptr || track()->hasOwnFile(clip) ? clip.speechRegions : sound()->speechRegions;
}

std::vector<SpeechRegion>& Source::speechRegionsOf(Clip& clip)
{
    return const_cast<std::vector<SpeechRegion>&>(std::as_const(*this).speechRegionsOf(clip));
}

void moveSource(Source& source, Seconds seconds, const Vector3& place)
{
    const Vector3 shift = place - source.path.at(seconds);
    for (PlaceKeyframe& keyframe : source.path)
        keyframe.value = rounded(keyframe.value + shift);
}

void moveClip(Source& source, Seconds start)
{
    const auto shifted = [by = start - source.span().start](Seconds seconds) {
        return std::clamp(roundedTime(seconds + by), -limits::seconds, limits::seconds);
    };
    if (source.path.size() > 1)
        for (PlaceKeyframe& keyframe : source.path)
            keyframe.seconds = shifted(keyframe.seconds);
    for (GainKeyframe& keyframe : source.gainKeyframes)
        keyframe.seconds = shifted(keyframe.seconds);
    if (Track* track = source.track())
        for (Clip& clip : track->clips)
            clip.start = shifted(clip.start);
}

} // namespace periphon::scene
