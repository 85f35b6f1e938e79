#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Bands.h"

#include <array>
#include <cstdint>

/// A parametric stream is z1 = l + c and z2 = r + c, where l = L + Ls, r = R + Rs and c = (C + LFE)/√2, with cues that
/// tell how to take them apart again.
namespace periphon::methods {

/// In the order of 5.1.
enum StreamChannel { FrontLeft, FrontRight, FrontCentre, LowFrequency, BackLeft, BackRight, StreamChannels };

inline constexpr int framesPerCueSet = 2;
inline constexpr int lfeBands = 3;

inline dsp::Bands cueBands(const dsp::Framing& framing)
{
    return {framing, 28, 2};
}

inline int cueSetBytes(int bands)
{
    return 4 * bands + lfeBands;
}

/// How the power of a sum is shared between two channels, in equal steps of the angle whose tangent is their ratio.
struct PowerRatio {
    static constexpr int steps = 32;

    static PowerRatio of(float firstPower, float secondPower);
    float first() const;
    float second() const { return PowerRatio{steps - 1 - step}.first(); }

    int step = 0;
};

/// One band's cues, as they are after quantisation.
struct Cues {
    std::array<PowerRatio, 2> sides;  ///< front and surround, on the left and on the right: the level difference
    std::array<float, 2> coherence{}; ///< of the same
    float alpha = 0;                  ///< ĉ = α·z1 + β·z2 (20)
    float beta = 0;
    float kept = 1;    ///< ρ: the amplitude that the prediction keeps of l, r and c together
    PowerRatio centre; ///< C and LFE

    /// The power of a side's sum against that of its two channels.
    float sumPower(int side) const;
};

/// Values out of range are brought into it.
void packCues(const std::vector<Cues>& cues, std::span<std::uint8_t> bytes);

/// Bands beyond those that the bytes hold repeat the last. With no bytes, the downmix plays in front as it is.
void unpackCues(std::span<const std::uint8_t> bytes, std::vector<Cues>& cues);

/// The bins of one band.
dsp::ConstSpectrum bandOf(dsp::ConstSpectrum spectrum, const dsp::Bands& bands, int band);
dsp::Spectrum bandOf(dsp::Spectrum spectrum, const dsp::Bands& bands, int band);

/// Σ Re(a·conj(b))
float realProduct(dsp::ConstSpectrum a, dsp::ConstSpectrum b);

} // namespace periphon::methods
