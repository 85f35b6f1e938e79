#include "engine/sync/Takes.h"

#include "dsp/simd/Kernels.h"
#include "engine/input/FieldConversion.h"
#include "engine/input/RecordingCursor.h"
#include "methods/sync/TalkerFilter.h"
#include "scene/model/Beams.h"

#include <algorithm>
#include <cmath>
#include <memory>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// Whether `holds` is true of each of some excerpts, given as their first frame and their length.
template <typename Test>
bool holdsAllOver(const Take& take, Test holds)
{
    constexpr int excerptFrames = 4 * Take::rate;
    constexpr FrameCount mostExcerpts = 32;
    const FrameCount frames = std::llround(take.seconds * Take::rate);
    for (FrameCount from = 0; from < frames; from += std::max<FrameCount>(excerptFrames, frames / mostExcerpts))
        if (!holds(from, excerptFrames))
            return false;
    return true;
}

/// Which of `all` channels stands at that index when only `used` of them are, spread evenly.
int spreadChannel(int index, int used, int all)
{
    return index * all / used;
}

Take takeOfChannels(const Recording& recording, int used, const std::function<void()>& onRead)
{
    ReaderPool pool(Take::rate);
    const auto cursor = std::make_shared<RecordingCursor>(recording, false, pool);
    return {recording.seconds(), [=, all = recording.usedChannels()](FrameCount from, int frames) {
                onRead();
                AudioBuffer audio(all, frames);
                cursor->add(from, from + frames, 1, {}, audio);
                AudioBuffer chosen(used, frames);
                for (int channel = 0; channel < used; ++channel)
                    copy(audio[spreadChannel(channel, used, all)], chosen[channel]);
                return chosen;
            }};
}

} // namespace

Take takeOf(const Source& microphone, const std::function<void()>& onRead)
{
    // More channels tell talkers apart better, but the work grows with the square of their number.
    const int mostChannels = microphoneOf(microphone) == MicrophoneKind::Directional ? 1 : fieldChannels;
    const Recording& recording = *microphone.firstPresentClip()->recording;
    return takeOfChannels(recording, std::min(recording.usedChannels(), mostChannels), onRead);
}

Take talkerTakeOf(const Scene& scene, const Source& microphone, const Vector3& place,
                  const std::function<void()>& onRead)
{
    constexpr int mostCapsules = 8; // The work grows with the square of their number.
    const Recording& recording = *microphone.firstPresentClip()->recording;
    if (microphoneOf(microphone) == MicrophoneKind::Directional || microphone.isUnfinished()) // neither can be steered
        return talkerOf(takeOfChannels(recording, 1, onRead), std::nullopt, {});
    const Settings settings = scene.resolved(microphone);
    const int used = std::min(recording.usedChannels(), mostCapsules);
    FieldCapture capture = captureOf(recording, settings.tetrahedron);
    if (std::vector<Vector3>& capsules = capture.arrayCapsules; !capsules.empty()) {
        for (int index = 0; index < used; ++index)
            capsules[index] = capsules[spreadChannel(index, used, recording.usedChannels())];
        capsules.resize(used);
    }
    return talkerOf(takeOfChannels(recording, used, onRead), capture,
                    Rotation(settings.field).undo(place - microphone.path.front().value));
}

bool isSilentTake(const Take& take)
{
    constexpr float loudestSilence = 1e-4F; // −80 dB, which lies above the dither of 16 bits
    return holdsAllOver(take, [&](FrameCount from, int frames) {
        const AudioBuffer audio = take.read(from, frames);
        for (int channel = 0; channel < audio.channels(); ++channel)
            if (peak(audio[channel]) > loudestSilence)
                return false;
        return true;
    });
}

bool areSameTake(const Take& first, const Take& second)
{
    return first.seconds == second.seconds && holdsAllOver(first, [&](FrameCount from, int frames) {
               return first.read(from, frames) == second.read(from, frames);
           });
}

} // namespace periphon::engine
