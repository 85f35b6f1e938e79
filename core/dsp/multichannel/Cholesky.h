#pragma once

#include <Eigen/Core>

namespace periphon::dsp {

/// The factor L of a covariance L·Lᴴ. It keeps real and imaginary parts apart, so it vectorises for each instruction
/// set, and is several times as fast as Eigen's for the sizes of a filter. A matrix that rounding has left singular is
/// taken as the nearest that is not.
class Cholesky {
public:
    /// It reads the lower triangle, with `loading` times the mean of the diagonal added to the diagonal.
    explicit Cholesky(const Eigen::Ref<const Eigen::MatrixXcd>& covariance, double loading = 0);

    /// L⁻¹·columns
    Eigen::MatrixXcd whiten(Eigen::MatrixXcd columns) const;
    /// covariance⁻¹·columns
    Eigen::MatrixXcd solve(Eigen::MatrixXcd columns) const;

private:
    void factorize();
    void substitute(Eigen::MatrixXcd& columns, bool alsoBackward) const;

    Eigen::MatrixXd m_re; // Its diagonal holds the inverses of L's.
    Eigen::MatrixXd m_im;
};

} // namespace periphon::dsp
