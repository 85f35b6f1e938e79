#pragma once

#include "dsp/buffer/Spectra.h"

/// The loops over many long rows that statistics of several channels spend their time in, for every InstructionSet.
namespace periphon::dsp {

/// dotEach() takes rows whose length is a multiple of this.
inline constexpr int rowMultiple = 16;

/// out[i·b.size() + j] = Σ a[i][n]·b[j][n], over the length of the rows of `a`.
void dotEach(std::span<const ConstSamples> a, std::span<const ConstSamples> b, Samples out);

/// out = a·conj(b)
void multiplyConjugate(ConstSpectrum a, ConstSpectrum b, Spectrum out);

/// out = Σ gains[i]·rows[i]
void mixRows(const AudioBuffer& rows, ConstSamples gains, Samples out);
/// out += Σ gains[i]·rows[first + i]
void addRows(const Spectra& rows, int first, std::span<const Complex> gains, Spectrum out);

} // namespace periphon::dsp
