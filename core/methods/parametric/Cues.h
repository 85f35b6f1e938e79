#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Bands.h"

#include <array>
#include <cstdint>

/// A parametric stream is z1 = l + c and z2 = r + c, where l = L + Ls, r = R + Rs and c = (C + LFE)/√2, with cues that
/// tell how to take them apart again.
namespace periphon::methods {

/// The channels that a stream is made from, in the order of 5.1.
enum StreamChannel { FrontLeft, FrontRight, FrontCentre, LowFrequency, BackLeft, BackRight, StreamChannels };

// These numbers and the bands are part of the stream format, so they cannot change.
inline constexpr int framesPerCueSet = 2;
inline constexpr int cueBytesPerBand = 4;
inline constexpr int lfeBands = 3; ///< Only the lowest bands tell C from LFE, with one more byte each.

inline dsp::Bands cueBands(const dsp::Framing& framing)
{
    constexpr int count = 28;
    constexpr int fewestBins = 2;
    return {framing, count, fewestBins};
}

inline int cueSetBytes(int bands)
{
    return cueBytesPerBand * bands + lfeBands;
}

/// How the power of a sum is shared between two channels, in equal steps of the angle whose tangent is their ratio.
struct PowerRatio {
    static constexpr int steps = 32;

    static PowerRatio of(float firstPower, float secondPower);

    /// These are the two channels' amplitudes. Their squares sum to 1.
    float first() const;
    float second() const { return PowerRatio{steps - 1 - step}.first(); }

    int step = 0;
};

/// One band's cues, as they are after quantisation.
struct Cues {
    std::array<PowerRatio, 2> sides;  ///< How front and surround share the left side, and the right.
    std::array<float, 2> coherence{}; ///< The correlation of front and surround on each side.
    float alpha = 0;                  ///< ĉ = α·z1 + β·z2 (20)
    float beta = 0;
    float kept = 1;    ///< This is ρ, the amplitude that the prediction keeps of l, r and c together.
    PowerRatio centre; ///< How C and LFE share the centre.

    /// Returns the power of the sum of a side's front and surround, relative to the sum of their powers.
    float sumPower(int side) const;
};

/// Quantises the cues into bytes. A value beyond the range of its field is stored as the nearest one within it.
void packCues(const std::vector<Cues>& cues, std::span<std::uint8_t> bytes);

/// If the bytes hold too few bands, the last one is repeated. With no bytes, the downmix plays in front as it is.
void unpackCues(std::span<const std::uint8_t> bytes, std::vector<Cues>& cues);

/// Returns the bins of one band.
dsp::ConstSpectrum bandOf(dsp::ConstSpectrum spectrum, const dsp::Bands& bands, int band);
dsp::Spectrum bandOf(dsp::Spectrum spectrum, const dsp::Bands& bands, int band);

/// Returns Σ Re(a·conj(b)) over all bins.
float realProduct(dsp::ConstSpectrum a, dsp::ConstSpectrum b);

} // namespace periphon::methods
