#pragma once

#include "engine/slow/SlowFade.h"
#include "engine/spots/JointJob.h"
#include "engine/spots/MicrophoneTap.h"
#include "methods/spot/joint/JointProcessor.h"

namespace periphon::engine {

/// The part of a spot's voice that plays the talker at the spot from slow analysis, and says how much of the instant
/// method must stand in for that.
class JointSpot {
public:
    struct State {
        explicit State(const methods::JointProcessor::Setup& setup);

        methods::JointProcessor processor;
        dsp::AudioBuffer input;
        SlowFade fade;
        dsp::Floats instantGains; ///< a ring, for the hops that are on their way through the processor
    };

    JointSpot(const CompileContext& context, const VoiceRecipe& recipe, std::shared_ptr<const JointJob> job);

    methods::JointProcessor::Setup setup() const;
    int latencyHops() const { return m_latencyHops; }

    /// Feeds the processor that hop. The taps are those of the recipe's microphones.
    void feed(dsp::HopIndex hop, const std::vector<MicrophoneTap>& taps, State& state) const;
    /// The instant method's gains at the start and the end of the hop that the processor gave when it was fed that one.
    std::pair<float, float> instantGains(dsp::HopIndex fed, const State& state) const;

private:
    methods::JointProcessor::Pick pickOf(const methods::JointFilters& filters, const methods::FoundTalker& talker,
                                         const space::Vector3& spot, const std::vector<MicrophoneTap>& taps) const;

    std::shared_ptr<const JointJob> m_job;
    TimeMap m_time;
    scene::Trajectory m_path;
    float m_floor;
    int m_latencyHops;
    std::shared_ptr<SlowFeed> m_results;
};

} // namespace periphon::engine
