#pragma once

#include "dsp/spectral/Resynthesis.h"
#include "methods/Processor.h"
#include "methods/split/Splitter.h"

namespace periphon::methods {

/// Splits a bed, and gives it back with its direct sound and its ambience on faders of their own. Only the change that
/// the faders make passes the transform, so at 0 dB the output is the input to the bit.
class SplitProcessor {
public:
    struct Setup {
        dsp::Framing framing;
        space::Layout layout;
        SplitParameters::Groups groups = SplitParameters::Groups::All;
        SplitParameters::Average average = SplitParameters::Average::Recursive;

        /// What a Splitter with this setup is made from.
        SplitParameters fixedParameters() const { return {.average = average, .groups = groups}; }
        bool operator==(const Setup&) const = default;
    };

    struct Parameters {
        SplitParameters split = {};
        float directGain = 1;
        float ambientGain = 1;
        const dsp::Spectra* reverberation = nullptr; ///< See Splitter::process().
    };

    static constexpr int outputCount = 1;

    explicit SplitProcessor(const Setup& setup);
    static Timing timing(const Setup& setup, const Parameters& parameters);

    void process(const dsp::AudioBuffer& in, const Parameters& parameters) { process(in, analyze(in), parameters); }
    const dsp::AudioBuffer& output(int /*index*/ = 0) const
    {
        return m_framesOfChange > 0 ? m_change.block() : m_delayed;
    }
    void reset();

    /// The two steps of process(), for a chain that has the frame already or needs it too. The frame spans the hop
    /// before and this one.
    const dsp::Spectra& analyze(const dsp::AudioBuffer& in);
    void process(const dsp::AudioBuffer& in, const dsp::Spectra& frame, const Parameters& parameters);
    const Splitter& splitter() const { return m_splitter; }

private:
    dsp::StftAnalyzer m_analyzer;
    Splitter m_splitter;
    dsp::Spectra m_frame;
    dsp::Spectra m_changeFrame;
    dsp::Resynthesis m_change;
    int m_framesOfChange = 0; // how many more spectral frames must be synthesised, counting the latest
    dsp::AudioBuffer m_latest;
    dsp::AudioBuffer m_delayed;
};

static_assert(Processor<SplitProcessor>);

} // namespace periphon::methods
