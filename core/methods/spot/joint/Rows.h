#pragma once

#include "dsp/multichannel/Spectrogram.h"

#include <Eigen/Core>

/// Sums over the long rows of a spectrogram that several steps of the joint method share.
namespace periphon::methods {

inline std::span<const dsp::Complex> spanOf(const Eigen::VectorXcf& vector)
{
    return {vector.data(), std::size_t(vector.size())};
}

/// `count` rows from `first` on, at one place.
Eigen::VectorXcf columnOf(const dsp::Spectra& rows, int place, int first, int count);

/// out[firstRow + row] = Σ matrix(row, i)·in[i]
void multiplyRows(const Eigen::MatrixXcf& matrix, const dsp::Spectra& in, dsp::Spectra& out, int firstRow = 0);

/// out = 1 / (Σ |rows|² + floorShare·its mean), over `count` rows from `first` on.
void takeInversePower(const dsp::Spectra& rows, int first, int count, dsp::Samples out, float floorShare = 0);

/// out += gain·(the mean of the `width` rows around each). Rows near the ends have fewer.
void addSmoothedRows(const dsp::AudioBuffer& rows, int width, float gain, dsp::AudioBuffer& out);

void normalizeMean(dsp::Samples powers);

} // namespace periphon::methods
