#include "engine/input/RetimedCursor.h"

#include "dsp/filter/SincInterpolator.h"
#include "dsp/simd/Kernels.h"

#include <algorithm>
#include <cmath>

namespace periphon::engine {

using namespace base;
using namespace dsp;

namespace {

/// Frames are interpolated in runs of at most this many, whose input stays in the cache.
constexpr int retimedRunFrames = 1024;

} // namespace

RetimedCursor::RetimedCursor(RecordingCursor cursor, const RecorderClock& clock)
    : m_cursor(std::move(cursor)), m_clock(clock)
{
}

void RetimedCursor::add(FrameCount from, FrameCount end, float gain, ConstSamples gains, AudioView out)
{
    if (m_clock.speed == 1)
        return m_cursor.add(from, end, gain, gains, out);
    constexpr int taps = SincInterpolator::taps;
    SincInterpolator interpolator;
    for (int done = 0; done < out.frames(); done += retimedRunFrames) {
        const int runEnd = std::min(done + retimedRunFrames, out.frames());
        const FrameCount first = firstTapOf(from + done);
        // One frame more is held, in case a position rounds the other way below.
        hold(first - 1, static_cast<int>(firstTapOf(from + runEnd) - first) + taps + 2, firstTapOf(end) + taps + 1,
             out.channels());
        for (int frame = done; frame < runEnd; ++frame) {
            const double position = m_clock.at(from + frame);
            const double whole = std::floor(position);
            const FrameCount firstTap = FrameCount(whole) - SincInterpolator::tapsBefore - m_firstHeld;
            interpolator.setFraction(position - whole);
            for (int channel = 0; channel < out.channels(); ++channel)
                out[channel][frame] +=
                    (gains.empty() ? gain : gains[frame]) * interpolator.read(m_held[channel].subspan(firstTap));
        }
    }
}

FrameCount RetimedCursor::firstTapOf(FrameCount frame) const
{
    return FrameCount(std::floor(m_clock.at(frame))) - SincInterpolator::tapsBefore;
}

/// Frames that are held already are kept, because going back in a file would make it seek.
void RetimedCursor::hold(FrameCount first, int frames, FrameCount lastNeeded, int channels)
{
    if (m_held.channels() == 0)
        m_held = AudioBuffer(channels, 2 * retimedRunFrames);
    const int kept = first > m_firstHeld ? static_cast<int>(std::clamp<FrameCount>(m_endHeld - first, 0, frames)) : 0;
    for (int channel = 0; channel < channels; ++channel) {
        if (kept > 0)
            std::ranges::copy(m_held[channel].subspan(first - m_firstHeld, kept), m_held[channel].begin());
        clear(m_held[channel].subspan(kept, frames - kept));
    }
    m_firstHeld = m_endHeld = first;
    m_cursor.add(first + kept, lastNeeded, 1, {}, AudioView(m_held).frameRange(kept, frames - kept));
    m_endHeld = first + frames;
}

} // namespace periphon::engine
