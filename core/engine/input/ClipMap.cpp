#include "engine/input/ClipMap.h"

namespace periphon::engine {

using namespace base;
using namespace scene;

ClipFrames::ClipFrames(const Clip& clip, std::size_t indexInTrack, int rate)
    : index(indexInTrack), start(std::llround(clip.start * rate)), end(clip.endFrame(rate)),
      offset(std::llround(clip.offset * rate)), period(clip.repeat ? std::llround(*clip.repeat * rate) : end - start)
{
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
    for (const ClipFrames& clip : m_clips)
        m_latestEnds.push_back(m_latestEnds.empty() ? clip.end : std::max(clip.end, m_latestEnds.back()));
}

} // namespace periphon::engine
