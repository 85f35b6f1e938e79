#include "engine/input/ClipMap.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace scene;

ClipMap::ClipMap(const Clip& clip, const Recording& recording, int rate)
    : m_clip(clip), m_rate(rate), m_whole(recording.framesAt(rate)), m_start(std::llround(clip.start * rate)),
      m_offset(std::llround(clip.offset * rate)),
      m_length(clip.length ? std::llround(*clip.length * rate) : m_whole - m_offset),
      m_period(clip.repeat ? std::llround(*clip.repeat * rate) : m_length)
{
    m_clip.recording = recording;
}

ClipMap::Run ClipMap::runAt(FrameCount sceneFrame, int most) const
{
    const FrameCount passed = sceneFrame - m_start;
    if (passed < 0 || passed >= m_length)
        return {m_offset + passed, static_cast<int>(passed < 0 ? std::min<FrameCount>(most, -passed) : most), false};
    const FrameCount within = passed % m_period;
    return {m_offset + within, static_cast<int>(std::min<FrameCount>({most, m_period - within, m_length - passed})),
            true};
}

void ClipMap::fade(FrameCount sceneFrame, const Run& run, AudioBuffer& audio, int at) const
{
    const FrameCount passed = sceneFrame - m_start;
    const FrameCount sinceCut = run.from - m_offset;
    const FrameCount untilCut = std::min(m_period - sinceCut, m_length - passed);
    const auto gainAt = [&](int frame) {
        const double edge = 0.002 * m_rate;
        const double gain = (m_offset > 0 ? std::min(1.0, double(sinceCut + frame) / edge) : 1) *
                            (run.from + untilCut < m_whole - 1 ? std::min(1.0, double(untilCut - frame) / edge) : 1);
        if (m_clip.fadeIn == 0 && m_clip.fadeOut == 0)
            return float(gain);
        return float(gain * m_clip.fadeAt(m_clip.start + double(passed + frame) / m_rate));
    };
    if (gainAt(0) == 1 && gainAt(run.frames - 1) == 1) // gains only dip toward the ends
        return;
    for (int frame = 0; frame < run.frames; ++frame) {
        const float gain = gainAt(frame);
        for (int channel = 0; channel < audio.channels(); ++channel)
            audio[channel][at + frame] *= gain;
    }
}

} // namespace periphon::engine
