#include "dsp/simd/Kernels.h"
#include "base/Random.h"
#include "dsp/buffer/Interleaving.h"
#include "dsp/simd/Denormals.h"
#include "dsp/simd/Vectorized.h"
#include "dsp/spectral/Fft.h"
#include "support/InstructionSets.h"
#include "support/Signals.h"
#include "support/Suite.h"

#include <optional>

using namespace periphon;
using namespace periphon::test;

/// Every kernel against its formula in plain arithmetic, on each instruction set that the machine has.
class KernelsTest : public QObject {
    Q_OBJECT

    using Exact = std::complex<double>;

    /// Around the widths of all vectors, and the usual ones.
    static constexpr std::array lengths{2, 3, 4, 5, 7, 8, 15, 16, 17, 31, 33, 63, 64, 70, 1024, 1025};

    /// Three spectra of noise that start off any alignment, with a bin to spare at each end.
    struct Operands {
        explicit Operands(int length) : count(length), all(3, length + 2)
        {
            for (int i = 0; i < 3; ++i) {
                copy(noise(length + 2, 2 * i, 1), all[i].re);
                copy(noise(length + 2, 2 * i + 1, 1), all[i].im);
            }
        }
        Spectrum operator[](int i) { return {all[i].re.subspan(1, count), all[i].im.subspan(1, count)}; }

        int count;
        Spectra all;
    };

    /// `kernel(a, b, out)` must leave `formula(a[k], b[k], out[k])` in each bin of `out`, and touch nothing around it.
    static void check(const std::function<void(Spectrum, Spectrum, Spectrum)>& kernel,
                      const std::function<Exact(Exact, Exact, Exact)>& formula)
    {
        for (const int length : lengths) {
            Operands before(length);
            Operands after = before;
            kernel(after[0], after[1], after[2]);
            for (int k = 0; k < length; ++k)
                CHECK_BELOW(std::abs(Exact(after[2][k]) - formula(before[0][k], before[1][k], before[2][k])), 1e-5);
            for (const int outside : {0, length + 1})
                QVERIFY(after.all[2][outside] == before.all[2][outside]);
        }
    }

    /// The same for kernels of real arrays.
    static void checkReal(const std::function<void(Samples, Samples, Samples)>& kernel,
                          const std::function<double(double, double, double)>& formula)
    {
        check([&](Spectrum a, Spectrum b, Spectrum out) { kernel(a.re, b.re, out.re); },
              [&](Exact a, Exact b, Exact out) { return Exact(formula(a.real(), b.real(), out.real()), out.imag()); });
    }

    std::optional<UsingInstructionSet> m_using;

private slots:
    void initTestCase_data()
    {
        QTest::addColumn<int>("set");
        for (const InstructionSet set : instructionSets())
            QTest::newRow(nameOf(set)) << int(set);
    }

    void init()
    {
        QFETCH_GLOBAL(const int, set);
        m_using.emplace(InstructionSet(set));
    }

    void cleanup() { m_using.reset(); }

    void mixesSamples()
    {
        checkReal([](Samples a, Samples, Samples out) { scale(a, 0.3F, out); },
                  [](double a, double, double) { return 0.3 * a; });
        checkReal([](Samples, Samples, Samples out) { scale(out, -2, out); },
                  [](double, double, double out) { return -2 * out; });
        checkReal([](Samples a, Samples, Samples out) { addScaled(a, 0.3F, out); },
                  [](double a, double, double out) { return out + 0.3 * a; });
        checkReal([](Samples a, Samples b, Samples out) { multiply(a, b, out); },
                  [](double a, double b, double) { return a * b; });
        checkReal([](Samples a, Samples b, Samples out) { multiplyAdd(a, b, out, out); },
                  [](double a, double b, double out) { return a * b + out; });
        checkReal([](Samples a, Samples, Samples out) { smooth(a, 0.8F, out); },
                  [](double a, double, double out) { return 0.8 * out + 0.2 * a; });
    }

