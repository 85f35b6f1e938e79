#pragma once

#include "dsp/filter/Decorrelator.h"
#include "dsp/filter/DelayLine.h"
#include "dsp/spectral/Framing.h"
#include "methods/room/RoomParameters.h"

#include <array>

namespace periphon::methods {

/// One channel of dense reverberation: all-pass diffusers into a feedback delay network of 16 lines with a Hadamard
/// matrix. It keeps a sound's power around 1 kHz, and instances with different seeds are unrelated.
class Reverberator {
public:
    Reverberator(const dsp::Framing& framing, unsigned seed);

    /// Replaces a block of a hop by its reverberation. The parameters may change between hops.
    void process(dsp::Samples samples, const dsp::Slice& block, const RoomParameters& parameters);
    void process(dsp::Samples hop, const RoomParameters& parameters)
    {
        process(hop, dsp::Slice::whole(m_framing.hop), parameters);
    }
    void reset();

private:
    static constexpr int lineCount = 16;

    struct Line {
        dsp::DelayLine memory;
        double share; // of the room's size
        float inputSign;
        float outputSign;
        int delay = 0;
        int previousDelay = 0;
        float feed = 0; // the loss filter: state = feed·input + pole·state
        float pole = 0;
        float state = 0;
    };

    void tune(const RoomParameters& parameters);
    void run(dsp::ConstSamples in, const dsp::Slice& part, dsp::Samples out);

    dsp::Framing m_framing;
    std::vector<dsp::Allpass> m_diffusers;
    std::vector<Line> m_lines;
    dsp::AudioBuffer m_work;
    float m_previousInputGain = 0;
    float m_inputGain = 0;
    dsp::Floats m_input;
};

} // namespace periphon::methods
