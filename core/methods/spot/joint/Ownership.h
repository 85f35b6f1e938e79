#pragma once

#include "methods/spot/joint/Separator.h"

namespace periphon::methods {

/// For each bin, a matrix of how much of each output (the row) belongs to each talker (the column).
///
/// Where a voice has no sound, as below its pitch, its output still takes something: noise, or a part of another voice.
/// And a few bins end up swapped. Both show in the bin's envelope, which then follows another talker's or nobody's.
std::vector<Eigen::MatrixXf> ownershipOf(const Separator& separator);

} // namespace periphon::methods
