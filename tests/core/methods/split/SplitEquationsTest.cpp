#include "base/Random.h"
#include "dsp/simd/Kernels.h"
#include "methods/split/GroupSplitter.h"
#include "support/Suite.h"

#include <Eigen/Core>
#include <Eigen/LU>

using namespace periphon;
using namespace periphon::test;

class SplitEquationsTest : public QObject {
    Q_OBJECT

    using Matrix = Eigen::MatrixXcd;
    using Vector = Eigen::VectorXcd;
    using Parameters = SplitParameters;

    /// Few bins, and hops as long as at 48 kHz.
    static constexpr Framing coarse{375, 8};

    static Parameters plain()
    {
        Parameters parameters;
        parameters.betaOnTransients = 0;
        return parameters;
    }

    static Vector binOf(const Spectra& frame, int bin)
    {
        Vector y(frame.channels());
        for (int channel = 0; channel < frame.channels(); ++channel)
            y(channel) = frame[channel][bin];
        return y;
    }

    /// One source, which reaches the channels with different gains and phases, in ambience.
    static Spectra randomFrame(int channels, Random& random)
    {
        Spectra frame(channels, coarse.bins());
        for (int k = 0; k < coarse.bins(); ++k) {
            const Complex source(random.gaussian(), random.gaussian());
            for (int i = 0; i < channels; ++i)
                frame[i].set(k, 0.01F * (source * std::polar(1 + 0.3F * float(i), float(i)) +
                                         Complex(random.gaussian(), random.gaussian())));
        }
        return frame;
    }

    /// (34a) and (34b), from frames that are newest first.
    static Matrix covarianceOf(const std::vector<Spectra>& frames, int bin, const Parameters& parameters)
    {
        const double kept = std::exp(-coarse.hopSeconds() / parameters.averageSeconds);
        const double window = std::round(2 * parameters.averageSeconds / coarse.hopSeconds());
        Matrix py = Matrix::Zero(frames[0].channels(), frames[0].channels());
        for (int age = 0; age < std::ssize(frames); ++age) {
            const double weight = parameters.average == Parameters::Average::Moving ? double(age < window) / window
                                                                                    : (1 - kept) * std::pow(kept, age);
            for (const int k : {bin - 1, bin, bin + 1}) {
                const Vector y = binOf(frames[age], k);
                py += (weight / 3 * y).lazyProduct(y.adjoint());
            }
        }
        return py;
    }

    /// (36), (39) and (40). The root in (40) is the distance between the eigenvalues of a pair's covariance.
    static double ambientPowerOf(const Matrix& py, const Parameters& parameters)
    {
        const int n = int(py.rows());
        const double trace = py.trace().real();
        if (parameters.estimator == Parameters::Estimator::Fraction)
            return parameters.ambientFraction * trace / n;
        if (parameters.estimator == Parameters::Estimator::Constant)
            return std::min(trace / n, std::pow(10, parameters.ambientLevelDb / 10) / coarse.hop);
        double directTrace = 0;
        for (int i = 0; i < n; ++i)
            for (int j = i + 1; j < n; ++j)
                directTrace +=
                    std::sqrt(square(py(i, i) + py(j, j)) - 4.0 * (py(i, i) * py(j, j) - py(i, j) * py(j, i))).real() /
                    (n - 1);
        const double raisedBy = n == 2 ? 1.15 : 1.3; // These are the figures in docs/methods.md.
        return std::clamp(raisedBy * (trace - directTrace) / n, 0.0, trace / n);
    }

    using Filter = std::function<Vector(const Matrix& pd, const Matrix& pa, const Vector& y)>;

