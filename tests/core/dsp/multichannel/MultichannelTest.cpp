#include "base/Random.h"
#include "dsp/multichannel/Dereverberation.h"
#include "dsp/multichannel/LaggedCovariance.h"
#include "dsp/multichannel/Matrices.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/MatrixKernels.h"
#include "dsp/spectral/HannTransform.h"
#include "support/InstructionSets.h"
#include "support/Signals.h"
#include "support/Suite.h"

namespace periphon::test {

class MultichannelTest : public QObject {
    Q_OBJECT

    static Spectra randomRows(int channels, int frames, unsigned seed)
    {
        Spectra rows(channels, frames);
        for (int channel = 0; channel < channels; ++channel) {
            copy(noise(frames, 100 * seed + 2 * channel, 1), rows[channel].re);
            copy(noise(frames, 100 * seed + 2 * channel + 1, 1), rows[channel].im);
        }
        return rows;
    }

    /// A column for each frame.
    static Eigen::MatrixXcd stackOf(const Spectra& rows, const std::vector<int>& lags)
    {
        Eigen::MatrixXcd stack = Eigen::MatrixXcd::Zero(rows.channels() * std::ssize(lags), rows.bins());
        for (int row = 0; row < stack.rows(); ++row)
            for (int t = lags[row / rows.channels()]; t < rows.bins(); ++t)
                stack(row, t) = rows[row % rows.channels()][t - lags[row / rows.channels()]];
        return stack;
    }

    static double relativeError(const Eigen::MatrixXcd& found, const Eigen::MatrixXcd& wanted)
    {
        return (found - wanted).norm() / wanted.norm();
    }

    static Eigen::MatrixXcd randomCovariance(int size, unsigned seed)
    {
        const Eigen::MatrixXcd stack = stackOf(randomRows(size, 2 * size + 3, seed), {0});
        return product(stack, stack.adjoint());
    }

private slots:
    void laggedCovariancesEqualTheStackMultipliedOut()
    {
        Random random(5);
        for (const InstructionSet set : instructionSets()) {
            const UsingInstructionSet chosen(set);
            for (unsigned trial = 1; trial < 12; ++trial) {
                const Spectra rows =
                    randomRows(1 + random.below(5), 3 + random.below(trial % 2 == 0 ? 70 : 1200), trial);
                std::vector<int> lags{0};
                for (int more = random.below(4); more > 0; --more)
                    lags.push_back(lags.back() + 1 + random.below(2));
                std::vector<Floats> weights(1 + random.below(4));
                for (Floats& row : weights)
                    row = noise(rows.bins(), random.below(1000));
                LaggedCovariance covariance(rows.channels(), rows.bins(), lags);
                const std::span found = covariance.of(rows, std::vector<ConstSamples>(weights.begin(), weights.end()));
                const Eigen::MatrixXcd stack = stackOf(rows, lags);
                for (std::size_t index = 0; index < weights.size(); ++index) {
                    Eigen::MatrixXcd weighted = stack;
                    for (int t = 0; t < rows.bins(); ++t)
                        weighted.col(t) *= double(weights[index][t]) / rows.bins();
                    CHECK_BELOW(relativeError(found[index], product(weighted, stack.adjoint())), 1e-5);
                }

                const Eigen::VectorXcd filter = stackOf(randomRows(int(stack.rows()), 1, 50 + trial), {0});
                Spectra out(1, rows.bins());
                addFiltered(rows, lags, filter, out[0]);
                CHECK_BELOW(relativeError(stackOf(out, {0}), product(filter.adjoint(), stack)), 1e-5);
            }
        }
    }

    void mixedRowsAreTheirWeightedSum()
    {
        AudioBuffer rows(2, 37);
        std::ranges::fill(rows[0], 2.0F);
        std::iota(rows[1].begin(), rows[1].end(), 0.0F);
        for (const InstructionSet set : instructionSets()) {
            const UsingInstructionSet chosen(set);
            Floats out(37, 99);
            mixRows(rows, std::array{3.0F, -1.0F}, out);
            for (int n = 0; n < 37; ++n)
                QCOMPARE(out[n], float(6 - n));
        }
    }

