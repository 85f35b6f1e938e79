#include "dsp/multichannel/Cholesky.h"

#include "base/Units.h"
#include "dsp/simd/Vectorized.h"

#include <array>

namespace periphon::dsp {

using namespace base;

namespace {

/// The parts of a complex column.
template <typename Real>
struct SplitColumn {
    Real* re;
    Real* im;
};

/// out[i] −= Σ columns[k][i]·gains[k], for i from `first` up to `end`.
template <std::size_t Count>
void subtractColumns(const std::array<SplitColumn<const double>, Count>& columns,
                     const std::array<std::complex<double>, Count>& gains, int first, int end, SplitColumn<double> out)
{
#pragma omp simd
    for (int i = first; i < end; ++i) {
        double re = out.re[i];
        double im = out.im[i];
#pragma GCC unroll 4
        for (std::size_t k = 0; k < Count; ++k) {
            re = re - columns[k].re[i] * gains[k].real() + columns[k].im[i] * gains[k].imag();
            im = im - columns[k].re[i] * gains[k].imag() - columns[k].im[i] * gains[k].real();
        }
        out.re[i] = re;
        out.im[i] = im;
    }
}

} // namespace

Cholesky::Cholesky(const Eigen::Ref<const Eigen::MatrixXcd>& covariance, double loading)
    : m_re(covariance.real()), m_im(covariance.imag())
{
    m_re.diagonal().array() += loading * m_re.diagonal().mean() + square(double(tinyPower));
    vectorized([this] { factorize(); });
}

void Cholesky::factorize()
{
    constexpr double leastPivot = 1e-9; // against the diagonal; far under any loading, and far above double's rounding
    const auto size = static_cast<int>(m_re.rows());
    const auto column = [this](int k) { return SplitColumn<const double>{&m_re(0, k), &m_im(0, k)}; };
    for (int j = 0; j < size; ++j) {
        const SplitColumn<double> out{&m_re(0, j), &m_im(0, j)};
        const auto gain = [&](int k) { return std::complex(m_re(j, k), -m_im(j, k)); };
        const double least = leastPivot * out.re[j];
        int k = 0;
        for (; k + 3 <= j; k += 3)
            subtractColumns<3>({column(k), column(k + 1), column(k + 2)}, {gain(k), gain(k + 1), gain(k + 2)}, j, size,
                               out);
        for (; k < j; ++k)
            subtractColumns<1>({column(k)}, {gain(k)}, j, size, out);
        const bool isSingular = !(out.re[j] > least);
        const double inverse = 1 / std::sqrt(isSingular ? least : out.re[j]);
        const double scale = isSingular ? 0 : inverse;
#pragma omp simd
        for (int i = j + 1; i < size; ++i) {
            out.re[i] *= scale;
            out.im[i] *= scale;
        }
        out.re[j] = inverse;
    }
}

void Cholesky::substitute(Eigen::MatrixXcd& columns, bool alsoBackward) const
{
    const auto size = static_cast<int>(m_re.rows());
    Eigen::MatrixX2d parts(size, 2);
    const SplitColumn<double> x{&parts(0, 0), &parts(0, 1)};
    for (int column = 0; column < columns.cols(); ++column) {
        parts.col(0) = columns.col(column).real();
        parts.col(1) = columns.col(column).imag();
        vectorized([&] {
            for (int j = 0; j < size; ++j) {
                x.re[j] *= m_re(j, j);
                x.im[j] *= m_re(j, j);
                subtractColumns<1>({{{&m_re(0, j), &m_im(0, j)}}}, {{{x.re[j], x.im[j]}}}, j + 1, size, x);
            }
            for (int j = size - 1; alsoBackward && j >= 0; --j) {
                const SplitColumn<const double> factor{&m_re(0, j), &m_im(0, j)};
                double re = 0;
                double im = 0;
#pragma omp simd reduction(+ : re, im)
                for (int i = j + 1; i < size; ++i) {
                    re += factor.re[i] * x.re[i] + factor.im[i] * x.im[i];
                    im += factor.re[i] * x.im[i] - factor.im[i] * x.re[i];
                }
                x.re[j] = (x.re[j] - re) * m_re(j, j);
                x.im[j] = (x.im[j] - im) * m_re(j, j);
            }
        });
        columns.col(column).real() = parts.col(0);
        columns.col(column).imag() = parts.col(1);
    }
}

Eigen::MatrixXcd Cholesky::whiten(Eigen::MatrixXcd columns) const
{
    substitute(columns, false);
    return columns;
}

Eigen::MatrixXcd Cholesky::solve(Eigen::MatrixXcd columns) const
{
    substitute(columns, true);
    return columns;
}

} // namespace periphon::dsp
