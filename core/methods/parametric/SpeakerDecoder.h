#pragma once

#include "dsp/filter/Decorrelator.h"
#include "dsp/spectral/Stft.h"
#include "methods/Processor.h"
#include "methods/parametric/Cues.h"

namespace periphon::methods {

/// Makes 5.1 of a parametric stream.
class SpeakerDecoder {
public:
    struct Setup {
        dsp::Framing framing;
        int channels = 2; ///< z1, z2 and perhaps the residual

        bool operator==(const Setup&) const = default;
    };

    struct Parameters {
        bool restoresLoss = true;                     ///< whether a stream that has no residual is raised by 1/ρ
        std::span<const std::uint8_t> cueRecord = {}; ///< for the frame that ends with this hop
    };

    static constexpr int outputCount = 1;

    explicit SpeakerDecoder(const Setup& setup);
    static Timing timing(const Setup& setup, const Parameters& parameters);

    void process(const dsp::AudioBuffer& in, const Parameters& parameters);
    const dsp::AudioBuffer& output(int /*index*/ = 0) const { return m_speakers; }
    void reset();

private:
    dsp::Bands m_bands;
    dsp::StftAnalyzer m_analyzer;
    dsp::Spectra m_stream;
    std::vector<Cues> m_cues;
    dsp::Spectra m_sums; // l, r and c
    dsp::Spectra m_channels;
    dsp::Spectra m_differences;
    dsp::StftSynthesizer m_channelSynthesizer;
    dsp::StftSynthesizer m_differenceSynthesizer;
    dsp::AudioBuffer m_unrelated;
    dsp::Decorrelator m_decorrelator;
    dsp::AudioBuffer m_speakers;
};

static_assert(Processor<SpeakerDecoder>);

/// l̂, r̂ and ĉ (20), with the residual if the stream has one (29).
void predictSums(const dsp::Spectra& stream, const std::vector<Cues>& cues, const dsp::Bands& bands,
                 dsp::Spectra& sums);

} // namespace periphon::methods
