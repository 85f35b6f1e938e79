#include "engine/spots/JointSpot.h"

#include "engine/spots/SpotReport.h"
#include "scene/model/Limits.h"

#include <numeric>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// The frame that ends with a hop is centred on the start of the hop before.
constexpr int hopsToCentre = HannTransform::windowHops / 2 - 1;

int latencyHopsOf(const JointProcessor::Setup& setup)
{
    return static_cast<int>(setup.framing.hopsFor(JointProcessor::timing(setup, {}).latencyFrames));
}

} // namespace

JointSpot::State::State(const JointProcessor::Setup& setup)
    : processor(setup), input(std::reduce(setup.channels.begin(), setup.channels.end()), setup.framing.hop),
      instantGains(latencyHopsOf(setup) + 1)
{
}

JointSpot::JointSpot(const CompileContext& context, const VoiceRecipe& recipe, std::shared_ptr<const JointJob> job)
    : m_job(std::move(job)), m_time(context.time), m_path(recipe.focus),
      m_floor(faderGain(recipe.own.settings.spot.floorDb)), m_latencyHops(latencyHopsOf(setup())),
      m_results(context.slowFeed(m_job, m_latencyHops, std::make_unique<SpotReport>(m_job, recipe)))
{
}

JointProcessor::Setup JointSpot::setup() const
{
    const JointSetup& joint = m_job->setup();
    // Talkers who are further off than this are not separated well, and are merely heard a little late. A fixed reach
    // lets the processor keep its state while the spot is dragged.
    const double reachMetres = std::min(limits::beamMetres, 2 * joint.spreadMetres() + 5);
    JointProcessor::Setup setup{joint.framing, {}, std::max(1, joint.framing.hopsIn(reachMetres / speedOfSound))};
    for (const PlacedMicrophone& microphone : joint.microphones)
        setup.channels.push_back(microphone.channels());
    return setup;
}

void JointSpot::feed(HopIndex hop, const std::vector<MicrophoneTap>& taps, State& state) const
{
    const Framing& framing = m_job->setup().framing;
    int firstChannel = 0;
    for (const int index : m_job->order()) {
        const int channels = SpotProcessor::channelsOf(taps[index].capsules());
        taps[index].readRecorded(framing.firstFrameOf(hop),
                                 AudioView(state.input).channelRange(firstChannel, channels));
        firstChannel += channels;
    }

    const FrameCount frame = m_time.sceneFrame(framing.firstFrameOf(hop - hopsToCentre));
    const Vector3 spot = m_path.atFrame(frame, framing.rate);
    const Stretches::Blend blend = m_results->stretches().blendAt(frame);
    std::array<JointProcessor::Pick, 2> picks;
    std::size_t count = 0;
    float ready = 0;
    float found = 0;
    for (const auto& [stretch, share] :
         {std::pair(blend.stretch, 1 - blend.nextShare), {blend.stretch + 1, blend.nextShare}}) {
        const SlowResult* result = share > 0 ? (*m_results)[stretch] : nullptr;
        if (result == nullptr || !JointJob::filtersOf(*result).isSeparated())
            continue;
        ready += share;
        const JointFilters& filters = JointJob::filtersOf(*result);
        if (const JointFilters::Choice choice = filters.choose(m_job->setup(), spot); choice.talker != nullptr) {
            picks[count] = pickOf(filters, *choice.talker, spot, taps);
            picks[count++].gain *= share * choice.gain;
            found += share * choice.gain;
        }
    }

    const float faded = state.fade.step(ready, framing);
    for (JointProcessor::Pick& pick : picks)
        pick.gain *= faded;
    state.processor.process(state.input, {std::span(picks).first(count)});
    state.instantGains[placeInRing(hop - hopsToCentre, state.instantGains.size())] =
        1 - state.fade.readiness() + faded * (ready - found) * m_floor;
}

std::pair<float, float> JointSpot::instantGains(HopIndex fed, const State& state) const
{
    const auto at = [&](HopIndex hop) { return state.instantGains[placeInRing(hop, state.instantGains.size())]; };
    return {at(fed - m_latencyHops), at(fed - m_latencyHops + 1)};
}

/// As the instant methods do, it gives the sound as it was made, and as loud as at 1 m. Its time comes from the first
/// microphone where that is known, so that it stays the same when another is nearest in the next stretch.
JointProcessor::Pick JointSpot::pickOf(const JointFilters& filters, const FoundTalker& talker, const Vector3& spot,
                                       const std::vector<MicrophoneTap>& taps) const
{
    const JointSetup& joint = m_job->setup();
    const auto metresTo = [&](int microphone) { return (spot - joint.microphones[microphone].position).length(); };
    const double advanceFrames =
        metresTo(talker.framesToFirst ? 0 : talker.microphone) / speedOfSound * joint.framing.rate -
        talker.framesToFirst.value_or(0);
    const MicrophoneTap& tap = taps[m_job->order()[talker.microphone]];
    return {&filters, &talker, tap.gainAt(metresTo(talker.microphone)), advanceFrames, tap.equalizer()};
}

} // namespace periphon::engine
