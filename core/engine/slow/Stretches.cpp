#include "engine/slow/Stretches.h"

namespace periphon::engine {

using namespace base;

Stretches::Stretches(const FrameRange& whole, FrameCount longestFrames, FrameCount fadeFrames)
    : m_whole{whole.start, std::max(whole.end, whole.start + 1)}, m_longestFrames(longestFrames),
      m_fadeFrames(fadeFrames), m_count(static_cast<int>((m_whole.length() + longestFrames - 1) / longestFrames))
{
}

FrameRange Stretches::heardBy(int stretch) const
{
    const FrameCount length = std::min(m_whole.length(), m_longestFrames + m_fadeFrames);
    const FrameCount middle = (borderOf(stretch) + borderOf(stretch + 1)) / 2;
    const FrameCount start = std::clamp(middle - length / 2, m_whole.start, m_whole.end - length);
    return {start, start + length};
}

int Stretches::stretchAt(FrameCount frame) const
{
    const FrameCount inside = std::clamp(frame, m_whole.start, m_whole.end - 1) - m_whole.start;
    return static_cast<int>(((inside + 1) * m_count - 1) / m_whole.length());
}

Stretches::Blend Stretches::blendAt(FrameCount frame) const
{
    const int stretch = stretchAt(frame - m_fadeFrames / 2);
    const FrameCount intoFade = frame + m_fadeFrames / 2 - borderOf(stretch + 1);
    return {stretch, stretch + 1 < m_count && intoFade > 0 ? float(intoFade) / float(m_fadeFrames) : 0};
}

} // namespace periphon::engine