    /// Where the filter would amplify, the splitter scales it down; those bins must be few.
    static void compare(const Parameters& parameters, const Filter& filter)
    {
        for (const int channels : {2, 3, 5}) {
            GroupSplitter splitter(coarse, channels, true);
            Random random(channels);
            std::vector<Spectra> frames;
            Spectra direct(channels, coarse.bins());
            int compared = 0;
            for (int count = 0; count < 40; ++count) {
                frames.insert(frames.begin(), randomFrame(channels, random));
                splitter.process(frames[0], parameters, direct);
                if (count < 30)
                    continue;
                for (int k = 1; k < coarse.hop; ++k) {
                    const Matrix py = covarianceOf(frames, k, parameters);
                    const double pA = ambientPowerOf(py, parameters);
                    CHECK_NEAR(splitter.ambientPower()[k] / pA, 1, 1e-4);
                    const Matrix pa = pA * Matrix::Identity(channels, channels);
                    const Vector y = binOf(frames[0], k);
                    const Vector d = filter(py - pa, pa, y);
                    if (y.dot(d).real() < d.squaredNorm())
                        continue;
                    CHECK_BELOW((binOf(direct, k) - d).norm() / y.norm(), 1e-4);
                    ++compared;
                }
            }
            CHECK_ABOVE(compared, 50);
        }
    }

    /// The matrix that the splitter applies when Py is exactly source·sourceᴴ + I. The moving average spans one frame
    /// of the source and one for each channel, and those read out the columns.
    static Matrix filterFor(const Vector& source, Parameters parameters)
    {
        const int n = int(source.size());
        parameters.average = Parameters::Average::Moving;
        parameters.averageSeconds = (n + 1) * coarse.hopSeconds() / 2;
        parameters.estimator = Parameters::Estimator::Constant;
        parameters.ambientLevelDb = 10 * std::log10(coarse.hop / (n + 1.0));
        GroupSplitter splitter(coarse, n, true);
        Matrix filter(n, n);
        for (int count = 0; count < 2 * (n + 1); ++count) {
            const int column = count % (n + 1);
            Spectra frame(n, coarse.bins());
            Spectra direct(n, coarse.bins());
            for (int i = 0; i < n; ++i)
                for (int k = 0; k < coarse.bins(); ++k)
                    frame[i].set(k, column == n ? Complex(source(i)) : Complex(i == column ? 1 : 0));
            splitter.process(frame, parameters, direct);
            if (column < n)
                filter.col(column) = binOf(direct, 3);
        }
        return filter;
    }

    static Vector unevenSource() { return Eigen::Vector3cd({0.98, 0}, {0, 1.1}, {-0.6, 0.8}); }

private slots:
    void rankOneFilterIsEquation33()
    {
        for (const auto average : {Parameters::Average::Recursive, Parameters::Average::Moving}) {
            for (const auto estimator :
                 {Parameters::Estimator::Spread, Parameters::Estimator::Fraction, Parameters::Estimator::Constant}) {
                Parameters parameters = plain();
                parameters.average = average;
                parameters.estimator = estimator;
                parameters.ambientLevelDb = -29;
                compare(parameters, [&](const Matrix& pd, const Matrix& pa, const Vector& y) -> Vector {
                    return pd.lazyProduct(y) / (parameters.beta * pa(0, 0) + pd.trace());
                });
            }
        }
    }

    /// The average of twelve channels is (12/6)² times as long. After one frame, Py is the weight that it gives a
    /// frame.
    void manyChannelsAreAveragedForLonger()
    {
        for (const auto& [channels, seconds] : {std::pair{2, 0.15}, {6, 0.15}, {12, 0.6}}) {
            GroupSplitter splitter(coarse, channels, false);
            Spectra frame(channels, coarse.bins());
            Spectra direct = frame;
            std::ranges::fill(frame[0].re, 1.0F);
            splitter.process(frame, plain(), direct);
            CHECK_NEAR(splitter.covariance().power(0)[3], 1 - std::exp(-coarse.hopSeconds() / seconds), 1e-6);
        }
    }

    /// β is scaled by 1 − amount + amount·(average power / this frame's power).
    void betaFallsOnAnOnsetAndRisesAfterIt()
    {
        const Covariance unused(2, coarse.bins());
        const Floats trace(coarse.bins(), 2.0F);
        for (const auto& [amount, framePower, factor] :
             {std::tuple{1.0, 20.0, 0.1}, {0.5, 20.0, 0.55}, {0.5, 2.0, 1.0}, {0.5, 0.5, 2.5}, {0.0, 20.0, 1.0}}) {
            Spectra frame(2, coarse.bins());
            for (const int channel : {0, 1})
                std::ranges::fill(frame[channel].re, float(std::sqrt(framePower / 2)));
            const Parameters parameters{.beta = 3, .betaOnTransients = amount};
            BetaControl control(coarse);
            control.process(frame, unused, trace, parameters);
            CHECK_NEAR(control.process(frame, unused, trace, parameters)[3], 3 * factor, 1e-5);
        }
    }

