#pragma once

#include "dsp/spectral/Resynthesis.h"
#include "methods/Processor.h"

#include <array>
#include <optional>

namespace periphon::methods {

/// Gives a bed back with its dialogue and its background on faders. The background is the input less the dialogue, so
/// at 0 dB the two sum to the input.
class DialogueProcessor {
public:
    struct Setup {
        dsp::Framing framing;
        int channels = 0;

        bool operator==(const Setup&) const = default;
    };

    struct Parameters {
        float dialogueGain = 1;
        float backgroundGain = 1;
        /// The dialogue in the frame that analyze() gives for the same input, or null if there is none.
        const dsp::Spectra* found = nullptr;
    };

    enum Output { Both, Dialogue, Background };
    static constexpr int outputCount = 3;

    explicit DialogueProcessor(const Setup& setup);
    static Timing timing(const Setup& setup, const Parameters& parameters);

    /// The frame that spans the hop before and this one.
    const dsp::Spectra& analyze(const dsp::AudioBuffer& in);
    void process(const dsp::AudioBuffer& in, const Parameters& parameters);
    const dsp::AudioBuffer& output(int index) const { return m_outputs[index]; }
    void reset();

    /// The dialogue's power in each bin before its fader, in the frame that ends with the outputs' hop.
    dsp::ConstSamples dialoguePower() const { return m_duePower; }

private:
    dsp::StftAnalyzer m_analyzer;
    dsp::Spectra m_frame;
    dsp::Spectra m_silence;
    dsp::Resynthesis m_dialogue;
    dsp::AudioBuffer m_latest;
    dsp::Floats m_latestPower;
    dsp::Floats m_duePower;
    std::optional<Parameters> m_before; // The faders glide from there.
    std::array<dsp::AudioBuffer, outputCount> m_outputs;
};

static_assert(Processor<DialogueProcessor>);

} // namespace periphon::methods
