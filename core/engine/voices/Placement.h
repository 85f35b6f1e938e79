#pragma once

#include "dsp/filter/DelayLine.h"
#include "engine/render/CompileContext.h"
#include "engine/voices/PathSteps.h"

namespace periphon::engine {

/// Puts one signal at a place in the scene: panned, filtered for the ears or encoded, and sent to the room.
class Placement {
public:
    struct Shape {
        dsp::Framing framing;
        int blockFrames = 0;
        int pannedChannels = 0;
        Route::Shape diffuse;
        std::shared_ptr<const space::HrtfSet> head; ///< It is there if the signal is filtered for the ears by itself.
        bool hasRoom = false;

        bool operator==(const Shape&) const = default;
    };

    struct State {
        explicit State(const Shape& shape);

        PathSteps steps;
        dsp::GainMatrix pannedGains;
        dsp::GainMatrix unity = dsp::GainMatrix::identity(1);
        dsp::RampedMixer direct;
        dsp::RampedMixer diffuse;
        std::optional<methods::EarRenderer> ears;
        dsp::AudioBuffer block;
        std::optional<dsp::DelayLine> sendDelay;
        std::optional<HopRamp<int>> sendDelayFrames;
        dsp::GainMatrix sendGains;
        dsp::RampedMixer send;
    };

    Placement(const CompileContext& context, scene::Trajectory path, const scene::Listener& listener,
              const scene::Settings& settings);

    Shape shape() const;
    /// How long its delay and its filters sound on after the signal has ended.
    base::FrameCount tailFrames() const;

    /// Comes before the first block of each hop. After an edit, the source glides over the hop to where it is now.
    void startHop(float gain, bool edited, State& state, const Mix& mix) const;
    void play(dsp::ConstAudioView block, float gain, State& state, Mix& mix) const;
    void prepareNextHop(State& state, Mix& mix) const;
    /// Shows a hop whose mean square, with the gain, is that power.
    void meter(float power, State& state, Mix& mix) const;

private:
    space::Vector3 offsetAtEndOf(dsp::HopIndex hop) const;
    space::Vector3 heardFrom(const space::Vector3& offset) const { return m_head.undo(offset.unit()); }
    void aimAt(const PathSteps::Step& step, float level, bool jump, State& state) const;
    void aimSend(float level, State& state, const Mix& mix) const;
    void filterForEars(State& state, Mix& mix) const;

    std::shared_ptr<const Target> m_target;
    TimeMap m_time;
    scene::Trajectory m_path;
    space::Vector3 m_listener;
    space::Rotation m_head;
    float m_diffuseness;
    methods::DiracParameters::BetaRule m_betaRule;
    double m_roomMetres;
    Route m_diffuse;
    Route m_send; // from AmbiX
};

} // namespace periphon::engine
