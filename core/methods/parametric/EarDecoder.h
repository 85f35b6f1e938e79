#pragma once

#include "dsp/filter/Convolver.h"
#include "dsp/spectral/Stft.h"
#include "methods/Processor.h"
#include "methods/parametric/MergedFilters.h"

#include <optional>

namespace periphon::methods {

/// ‖b1‖², ‖b2‖², ‖b3‖² and ‖b1 + b2 − b3‖² in one band, for one ear or summed over both.
struct FilterEnergies {
    float left = 0;
    float right = 0;
    float centre = 0;
    float residual = 0;
};

/// The gain (27) that restores the energy (26) which the prediction loses of (25). It is 1 where α and β cannot come
/// from three unrelated signals. Related ones lose less than that model says; given the ρ that the encoder measured, no
/// more is restored than was lost, and nothing at ρ = 1.
float compensationGain(float alpha, float beta, const FilterEnergies& energies, float limit,
                       std::optional<float> kept = {});

/// From a parametric stream straight to the ears, by two filters for each, without ever forming five channels.
///
/// The first 16 ms of the responses are merged and follow the cues exactly. The rest of a room response is diffuse, so
/// each downmix channel passes the tail of its side's front loudspeaker, at the level that all five tails would have.
class EarDecoder {
public:
    struct Setup {
        dsp::Framing framing;
        int channels = 2;                     ///< z1, z2 and perhaps the residual
        const space::HrtfSet* head = nullptr; ///< It must outlive the decoder.

        bool operator==(const Setup&) const = default;
    };

    struct Parameters {
        ParametricParameters parametric = {};
        StreamDirections directions = {};
        std::span<const std::uint8_t> cueRecord = {}; ///< for the frame that ends with this hop
    };

    /// The sound at the ears, and z1 and z2 in step with it.
    enum Output { Ears, Downmix };
    static constexpr int outputCount = 2;

    explicit EarDecoder(const Setup& setup);
    static Timing timing(const Setup& setup, const Parameters& parameters);

    void process(const dsp::AudioBuffer& in, const Parameters& parameters);
    const dsp::AudioBuffer& output(int index) const { return index == Ears ? m_ears : m_downmix; }
    void reset();

    /// The mean square that each channel of 5.1 would have in the latest frame.
    std::array<float, StreamChannels> channelPowers();

private:
    void design(bool hasResidual);
    void measureTails();
    void addTails();
    float tailGain(int side, int band) const;

    dsp::Bands m_bands;
    dsp::StftAnalyzer m_analyzer;
    dsp::Spectra m_stream;
    bool m_hasTails = false;
    MergedFilters m_merged;
    const space::HrtfSet* m_head;
    bool m_started = false;
    StreamDirections m_directions;
    ParametricParameters m_parameters;
    std::vector<std::uint8_t> m_bytes;
    std::vector<Cues> m_cues;
    std::array<dsp::Spectra, space::earCount> m_sumFilters; // b1, b2 and b3
    std::array<dsp::Spectra, space::earCount> m_filters;    // for z1, z2 and the residual
    dsp::Spectra m_frame;
    dsp::StftSynthesizer m_earlySynthesizer;
    dsp::AudioBuffer m_ears;
    dsp::AudioBuffer m_downmix;
    dsp::AudioBuffer m_nextDownmix;
    dsp::Spectra m_sums;

    std::array<const dsp::Spectra*, StreamChannels> m_measuredTails{};
    dsp::AudioBuffer m_tailEnergies; // for each channel and band
    dsp::AudioBuffer m_tailGains;    // for each side and bin
    dsp::Floats m_work;
    dsp::StftSynthesizer m_tailSynthesizer;
    dsp::AudioBuffer m_tailInput;
    std::vector<dsp::ConvolverInput> m_tails;
    dsp::Fft m_fft;
    dsp::ConvolverOutput m_tailSums;
    std::array<std::array<const dsp::Spectra*, space::earCount>, 2> m_playedTails{};
};

static_assert(Processor<EarDecoder>);

} // namespace periphon::methods
