#pragma once

#include "dsp/multichannel/Cholesky.h"

/// Algebra on the small matrices of one bin. Eigen takes long to compile it, so it is compiled here once.
namespace periphon::dsp {

Eigen::MatrixXcd product(const Eigen::MatrixXcd& a, const Eigen::MatrixXcd& b);

/// The eigenvectors of a covariance with the `count` largest eigenvalues, as columns.
Eigen::MatrixXcd principalVectors(const Eigen::MatrixXcd& covariance, int count);

/// The vector of length 1 along which `part` holds the largest share of `whole`.
Eigen::VectorXcd principalVector(const Eigen::MatrixXcd& part, const Cholesky& whole);

} // namespace periphon::dsp
