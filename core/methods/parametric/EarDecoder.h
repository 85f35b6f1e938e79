#pragma once

#include "dsp/filter/Convolver.h"
#include "dsp/spectral/Stft.h"
#include "methods/parametric/MergedFilters.h"

#include <optional>

namespace periphon {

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
    EarDecoder(const Framing& framing, int partitions);

    /// Takes the frame of z1, z2 and perhaps the residual. The set of the call before must still be alive.
    void process(const Spectra& stream, std::span<const std::uint8_t> cueBytes, const HrtfSet& set,
                 const StreamDirections& directions, const ParametricParameters& parameters);

    /// The early sound at the ears, in the hop that this frame completes.
    const AudioBuffer& early() const { return m_early; }

    /// Adds the late sound of that hop, at a gain that is ramped over it.
    void addLate(float fromGain, float toGain, Fft& fft, ConvolverOutput& ears);

    const std::vector<Cues>& cues() const { return m_cues; }
    const Bands& bands() const { return m_bands; }

private:
    void design(bool hasResidual);
    void measureTails();
    float tailGain(int side, int band) const;

    Bands m_bands;
    bool m_hasTails = false;
    MergedFilters m_merged;
    const HrtfSet* m_set = nullptr;
    StreamDirections m_directions;
    ParametricParameters m_parameters;
    std::vector<std::uint8_t> m_bytes;
    std::vector<Cues> m_cues;
    std::array<Spectra, earCount> m_sumFilters; // b1, b2 and b3
    std::array<Spectra, earCount> m_filters;    // for z1, z2 and the residual
    Spectra m_frame;
    StftSynthesizer m_earlySynthesizer;
    AudioBuffer m_early;

    std::array<const Spectra*, StreamChannels> m_measuredTails{};
    AudioBuffer m_tailEnergies; // for each channel and band
    AudioBuffer m_tailGains;    // for each side and bin
    Floats m_work;
    StftSynthesizer m_tailSynthesizer;
    AudioBuffer m_tailInput;
    std::vector<ConvolverInput> m_tails;
    std::array<std::array<const Spectra*, earCount>, 2> m_playedTails{};
};

} // namespace periphon
