#include "dsp/simd/Kernels.h"
#include "engine/spots/JointSpot.h"
#include "engine/voices/Voice.h"

namespace periphon::engine {

using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

class SpotVoice : public Voice {
public:
    SpotVoice(const CompileContext& context, const VoiceRecipe& recipe)
        : Voice(context, recipe), m_isSpot(source().spot() != nullptr), m_time(context.time), m_focus(recipe.focus),
          m_parameters(recipe.own.settings.spot)
    {
        Rig::Setup setup{{target().framing, {}}, {}};
        for (const VoiceRecipe::Member& microphone : recipe.microphones) {
            const MicrophoneTap& tap = m_taps.emplace_back(context, microphone, recipe.talkers);
            setup.spot.microphones.push_back(tap.capsules());
            setup.roomSeeds.push_back(tap.roomSeed());
            setup.ids.push_back(microphone.source->id);
            if (target().options.original) // it is compared with its first microphone alone
                break;
        }
        if (!m_isSpot) // a microphone's fader has acted on its beam already
            gain = 1;
        if (std::shared_ptr job = target().options.original ? nullptr : JointJob::of(recipe, target().framing))
            setup.joint = m_joint.emplace(context, recipe, std::move(job)).setup();
        setTiming(m_joint ? JointProcessor::timing(*setup.joint, {}) : SpotProcessor::timing(setup.spot, {}));
        place(placementFor(context, recipe));
        m_rig = &keepState<Rig>(context, setup);
    }

private:
    /// The processor with what it takes to feed it.
    struct Rig {
        struct Setup {
            SpotProcessor::Setup spot;
            std::vector<std::optional<unsigned>> roomSeeds;
            std::vector<SourceId> ids = {}; ///< What has been learnt of one microphone is of no use for another.
            std::optional<JointProcessor::Setup> joint = {};

            bool operator==(const Setup&) const = default;
        };

        explicit Rig(const Setup& setup) : processor(setup.spot), beams(setup.roomSeeds.size())
        {
            int channels = 0;
            for (const SpotProcessor::Capsules& capsules : setup.spot.microphones)
                channels += SpotProcessor::channelsOf(capsules);
            windows = AudioBuffer(channels, setup.spot.framing.size());
            for (const std::optional<unsigned>& seed : setup.roomSeeds)
                simulations.emplace_back(setup.spot.framing, seed);
            if (setup.joint) {
                joint.emplace(*setup.joint);
                sum = AudioBuffer(1, setup.spot.framing.hop);
            }
        }

        SpotProcessor processor;
        std::vector<SpotProcessor::Beam> beams;
        AudioBuffer windows;
        std::vector<MicrophoneTap::Simulation> simulations;
        std::optional<JointSpot::State> joint;
        AudioBuffer sum;                     ///< of the joint method and the instant one that stands in for it
        std::optional<HopIndex> nextInstant; ///< the hop that the instant method must be fed next to carry on
    };

    /// A soloed microphone, and a soloed spot in mono, are wanted as they are: with no loss by distance, and no room.
    Placement placementFor(const CompileContext& context, const VoiceRecipe& recipe) const
    {
        if (m_isSpot && !(source().solo && target().outputChannels() == 1))
            return {context, source().path, recipe.listener, recipe.own.settings};
        const Vector3& listener = recipe.listener.position;
        return {
            context, {{0, listener + (source().path.front().value - listener).unit()}}, recipe.listener, Settings{}};
    }

    void feed(HopIndex hop) const override
    {
        if (!m_joint)
            return feedInstant(hop);
        m_joint->feed(hop, m_taps, *m_rig->joint);
        copy(m_rig->joint->processor.output()[0], m_rig->sum[0]);
        const auto [from, to] = m_joint->instantGains(hop, *m_rig->joint);
        if (from == 0 && to == 0)
            return;
        // The instant method is one hop late, and rests while it is not heard.
        const HopIndex due = hop - m_joint->latencyHops() + 1;
        if (std::exchange(m_rig->nextInstant, due + 1) != due) {
            m_rig->processor.reset();
            feedInstant(due - 1);
        }
        feedInstant(due);
        addRamped(m_rig->processor.output()[0], from, to, RampShape::Straight, m_rig->sum[0]);
    }

    void feedInstant(HopIndex hop) const
    {
        const Framing& framing = target().framing;
        const Vector3 focus = m_focus.atFrame(m_time.sceneFrame(framing.firstFrameOf(hop)), framing.rate);
        int firstChannel = 0;
        for (std::size_t index = 0; index < m_taps.size(); ++index) {
            const int channels = SpotProcessor::channelsOf(m_taps[index].capsules());
            m_rig->beams[index] = m_taps[index].read(hop, focus, m_isSpot, m_rig->simulations[index],
                                                     AudioView(m_rig->windows).channelRange(firstChannel, channels));
            firstChannel += channels;
        }
        m_rig->processor.process(m_rig->windows, {m_parameters, m_rig->beams});
    }

    const AudioBuffer& signal(int index) const override
    {
        return m_joint ? m_rig->sum : m_rig->processor.output(index);
    }

    bool m_isSpot;
    TimeMap m_time;
    Trajectory m_focus;
    SpotParameters m_parameters;
    std::vector<MicrophoneTap> m_taps;
    std::optional<JointSpot> m_joint;
    Rig* m_rig;
};

} // namespace

SharedPart spotVoice(const CompileContext& context, const VoiceRecipe& recipe)
{
    return std::make_shared<SpotVoice>(context, recipe);
}

} // namespace periphon::engine
