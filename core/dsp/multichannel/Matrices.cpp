#include "dsp/multichannel/Matrices.h"

#include "base/Units.h"

#include <Eigen/Eigenvalues>

namespace periphon::dsp {

using namespace base;

Eigen::MatrixXcd product(const Eigen::MatrixXcd& a, const Eigen::MatrixXcd& b)
{
    return a.lazyProduct(b);
}

Eigen::MatrixXcd principalVectors(const Eigen::MatrixXcd& covariance, int count)
{
    return Eigen::SelfAdjointEigenSolver<Eigen::MatrixXcd>(covariance).eigenvectors().rightCols(count);
}

Eigen::VectorXcd principalVector(const Eigen::MatrixXcd& part, const Cholesky& whole)
{
    constexpr int squarings = 5; // In the 32nd power, a vector with a tenth less is 29 dB down.
    Eigen::MatrixXcd power = whole.solve(part);
    for (int squaring = 0; squaring < squarings; ++squaring) {
        power *= 1 / (power.norm() + tinyPower);
        power = product(power, power);
    }
    Eigen::Index longest = 0;
    power.colwise().squaredNorm().maxCoeff(&longest);
    return power.col(longest).normalized();
}

} // namespace periphon::dsp
