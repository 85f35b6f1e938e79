#include "dsp/spectral/Fft.h"
#include "base/Random.h"
#include "dsp/filter/Convolver.h"
#include "dsp/filter/FilterDesign.h"
#include "dsp/simd/Kernels.h"
#include "support/Signals.h"
#include "support/Suite.h"

using namespace periphon;
using namespace periphon::test;

class FftTest : public QObject {
    Q_OBJECT

    static Floats convolved(ConstSamples signal, ConstSamples response)
    {
        Floats result(signal.size());
        for (std::size_t n = 0; n < signal.size(); ++n) {
            double total = 0;
            for (std::size_t lag = 0; lag < std::min(n + 1, response.size()); ++lag)
                total += double(response[lag]) * signal[n - lag];
            result[n] = float(total);
        }
        return result;
    }

private slots:
    void agreesWithTheDefinition()
    {
        for (const Fft::Library library : {Fft::Library::Fftw, Fft::Library::Kiss}) {
            for (const int size : {4, 16, 256, 2048}) {
                const Floats signal = noise(size, size);
                Spectra spectra(2, size / 2 + 1);
                for (int k = 0; k <= size / 2; ++k) {
                    std::complex<double> total;
                    for (int n = 0; n < size; ++n)
                        total += std::polar(1.0, -2 * pi * k * n / size) * double(signal[n]);
                    spectra[0].set(k, Complex(total));
                }
                Fft fft(size, library);
                copy(signal, fft.time());
                fft.forward(spectra[1]);
                CHECK_BELOW(errorDb(spectra[1].re, spectra[0].re), -120);
                CHECK_BELOW(errorDb(spectra[1].im, spectra[0].im), -120);

                fft.inverse(spectra[0]);
                scale(fft.time(), 1.0F / float(size), fft.time());
                CHECK_BELOW(errorDb(fft.time(), signal), -120);
            }
        }
    }

    void ignoresImaginaryPartsAtBothEnds()
    {
        Spectra spectra(1, 33);
        spectra[0].im[0] = spectra[0].im[32] = 1;
        for (const Fft::Library library : {Fft::Library::Fftw, Fft::Library::Kiss}) {
            Fft fft(64, library);
            fft.inverse(spectra[0]);
            QVERIFY(isSilent(fft.time()));
        }
    }

    void delaysASpectrum()
    {
        for (const double samples : {0.0, 3.0, -17.25, 700.5}) {
            Spectra spectra(1, 1025);
            std::ranges::fill(spectra[0].im, 2.0F);
            delaySpectrum(spectra[0], samples);
            for (int k = 0; k < spectra.bins(); ++k)
                CHECK_BELOW(std::abs(spectra[0][k] - Complex(std::polar(2.0, pi / 2 - pi * k * samples / 1024))), 1e-5);
        }
    }

    /// 0.5 + z⁻¹ has the magnitudes of 1 + 0.5·z⁻¹, whose zero lies inside the unit circle.
    void findsTheMinimumPhase()
    {
        Fft fft(256);
        Floats magnitudes(129);
        for (int k = 0; k <= 128; ++k)
            magnitudes[k] = float(std::abs(0.5 + std::polar(1.0, -pi * k / 128)));
        Floats expected(128);
        expected[0] = 1;
        expected[1] = 0.5;
        CHECK_BELOW(errorDb(minimumPhase(magnitudes, fft), expected), -110);
    }

    /// The gaps of silence are shorter and longer than the filter, because silent blocks are skipped.
    void convolvesAsTheDirectSumDoes()
    {
        constexpr int block = 32;
        Fft fft(2 * block);
        Random random(1);
        for (const int taps : {1, 31, 32, 33, 64, 150}) {
            const Floats response = noise(taps, taps);
            Floats signal = noise(200 * block, 2);
            for (int at = 0; at < 190;) {
                const int gap = 1 + random.below(9);
                clear(Samples(signal).subspan(at * block, gap * block));
                at += gap + 1 + random.below(3);
            }
            const Spectra filter = partitionFilter(response, fft);
            ConvolverInput input(block, filter.channels());
            ConvolverOutput output(block, 2);
            Floats found;
            for (std::size_t at = 0; at < signal.size(); at += block) {
                AudioBuffer out(2, block);
                input.push(Samples(signal).subspan(at, block), fft);
                if (!input.silent())
                    input.addFiltered(filter, output.sum(1, Fade::None));
                output.finish(fft, out);
                QVERIFY(isSilent(out[0]));
                found.insert(found.end(), out[1].begin(), out[1].end());
            }
            CHECK_BELOW(errorDb(found, convolved(signal, response)), -120);
        }
    }

    void crossFadesBetweenFilters()
    {
        constexpr int block = 64;
        Fft fft(2 * block);
        const Floats signal = noise(block, 1);
        const Floats before = noise(40, 2);
        const Floats after = noise(40, 3);
        ConvolverInput input(block, 1);
        ConvolverOutput output(block, 1);
        input.push(signal, fft);
        input.addFiltered(partitionFilter(before, fft), output.sum(0, Fade::Out));
        input.addFiltered(partitionFilter(after, fft), output.sum(0, Fade::In));
        AudioBuffer out(1, block);
        output.finish(fft, out);

        Floats expected = convolved(signal, before);
        const Floats end = convolved(signal, after);
        for (int n = 0; n < block; ++n) {
            const float x = float(n + 1) / block;
            expected[n] = std::lerp(expected[n], end[n], 3 * x * x - 2 * x * x * x);
        }
        CHECK_BELOW(errorDb(out[0], expected), -110);
    }
};

PERIPHON_TEST(FftTest);
#include "FftTest.moc"
