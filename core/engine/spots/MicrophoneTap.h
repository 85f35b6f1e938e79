#pragma once

#include "engine/voices/Voices.h"
#include "methods/room/Reverberator.h"
#include "methods/spot/SpotProcessor.h"

namespace periphon::engine {

/// Gives a spot the windows of one microphone, from its recording or from the scene's point sources.
class MicrophoneTap {
public:
    /// What a simulated microphone keeps from one window to the next.
    struct Simulation {
        /// Microphones that stand apart hear unrelated reverberation, so each has a reverberator with a seed of its
        /// own.
        Simulation(const dsp::Framing& framing, std::optional<unsigned> roomSeed);

        std::optional<methods::Reverberator> room;
        dsp::Floats reverberation;
        dsp::Floats talker;
        dsp::Floats gains;
    };

    /// With the target's option `original`, it is what an omnidirectional microphone would hear there.
    MicrophoneTap(const CompileContext& context, const VoiceRecipe::Member& microphone,
                  const std::vector<VoiceRecipe::Member>& talkers);

    const methods::SpotProcessor::Capsules& capsules() const { return m_capsules; }
    /// There is one if it is simulated and hears the room.
    std::optional<unsigned> roomSeed() const;

    /// Fills the window that ends with that hop, and says how to steer it at the focus. When `aligned`, the window
    /// holds the focus's sound as it was made, and as loud as at 1 m: it is read as much later as the sound took to
    /// arrive.
    methods::SpotProcessor::Beam read(dsp::HopIndex hop, const space::Vector3& focus, bool aligned,
                                      Simulation& simulation, dsp::AudioView window) const;

    /// Fills the view with a recorded microphone's channels from one of the renderer's frames on. Any other gives
    /// silence.
    void readRecorded(base::FrameCount from, dsp::AudioView out) const;
    /// Its fader's gain, times what makes a sound from that far as loud as at 1 m.
    float gainAt(double metres) const;
    /// It undoes the microphone's own response, and has no bins if that is flat.
    dsp::ConstSpectrum equalizer() const { return m_equalizer[0]; }

private:
    struct Talker {
        base::Shared<scene::Source> source;
        std::shared_ptr<Feed> feed;
        dsp::GainMatrix downmix;
        float send;
    };

    void addTalker(const Talker& talker, base::FrameCount from, float gain, Simulation& simulation,
                   dsp::Samples out) const;
    void simulate(dsp::HopIndex hop, const space::Vector3& focus, double advanceFrames, Simulation& simulation,
                  dsp::Samples window) const;

    dsp::Framing m_framing;
    TimeMap m_time;
    VoiceRecipe::Member m_microphone;
    space::Vector3 m_position;
    space::Rotation m_rotation;
    methods::SpotProcessor::Capsules m_capsules;
    dsp::Spectra m_equalizer{1, 0};
    std::shared_ptr<Feed> m_feed;
    std::vector<Talker> m_talkers;
};

} // namespace periphon::engine
