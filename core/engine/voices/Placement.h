#pragma once

#include "engine/render/CompileContext.h"

namespace periphon::engine {

/// Puts one signal at a place in the scene: panned, filtered for the ears or encoded, and sent to the room.
class Placement {
public:
    /// It starts afresh, fading in, when `signal` is another object than in the plan before.
    Placement(const CompileContext& context, int id, scene::Trajectory path, const scene::Settings& settings,
              const std::shared_ptr<const void>& signal);

    /// So many blocks of silence empty its delay and its filters.
    static int tailBlocks(const Target& target);

    void play(const dsp::AudioBuffer& signal, float gain, Mix& mix) const;
    const void* state() const { return m_state.get(); }

private:
    struct State;

    void send(const dsp::AudioBuffer& signal, const space::Vector3& direction, double distance, float gain,
              Mix& mix) const;

    const Target& m_target;
    scene::Trajectory m_path;
    space::Vector3 m_listener;
    space::Rotation m_head;
    float m_diffuseness;
    methods::DiracParameters::BetaRule m_betaRule;
    double m_roomSize;
    Route m_diffuse;
    Route m_send; // from AmbiX
    std::shared_ptr<State> m_state;
};

} // namespace periphon::engine
