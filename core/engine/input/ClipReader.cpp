#include "engine/input/ClipReader.h"

#include "dsp/simd/Kernels.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace scene;

namespace {

/// This is long enough to take the click out of a cut, and too short to soften an attack.
constexpr Seconds declickSeconds = 0.002;
/// This is long enough to join any two waves without a click, and too short to be heard as a doubled attack.
constexpr Seconds seamSeconds = 0.005;

/// The correlation of two pieces of audio. One below zero counts as none, as no gain can mend a cancellation.
float likenessOf(const AudioBuffer& first, const AudioBuffer& second)
{
    double product = 0;
    double firstEnergy = tinyPower;
    double secondEnergy = tinyPower;
    for (int channel = 0; channel < first.channels(); ++channel) {
        product += dot(first[channel], second[channel]);
        firstEnergy += dot(first[channel], first[channel]);
        secondEnergy += dot(second[channel], second[channel]);
    }
    return float(std::clamp(product / std::sqrt(firstEnergy * secondEnergy), 0.0, 1.0));
}

} // namespace

ClipReader::ClipReader(const Clip& clip, const ClipFrames& frames, RecordingCursor cursor, int channels, int rate)
    : m_frames(frames), m_cursor(std::move(cursor), frames.clock), m_rate(rate),
      m_gain(clip.inverted ? -faderGain(clip.gainDb) : faderGain(clip.gainDb)),
      m_fades{clip.fadeInEnvelope(), clip.fadeOutEnvelope()}
{
    const FrameCount recordingFrames = std::llround(double(clip.recording->framesAt(rate)) / clip.speed());
    const Seconds start = double(frames.start) / rate;
    const Seconds end = double(frames.end) / rate;
    if (frames.offset > 0 && !frames.joinsEarlier)
        m_declicks[0] = {{start, 0}, {start + declickSeconds, 1}};
    // A length in seconds may round to a frame less than the recording has, which is no cut.
    if (frames.recordingFrame(frames.end - 1) + 2 < recordingFrames && !frames.joinsLater)
        m_declicks[1] = {{end - declickSeconds, 1}, {end, 0}};
    if (frames.period < frames.end - frames.start)
        makeSeam(recordingFrames, channels);
}

/// The period's end fades into what the recording has before the offset, so that its start keeps its attack. Where too
/// little lies there, what follows its end fades into its start. A whole file has neither, and repeats as it is.
void ClipReader::makeSeam(FrameCount recordingFrames, int channels)
{
    const FrameCount periodEnd = m_frames.offset + m_frames.period;
    const FrameCount longest = std::min<FrameCount>(std::llround(seamSeconds * m_rate), m_frames.period / 2);
    const FrameCount before = std::min(longest, m_frames.offset);
    const FrameCount after = std::min(longest, recordingFrames - periodEnd);
    const int frames = static_cast<int>(std::max(before, after));
    if (frames < 2)
        return;
    m_seamEndsPeriod = before >= after;
    const FrameCount lead = m_seamEndsPeriod ? frames : 0;
    AudioBuffer outgoing(channels, frames);
    m_seam = outgoing;
    m_cursor.add(periodEnd - lead, periodEnd - lead + frames, 1, {}, outgoing);
    m_cursor.add(m_frames.offset - lead, m_frames.offset - lead + frames, 1, {}, m_seam);

    // The gains sum to 1 for waves that are alike, and their squares do for unrelated ones, so the level stays.
    const float likeness = likenessOf(outgoing, m_seam);
    for (int frame = 0; frame < frames; ++frame) {
        const float in = square(std::sin(float(pi / 2 * (frame + 0.5) / frames)));
        const float out = 1 - in;
        const float lift = 1 / std::sqrt(square(in) + square(out) + 2 * likeness * in * out);
        for (int channel = 0; channel < channels; ++channel)
            m_seam[channel][frame] = lift * (in * m_seam[channel][frame] + out * outgoing[channel][frame]);
    }
}

void ClipReader::add(FrameCount sceneFrame, AudioView out)
{
    const FrameCount end = std::min(sceneFrame + out.frames(), m_frames.end);
    for (FrameCount frame = std::max(sceneFrame, m_frames.start); frame < end;) {
        const FrameCount periodStart = frame - (frame - m_frames.start) % m_frames.period;
        const FrameCount periodEnd = periodStart + m_frames.period;
        const bool hasSeam = m_seamEndsPeriod ? periodEnd < m_frames.end : periodStart > m_frames.start;
        const FrameCount seamStart = m_seamEndsPeriod ? periodEnd - m_seam.frames() : periodStart;
        const FrameCount seamEnd = seamStart + m_seam.frames();
        const bool inSeam = hasSeam && frame >= seamStart && frame < seamEnd;
        const FrameCount runEnd = inSeam ? seamEnd : hasSeam && frame < seamStart ? seamStart : periodEnd;

        const int frames = static_cast<int>(std::min(end, runEnd) - frame);
        const AudioView run = out.frameRange(static_cast<int>(frame - sceneFrame), frames);
        const ConstSamples gains = gainsFrom(frame, frames);
        if (inSeam) {
            for (int channel = 0; channel < run.channels(); ++channel) {
                const ConstSamples seam = m_seam[channel].subspan(frame - seamStart);
                if (gains.empty())
                    addScaled(seam, m_gain, run[channel]);
                else
                    multiplyAdd(seam, gains, run[channel], run[channel]);
            }
        } else {
            const FrameCount lastNeeded = m_frames.offset + std::min(m_frames.period, m_frames.end - periodStart);
            m_cursor.add(m_frames.recordingFrame(frame), lastNeeded, m_gain, gains, run);
        }
        frame += frames;
    }
}

/// The clip's gain times its fades at each frame. It is empty where nothing fades.
ConstSamples ClipReader::gainsFrom(FrameCount sceneFrame, int frames)
{
    m_gains.clear();
    const auto apply = [&](const Envelope<double>& envelope, auto gainOf) {
        if (envelope.empty())
            return;
        envelope.forEachLine(sceneFrame, frames, m_rate, [&](int offset, int count, double from, double to) {
            if (from == 1 && to == 1)
                return;
            m_gains.resize(frames, m_gain);
            for (int frame = 0; frame < count; ++frame)
                m_gains[offset + frame] *= float(gainOf(from + (to - from) * frame / std::max(1, count - 1)));
        });
    };
    for (const Envelope<double>& fade : m_fades)
        apply(fade, [](double value) { return std::sin(pi / 2 * value); });
    for (const Envelope<double>& declick : m_declicks)
        apply(declick, std::identity());
    return m_gains;
}

} // namespace periphon::engine
