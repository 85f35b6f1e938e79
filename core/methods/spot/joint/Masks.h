#pragma once

#include "methods/spot/joint/Observation.h"

namespace periphon::methods {

/// The likelihood of a source against a diffuse field is (1 − certainty)·(1 − certainty·c)^−rows at each microphone,
/// where c is the squared cosine between a tile and the source's steering vector. The rest of 1 stands for the room
/// and for errors of the geometry.
inline constexpr float steeringCertainty = 0.9F;

/// For each place of `steering`, how sure it is that a tile comes from there, and not from another or from the room.
/// Each has a row for each of the bins, which are neighbours.
std::vector<dsp::AudioBuffer> placeMasks(const Observation& observation, const dsp::Spectrogram& steering,
                                         const BinRange& bins);

/// Where a talker may be whom the outputs have missed: the tiles that they leave unexplained, at the times when most
/// are so. The filters and the mixing have a matrix for each of the first bins.
dsp::AudioBuffer noveltyMask(const Observation& observation, std::span<const Eigen::MatrixXcd> filters,
                             std::span<const Eigen::MatrixXcd> mixing);

} // namespace periphon::methods