    void choleskySolvesAndWhitens()
    {
        for (const InstructionSet set : instructionSets()) {
            const UsingInstructionSet chosen(set);
            for (const int size : {1, 2, 5, 8, 23}) {
                const Eigen::MatrixXcd covariance = randomCovariance(size, size);
                const Eigen::MatrixXcd columns = stackOf(randomRows(size, 3, 77), {0});
                const Cholesky factor(covariance);
                CHECK_BELOW(relativeError(product(covariance, factor.solve(columns)), columns), 1e-10);
                const Eigen::MatrixXcd white = factor.whiten(factor.whiten(covariance).adjoint());
                CHECK_BELOW(relativeError(white, Eigen::MatrixXcd::Identity(size, size)), 1e-10);
            }
        }
    }

    void choleskyLoadsAndSurvivesSingularMatrices()
    {
        // The diagonal's mean is 2, so half of it makes the diagonal 2 and 4.
        const Eigen::MatrixXcd diagonal = Eigen::Vector2cd(1, 3).asDiagonal();
        CHECK_BELOW(relativeError(Cholesky(diagonal, 0.5).solve(Eigen::Vector2cd(2, 2)), Eigen::Vector2cd(1, 0.5)),
                    1e-12);
        for (const double value : {0.0, 1.0})
            QVERIFY(Cholesky(Eigen::MatrixXcd::Constant(6, 6, value)).solve(Eigen::VectorXcd::Ones(6)).allFinite());
    }

    /// A part of rank one, a·aᴴ, has its largest share along whole⁻¹·a.
    void principalVectorsAreFound()
    {
        const Eigen::VectorXcd a = stackOf(randomRows(6, 1, 3), {0});
        const Eigen::MatrixXcd part = product(a, a.adjoint());
        const Cholesky whole(randomCovariance(6, 4));
        const Eigen::VectorXcd wanted = whole.solve(a).normalized();
        CHECK_NEAR(std::abs(principalVector(part, whole).dot(wanted)), 1, 1e-9);
        const Eigen::VectorXcd largest = principalVectors(part + Eigen::MatrixXcd::Identity(6, 6), 2).col(1);
        CHECK_NEAR(std::abs(largest.dot(a.normalized())), 1, 1e-9);
    }

    /// Bursts ring on in two channels, each of which feeds both two and three frames later.
    void dereverberationUndoesAKnownRinging()
    {
        constexpr int frames = 1500;
        Spectra direct = randomRows(2, frames, 9);
        for (int t = 0; t < frames; ++t)
            for (const int channel : {0, 1})
                direct[channel].set(t, direct[channel][t] * (t % 23 < 6 ? 1 : 0.02F));
        Spectra wet = direct;
        for (int t = 3; t < frames; ++t)
            for (const int channel : {0, 1})
                wet[channel].set(t, wet[channel][t] + Complex(0.3F, 0.4F) * wet[channel][t - 2] -
                                        Complex(0, 0.35F) * wet[1 - channel][t - 3]);
        CHECK_ABOVE(relativeError(stackOf(wet, {0}), stackOf(direct, {0})), 0.5);
        const Spectra dry = dereverberated(wet, std::array{2, 3, 4}, 2);
        CHECK_BELOW(relativeError(stackOf(dry, {0}), stackOf(direct, {0})), 0.05);
    }

    void hannFramesAddUpToTheSignal()
    {
        constexpr Framing framing{12'000, 256};
        const Floats signal = noise(12 * framing.hop, 2);
        HannTransform transform(framing);
        Spectra frame(1, 2 * framing.hop + 1);
        Floats sum(signal.size());
        for (int at = 0; at + 4 * framing.hop <= std::ssize(signal); at += framing.hop) {
            transform.forward(ConstSamples(signal).subspan(at, 4 * framing.hop), frame[0]);
            transform.addInverse(frame[0], Samples(sum).subspan(at, 4 * framing.hop));
        }
        const auto middle = [&](ConstSamples all) { return all.subspan(3 * framing.hop, 6 * framing.hop); };
        CHECK_BELOW(errorDb(middle(sum), middle(signal)), -120);
    }
};

PERIPHON_TEST(MultichannelTest);

} // namespace periphon::test

#include "MultichannelTest.moc"
