#pragma once

#include "engine/render/CompileContext.h"
#include "scene/model/Beams.h"

namespace periphon {

/// One beamformer's signal, frame by frame, from its recording or from the scene's point sources.
class BeamTap {
public:
    /// Each owner steers a beam of its own. `plain` gives what an omnidirectional microphone would hear.
    BeamTap(const Compiler& compiler, SourceId owner, const Source& beam, bool plain);

    /// Frame n spans the blocks n − 1 and n. When `aligned`, it holds the focus's sound as it was made, and as loud as
    /// at 1 m: the recording is read as much earlier as the sound took to arrive.
    Spectrum frame(BlockIndex index, const Vector3& focus, bool aligned, const Mix& mix) const;

    std::shared_ptr<const void> state() const;

private:
    struct State;
    struct Talker {
        std::shared_ptr<Feed> feed;
        std::vector<Keyframe> path;
        std::vector<GainKeyframe> gainKeyframes;
        std::vector<float> downmix;
        float send;

        float gainAt(double seconds) const { return faderGain(gainDbAt(gainKeyframes, seconds)); }
    };

    void simulate(FrameCount start, const Vector3& focus, double advance, double seconds) const;
    void addRoom(FrameCount start, double seconds) const;

    Framing m_framing;
    Microphone m_microphone;
    Vector3 m_position;
    Settings m_settings;
    Rotation m_rotation;
    float m_gain;
    std::shared_ptr<Feed> m_feed;
    std::vector<Talker> m_talkers;
    std::shared_ptr<State> m_state;
};

} // namespace periphon
