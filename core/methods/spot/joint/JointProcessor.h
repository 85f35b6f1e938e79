#pragma once

#include "methods/spot/joint/JointFilters.h"

namespace periphon::methods {

/// Plays talkers through the filters that analyzeJointly() has found. Its input is a hop of all microphones' channels.
class JointProcessor {
public:
    struct Setup {
        dsp::Framing framing;
        std::vector<int> channels; ///< of each microphone
        int mostAdvanceHops = 0;

        bool operator==(const Setup&) const = default;
    };

    /// One of the talkers that are added up. The frames overlap, so any change of them is faded over a window.
    struct Pick {
        const JointFilters* filters = nullptr;
        const FoundTalker* talker = nullptr;
        float gain = 1;
        double advanceFrames = 0;          ///< It plays this much earlier than its microphone heard it.
        dsp::ConstSpectrum equalizer = {}; ///< of that microphone, as SpotProcessor::Beam has it
    };

    struct Parameters {
        std::span<const Pick> picks = {};
    };

    static constexpr int outputCount = 1;

    explicit JointProcessor(const Setup& setup);
    static Timing timing(const Setup& setup, const Parameters& parameters);

    void process(const dsp::AudioBuffer& in, const Parameters& parameters);
    const dsp::AudioBuffer& output(int /*index*/ = 0) const { return m_output; }
    void reset();

private:
    void filter(const Pick& pick);
    void addHisses(const FoundTalker& talker);
    const dsp::Spectra& frameAt(int lag) const;

    Setup m_setup;
    int m_separatedBins;
    dsp::HannTransform m_transform;
    dsp::AudioBuffer m_windows;
    std::vector<dsp::Spectra> m_frames; // a ring
    dsp::HopIndex m_hop = dsp::hopZero;
    dsp::Spectra m_talker;
    dsp::Spectra m_beam;
    dsp::Floats m_overlap;
    dsp::AudioBuffer m_output;
};

static_assert(Processor<JointProcessor>);

} // namespace periphon::methods