    void multipliesSpectra()
    {
        check([](Spectrum a, Spectrum b, Spectrum out) { multiply(a, b.re, out); },
              [](Exact a, Exact b, Exact) { return a * b.real(); });
        check([](Spectrum a, Spectrum b, Spectrum out) { addProduct(a, b.re, out); },
              [](Exact a, Exact b, Exact out) { return out + a * b.real(); });
        check([](Spectrum a, Spectrum b, Spectrum out) { addProduct(a, b, out); },
              [](Exact a, Exact b, Exact out) { return out + a * b; });
        check([](Spectrum a, Spectrum, Spectrum out) { addProduct(a, out, out); },
              [](Exact a, Exact, Exact out) { return out + a * out; });
        check([](Spectrum a, Spectrum b, Spectrum out) { addConjugateProduct(a, b, out); },
              [](Exact a, Exact b, Exact out) { return out + a * std::conj(b); });
        check([](Spectrum a, Spectrum, Spectrum out) { takePower(a, 0.5F, out.re); },
              [](Exact a, Exact, Exact out) { return Exact(0.5 * std::norm(a), out.imag()); });
        check([](Spectrum a, Spectrum, Spectrum out) { addPower(a, 0.5F, out.re); },
              [](Exact a, Exact, Exact out) { return out + 0.5 * std::norm(a); });
        check([](Spectrum a, Spectrum b, Spectrum out) { addRealProduct(a, b, out.re); },
              [](Exact a, Exact b, Exact out) { return out + (a * std::conj(b)).real(); });
    }

    void vectorizesAFormula()
    {
        check([](Spectrum a, Spectrum b,
                 Spectrum out) { forEachIndex(out.bins(), [=](int k) { out.set(k, a[k] * b[k] - out[k]); }); },
              [](Exact a, Exact b, Exact out) { return a * b - out; });
    }

    void rampsAndAveragesAlongTheArray()
    {
        for (const int length : lengths) {
            const Floats in = noise(length, 1, 1);
            const Floats before = noise(length, 2, 1);
            Floats straight = before;
            Floats eased = before;
            Floats smoothed = before;
            addRamped(in, 2, -1, RampShape::Straight, straight);
            addRamped(in, 2, -1, RampShape::Eased, eased);
            smoothWithNeighbours(in, 0.7F, smoothed);
            for (int n = 0; n < length; ++n) {
                const double x = (n + 1.0) / length;
                CHECK_NEAR(straight[n], before[n] + in[n] * (2 - 3 * x), 1e-5);
                CHECK_NEAR(eased[n], before[n] + in[n] * (2 - 3 * (3 * x * x - 2 * x * x * x)), 1e-5);
                const double three = in[std::max(n - 1, 0)] + in[n] + in[std::min(n + 1, length - 1)];
                CHECK_NEAR(smoothed[n], 0.7 * before[n] + 0.1 * three, 1e-5);
            }
        }
    }

    /// y[n] = −g·x[n] + x[n − d] + g·y[n − d]
    void passesAllInAnyPieces()
    {
        const Floats in = noise(3000, 1);
        for (const int delay : {1, 3, 16, 62, 700}) {
            Floats wanted(in.size());
            for (int n = 0; n < std::ssize(in); ++n)
                wanted[n] = -0.6F * in[n] + (n < delay ? 0 : in[n - delay] + 0.6F * wanted[n - delay]);
            Floats found = in;
            Floats ring(delay);
            std::size_t next = 0;
            Samples rest = found;
            for (const int length : lengths) {
                next = passAll(ring, next, 0.6F, rest.first(length));
                rest = rest.subspan(length);
            }
            passAll(ring, next, 0.6F, rest);
            CHECK_BELOW(errorDb(found, wanted), -120);
        }
    }

    void reduces()
    {
        QVERIFY(sum({}) == 0 && peak({}) == 0 && dot({}, {}) == 0 && isSilent({}));
        for (const int length : lengths) {
            Operands operands(length);
            const Spectrum a = operands[0];
            double total = 0;
            double products = 0;
            for (int k = 0; k < length; ++k) {
                total += a.re[k];
                products += double(a.re[k]) * a.im[k];
            }
            CHECK_NEAR(sum(a.re), total, 1e-4);
            CHECK_NEAR(dot(a.re, a.im), products, 1e-4);

            std::ranges::fill(a.re, -0.0F);
            QVERIFY(isSilent(a.re));
            for (float& lone : a.re) {
                lone = -1e-30F;
                QVERIFY(!isSilent(a.re) && peak(a.re) == 1e-30F);
                lone = NAN;
                QVERIFY(!isSilent(a.re) && std::isnan(sum(a.re)));
                lone = 0;
            }
        }
    }

