#pragma once

#include "engine/render/CompileContext.h"
#include "scene/model/Beams.h"

namespace periphon::engine {

/// One beamformer's signal, frame by frame, from its recording or from the scene's point sources.
class BeamTap {
public:
    /// Each owner steers a beam of its own. `plain` gives what an omnidirectional microphone would hear.
    BeamTap(const CompileContext& context, scene::SourceId owner, const scene::Source& beam, bool plain);

    /// Frame n spans the blocks n − 1 and n. When `aligned`, it holds the focus's sound as it was made, and as loud as
    /// at 1 m: the recording is read as much earlier as the sound took to arrive.
    dsp::Spectrum frame(BlockIndex index, const space::Vector3& focus, bool aligned, const Mix& mix) const;

    std::shared_ptr<const void> state() const;

private:
    struct State;
    struct Talker {
        std::shared_ptr<Feed> feed;
        scene::Trajectory path;
        scene::GainEnvelope gainKeyframes;
        std::vector<float> downmix;
        float send;

        float gainAt(double seconds) const { return base::faderGain(gainKeyframes.at(seconds)); }
    };

    void simulate(base::FrameCount start, const space::Vector3& focus, double advance, double seconds) const;
    void addRoom(base::FrameCount start, double seconds) const;

    dsp::Framing m_framing;
    scene::MicrophoneKind m_microphone;
    space::Vector3 m_position;
    scene::Settings m_settings;
    space::Rotation m_rotation;
    float m_gain;
    std::shared_ptr<Feed> m_feed;
    std::vector<Talker> m_talkers;
    std::shared_ptr<State> m_state;
};

} // namespace periphon::engine
