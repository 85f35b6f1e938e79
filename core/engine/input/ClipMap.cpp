#include "engine/input/ClipMap.h"

#include <map>

namespace periphon::engine {

using namespace base;
using namespace scene;

ClipFrames::ClipFrames(const Clip& clip, std::size_t indexInTrack, int rate)
    : index(indexInTrack), start(std::llround(clip.start * rate)), end(clip.endFrame(rate)),
      offset(std::llround(clip.offset * rate / clip.speed())),
      period(clip.repeat ? std::llround(*clip.repeat * rate) : end - start)
{
    if (clip.clockPpm != 0)
        clock = {clip.speed(), clip.offset * rate + (double(start - offset) - clip.start * rate) * clip.speed()};
}

FrameCount ClipFrames::recordingFrame(FrameCount sceneFrame) const
{
    const FrameCount passed = sceneFrame - start;
    return offset + (sceneFrame >= start && sceneFrame < end ? passed % period : passed);
}

ClipMap::ClipMap(std::span<const Clip> clips, int rate)
{
    for (std::size_t index = 0; index < clips.size(); ++index)
        if (const ClipFrames clip(clips[index], index, rate);
            clips[index].recording->isPresent() && clip.end > clip.start)
            m_clips.push_back(clip);
    std::ranges::stable_sort(m_clips, {}, &ClipFrames::start);
    m_latestEnds.resize(m_clips.size());
    findLatestEnd(0, m_clips.size());
    findJoins(clips);
}

FrameCount ClipMap::findLatestEnd(std::size_t first, std::size_t end)
{
    if (first == end)
        return std::numeric_limits<FrameCount>::min();
    const std::size_t middle = (first + end) / 2;
    return m_latestEnds[middle] =
               std::max({findLatestEnd(first, middle), m_clips[middle].end, findLatestEnd(middle + 1, end)});
}

void ClipMap::findJoins(std::span<const Clip> clips)
{
    // The frame in the scene and in the recording, and what else must be the same on both sides.
    const auto edgeOf = [](FrameCount sceneFrame, FrameCount recordingFrame, const Clip& clip) {
        return std::tuple(sceneFrame, recordingFrame, &*clip.recording, clip.gainDb, clip.clockPpm, clip.inverted);
    };
    std::map<decltype(edgeOf(0, 0, {})), ClipFrames*> ends;
    for (ClipFrames& frames : m_clips) {
        const Clip& clip = clips[frames.index];
        const auto earlier = ends.find(edgeOf(frames.start, frames.offset, clip));
        if (earlier != ends.end() && clip.fadeIn == 0) {
            frames.joinsEarlier = earlier->second->joinsLater = true;
            ends.erase(earlier);
        }
        if (clip.fadeOut == 0)
            ends[edgeOf(frames.end, frames.recordingFrame(frames.end - 1) + 1, clip)] = &frames;
    }
}

} // namespace periphon::engine
