#pragma once

#include "dsp/buffer/Slice.h"
#include "dsp/buffer/Spectra.h"

#include <cstdint>

/// The loops that most processing time is spent in, for every InstructionSet. The output sets the length; it may be
/// one of the inputs.
namespace periphon::dsp {

void clear(Samples out);
void copy(ConstSamples in, Samples out);
void scale(ConstSamples in, float gain, Samples out);
void addScaled(ConstSamples in, float gain, Samples out);
void multiply(ConstSamples a, ConstSamples b, Samples out);

/// out = a·b + c
void multiplyAdd(ConstSamples a, ConstSamples b, ConstSamples c, Samples out);

/// A straight ramp joins the next one without a ripple, which suits steady motion.
/// An eased one starts and ends flat, so that even a jump makes no click.
enum class RampShape { Straight, Eased };

/// out += in·gain, where the gain leaves `from` and reaches `to` at the ramp's last frame. `out` is that slice of it.
void addRamped(ConstSamples in, float from, float to, RampShape shape, const Slice& ramp, Samples out);
/// The same for a whole ramp.
inline void addRamped(ConstSamples in, float from, float to, RampShape shape, Samples out)
{
    addRamped(in, from, to, shape, Slice::whole(static_cast<int>(out.size())), out);
}

/// average = retention·average + (1 − retention)·in
void smooth(ConstSamples in, float retention, Samples average);

/// smooth() of (in[k − 1] + in[k] + in[k + 1]) / 3, with the ends repeated. `average` must not be `in`.
void smoothWithNeighbours(ConstSamples in, float retention, Samples average);

/// Schroeder's all-pass filter, in place. `ring` is its delay, read and written from `next` on; returns the new `next`.
std::size_t passAll(Samples ring, std::size_t next, float gain, Samples signal);

float dot(ConstSamples a, ConstSamples b);
inline float meanSquare(ConstSamples in)
{
    return dot(in, in) / float(in.size());
}
float sum(ConstSamples in);
float peak(ConstSamples in);
bool isSilent(ConstSamples in);

/// out[row] = Σ rows[row·in.size() + i]·in[i], which must fit in 32 bits.
void dotRows(std::span<const std::int8_t> rows, std::span<const std::int16_t> in, std::span<std::int32_t> out);

void clear(Spectrum out);
void copy(ConstSpectrum in, Spectrum out);
void scale(ConstSpectrum in, float gain, Spectrum out);
void addScaled(ConstSpectrum in, float gain, Spectrum out);
void multiply(ConstSpectrum in, ConstSamples gains, Spectrum out);

/// out += in·gains
void addProduct(ConstSpectrum in, ConstSamples gains, Spectrum out);
/// out += a·b
void addProduct(ConstSpectrum a, ConstSpectrum b, Spectrum out);
/// out += a·conj(b)
void addConjugateProduct(ConstSpectrum a, ConstSpectrum b, Spectrum out);
/// out = weight·|in|²
void takePower(ConstSpectrum in, float weight, Samples out);
/// out += weight·|in|²
void addPower(ConstSpectrum in, float weight, Samples out);
/// out += Re(a·conj(b))
void addRealProduct(ConstSpectrum a, ConstSpectrum b, Samples out);

} // namespace periphon::dsp
