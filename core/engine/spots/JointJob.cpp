#include "engine/spots/JointJob.h"

#include "engine/input/FieldConversion.h"
#include "engine/input/TrackReader.h"
#include "methods/spot/joint/JointAnalysis.h"
#include "scene/model/Beams.h"

#include <deque>
#include <numeric>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace methods;
using namespace scene;

namespace {

/// Neighbours give the same talker a little differently. Over a second, the change is no event.
constexpr Seconds stretchFadeSeconds = 1;

/// From the first sound of any microphone to the last.
FrameRange wholeOf(const std::vector<VoiceRecipe::Member>& microphones, int rate)
{
    TimeRange whole = microphones.front().source->span();
    for (const VoiceRecipe::Member& microphone : microphones)
        whole = {std::min(whole.start, microphone.source->span().start),
                 std::max(whole.end, microphone.source->span().end)};
    return {std::llround(std::max(0.0, whole.start) * rate), std::llround(whole.end * rate)};
}

} // namespace

std::size_t JointJob::Result::bytes() const
{
    std::size_t sum = sizeof(Result);
    for (const FoundTalker& talker : filters.talkers)
        for (const Spectra* spectra : {&talker.filter, &talker.beam})
            sum += sizeof(Complex) * spectra->channels() * spectra->bins();
    return sum;
}

std::shared_ptr<const JointJob> JointJob::of(const VoiceRecipe& recipe, const Framing& framing)
{
    io::FileTimes now;
    return of(recipe, framing, now);
}

std::shared_ptr<const JointJob> JointJob::of(const VoiceRecipe& recipe, const Framing& framing, io::FileTimes& times)
{
    const SpotParameters& parameters = recipe.own.settings.spot;
    std::vector<const Source*> microphones;
    microphones.reserve(recipe.microphones.size());
    for (const VoiceRecipe::Member& microphone : recipe.microphones)
        microphones.push_back(&*microphone.source);
    if (recipe.own.source->spot() == nullptr || parameters.method != SpotParameters::Method::Joint ||
        !jointObstacle(microphones).empty())
        return nullptr;
    return std::make_shared<JointJob>(recipe.microphones, framing, parameters.stretchSeconds, times);
}

JointJob::JointJob(const std::vector<VoiceRecipe::Member>& microphones, const Framing& framing, Seconds stretchSeconds,
                   io::FileTimes& times)
    : m_setup{framing, {}}, m_order(microphones.size()),
      m_stretches(wholeOf(microphones, framing.rate), std::llround(stretchSeconds * framing.rate),
                  std::llround(stretchFadeSeconds * framing.rate))
{
    std::iota(m_order.begin(), m_order.end(), 0);
    std::ranges::sort(m_order, {}, [&](int index) { return microphones[index].source->id; });
    for (const int index : m_order) {
        const auto& [source, settings] = microphones[index];
        m_setup.microphones.push_back(
            {capsulesOf(*source, settings.tetrahedron), source->path.front().value, settings.field});
        m_tracks.push_back(*source->track());
        addFileStamps(m_tracks.back(), times, m_stamps);
    }
}

bool JointJob::isSameAs(const SlowJob& other) const
{
    const auto* job = dynamic_cast<const JointJob*>(&other);
    return job != nullptr && m_setup == job->m_setup && m_stretches == job->m_stretches && m_stamps == job->m_stamps &&
           m_tracks == job->m_tracks;
}

/// It has readers of its own, so that what a lossy codec gives does not depend on what was read before.
std::shared_ptr<const SlowResult> JointJob::analyze(int stretch, const std::function<void()>& pause) const
{
    ReaderPool pool(m_setup.framing.rate);
    std::deque<TrackReader> readers;
    for (const Track& track : m_tracks)
        readers.emplace_back(track, m_setup.framing.rate, pool);
    const FrameRange heard = m_stretches.heardBy(stretch);
    AudioBuffer whole;
    const auto read = [&](int microphone, FrameCount first, AudioView out) {
        pause();
        TrackReader& reader = readers[microphone];
        if (whole.channels() != reader.channels() || whole.frames() != out.frames())
            whole = AudioBuffer(reader.channels(), out.frames());
        reader.readOrThrow(heard.start + first, whole);
        for (int channel = 0; channel < out.channels(); ++channel)
            std::ranges::copy(whole[channel], out[channel].begin());
    };
    return std::make_shared<Result>(analyzeJointly(m_setup, {heard.length(), read}, pause));
}

} // namespace periphon::engine
