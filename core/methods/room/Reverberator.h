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

    /// Replaces a block by its reverberation. The parameters may change between blocks.
    void process(dsp::Samples block, const RoomParameters& parameters);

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
    void run(dsp::ConstSamples in, float fadeFrom, float fadeTo, dsp::Samples out);

    dsp::Framing m_framing;
    std::vector<dsp::Allpass> m_diffusers;
    std::vector<Line> m_lines;
    dsp::AudioBuffer m_work;
    float m_inputGain = 0;
    dsp::Floats m_input;
};

} // namespace periphon::methods