    void generalFilterIsEquation23()
    {
        Parameters parameters = plain();
        parameters.filter = Parameters::Filter::General;
        parameters.estimator = Parameters::Estimator::Fraction;
        parameters.ambientFraction = 0.15;
        compare(parameters, [&](const Matrix& pd, const Matrix& pa, const Vector& y) -> Vector {
            return Matrix(pd + parameters.beta * pa).lu().solve(Vector(pd.lazyProduct(y)));
        });
    }

    void ambientFirstFilterIsEquation30()
    {
        Parameters parameters = plain();
        parameters.filter = Parameters::Filter::General;
        parameters.order = Parameters::Order::AmbientFirst;
        parameters.estimator = Parameters::Estimator::Fraction;
        parameters.ambientFraction = 0.1;
        compare(parameters, [&](const Matrix& pd, const Matrix& pa, const Vector& y) -> Vector {
            return y - Matrix(parameters.beta * pd + pa).lu().solve(Vector(pa.lazyProduct(y)));
        });
    }

    void bothFiltersAgreeOnOneSource()
    {
        const Vector source = unevenSource();
        const Matrix expected = source.lazyProduct(source.adjoint()) / (plain().beta + source.squaredNorm());
        for (const auto filter : {Parameters::Filter::RankOne, Parameters::Filter::General}) {
            Parameters parameters = plain();
            parameters.filter = filter;
            CHECK_BELOW((filterFor(source, parameters) - expected).norm(), 1e-4);
        }
    }

    /// (41). A row of I − H says how much of the ambience stays in that ambient channel.
    void betaPerChannelLeavesEqualAmbience()
    {
        const auto spread = [](const Parameters& parameters) {
            const Eigen::VectorXd kept =
                (Matrix::Identity(3, 3) - filterFor(unevenSource(), parameters)).rowwise().squaredNorm();
            return kept.maxCoeff() - kept.minCoeff();
        };
        Parameters parameters = plain();
        CHECK_ABOVE(spread(parameters), 0.05);
        parameters.betaPerChannel = true;
        CHECK_BELOW(spread(parameters), 1e-4);
    }

    void noChoiceOfParametersAmplifies()
    {
        Random random(1);
        for (int trial = 0; trial < 400; ++trial) {
            Parameters parameters;
            parameters.beta = std::pow(10, random.uniform(-3, 3));
            parameters.estimator = Parameters::Estimator(random.below(3));
            parameters.ambientFraction = std::clamp(random.uniform(-0.3, 1.3), 0.0, 1.0);
            parameters.ambientLevelDb = random.uniform(-120, 0);
            parameters.average = Parameters::Average(random.below(2));
            parameters.averageSeconds = random.uniform(0.03, Parameters::longestAverage);
            parameters.filter = Parameters::Filter(random.below(2));
            parameters.order = Parameters::Order(random.below(2));
            parameters.betaOnTransients = random.below(2);
            parameters.betaInNoise = random.below(2);
            parameters.betaByPanning = random.below(3) - 1;
            parameters.betaPerChannel = random.below(2) == 0;
            const int channels = 2 + random.below(6);
            GroupSplitter splitter(coarse, channels, true);
            Spectra direct(channels, coarse.bins());
            for (int count = 0; count < 12; ++count) {
                Spectra frame = randomFrame(channels, random);
                for (int i = 0; i < channels; ++i)
                    scale(frame[i], std::array{0.0F, 1e-4F, 1.0F, 1e3F}[random.below(1 + count % 4)], frame[i]);
                splitter.process(frame, parameters, direct);
                for (int k = 0; k < coarse.bins(); ++k) {
                    const Vector y = binOf(frame, k);
                    CHECK_BELOW(binOf(direct, k).norm(), 1.001 * y.norm() + 1e-9);
                    CHECK_BELOW((y - binOf(direct, k)).norm(), 1.001 * y.norm() + 1e-9);
                }
            }
        }
    }
};

PERIPHON_TEST(SplitEquationsTest);
#include "SplitEquationsTest.moc"
