#pragma once

#include "dsp/filter/TwoStageConvolver.h"
#include "dsp/spectral/Framing.h"
#include "methods/Processor.h"
#include "methods/room/RoomInput.h"

namespace periphon::methods {

/// The room as one line of echoes, each from a direction of its own (EP 2 311 026, figures 4d, 5 and 6). It takes the
/// room's input in blocks, and gives AmbiX.
class EchoProcessor {
public:
    struct Setup {
        dsp::Framing framing;
        int blockFrames = 0;

        dsp::BlockSizes sizes() const { return {blockFrames, framing.hop}; }
        bool operator==(const Setup&) const = default;
    };

    /// An AmbiX impulse response, ready to be convolved with.
    class Response {
    public:
        Response(const Setup& setup, const dsp::AudioBuffer& ambix);
        Response(const Response&) = delete;
        Response& operator=(const Response&) = delete;

        base::FrameCount frames() const { return m_frames; }
        const dsp::TwoStageFilter& operator[](int component) const { return m_filters[component]; }

    private:
        base::FrameCount m_frames;
        std::array<dsp::Spectra, space::fieldChannels> m_partitions;
        std::vector<dsp::TwoStageFilter> m_filters;
    };

    struct Parameters {
        /// It may change from one hop to the next. The old one must then live until the end of that hop.
        const Response* response = nullptr;
        dsp::Slice block = {};
    };

    static constexpr int outputCount = 1;

    explicit EchoProcessor(const Setup& setup);
    static Timing timing(const Setup& setup, const Parameters& parameters);

    void process(const dsp::AudioBuffer& in, const Parameters& parameters);
    const dsp::AudioBuffer& output(int /*index*/ = 0) const { return m_field; }
    void reset();

private:
    dsp::TwoStageTransforms m_transforms;
    dsp::TwoStageInput m_input;
    dsp::TwoStageOutput m_sums;
    const Response* m_current = nullptr;
    const Response* m_fadingOut = nullptr;
    dsp::AudioBuffer m_field;
};

static_assert(Processor<EchoProcessor>);

} // namespace periphon::methods