    void multipliesWholeNumbers()
    {
        Random random(1);
        for (const int length : {1, 7, 32, 96, 225, 512}) {
            for (const int rowCount : {1, 4, 18}) {
                std::vector<std::int8_t> rows(rowCount * length);
                std::vector<std::int16_t> in(length);
                std::ranges::generate(rows, [&] { return std::int8_t(random.below(256) - 128); });
                std::ranges::generate(in, [&] { return std::int16_t(random.below(64001) - 32000); });
                std::vector<std::int32_t> wanted(rowCount);
                for (int i = 0; i < std::ssize(rows); ++i)
                    wanted[i / length] += rows[i] * in[i % length];
                std::vector<std::int32_t> found(rowCount, 1);
                dotRows(rows, in, found);
                QCOMPARE(found, wanted);
            }
        }
    }

    void interleavesBothWays()
    {
        for (const int channels : {1, 2, 3, 4, 5, 6, 12, 25}) {
            for (const int frames : {0, 1, 2, 3, 4, 19, 128}) {
                const Floats samples = noise(channels * frames, channels);
                for (const int room : {channels, (channels + 1) / 2}) {
                    AudioBuffer wanted(1 + room, frames + 4);
                    for (int n = 0; n < std::ssize(samples); ++n)
                        if (n % channels < room)
                            wanted[1 + n % channels][3 + n / channels] = samples[n];
                    AudioBuffer found(1 + room, frames + 4);
                    deinterleave(samples, channels, found, 3, 1);
                    QVERIFY(found == wanted);
                }
                AudioBuffer planar(channels, frames + 4);
                deinterleave(samples, channels, planar, 3);
                Floats again(samples.size() + 1);
                interleave(planar, 3, Samples(again).first(samples.size()));
                QVERIFY(std::equal(samples.begin(), samples.end(), again.begin()) && again.back() == 0);
            }
        }
    }

    void convertsPcm()
    {
        Random random(1);
        for (const int size : {2, 3, 4}) {
            for (const int length : lengths) {
                const double fullScale = std::exp2(8 * size - 1);
                std::vector<std::uint8_t> bytes;
                Floats wanted;
                for (int n = 0; n < length; ++n) {
                    const double share = n == 0 ? -1 : n == 1 ? 1 - 1 / fullScale : random.uniform(-1, 1);
                    const auto whole = std::int64_t(share * fullScale);
                    for (int byte = 0; byte < size; ++byte)
                        bytes.push_back(std::uint8_t(whole >> 8 * byte));
                    wanted.push_back(float(double(whole) / fullScale));
                }
                Floats found(length);
                fromPcm(bytes, size, found);
                QVERIFY(found == wanted);
            }
        }
    }

    void transformsAsKissFftDoes()
    {
        for (int size = 4; size <= 4096; size *= 2) {
            Fft fft(size, Fft::Library::Fftw);
            Fft plain(size, Fft::Library::Kiss);
            Spectra spectra(2, size / 2 + 1);
            copy(noise(size, size), fft.time());
            copy(fft.time(), plain.time());
            fft.forward(spectra[0]);
            plain.forward(spectra[1]);
            CHECK_BELOW(errorDb(spectra[0].re, spectra[1].re), -120);
            CHECK_BELOW(errorDb(spectra[0].im, spectra[1].im), -120);
            fft.inverse(spectra[1]);
            plain.inverse(spectra[1]);
            CHECK_BELOW(errorDb(fft.time(), plain.time()), -120);
        }
    }

    void flushesDenormalsOnlyWhileAskedTo()
    {
#if !defined(__x86_64__) && !defined(__aarch64__)
        QSKIP("Denormals are left alone on this processor");
#endif
        const Floats smallest(21, std::numeric_limits<float>::min());
        Floats halved(smallest.size());
        {
            const FlushDenormals flush;
            scale(smallest, 0.5F, halved);
        }
        QVERIFY(isSilent(halved));
        scale(smallest, 0.5F, halved);
        QCOMPARE(std::fpclassify(halved[0]), FP_SUBNORMAL);
    }
};

PERIPHON_TEST(KernelsTest);
#include "KernelsTest.moc"
