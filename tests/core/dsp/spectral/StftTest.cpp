#include "dsp/spectral/Stft.h"
#include "base/Random.h"
#include "dsp/buffer/BlockAdapter.h"
#include "dsp/simd/Kernels.h"
#include "dsp/spectral/Bands.h"
#include "dsp/spectral/Covariance.h"
#include "support/Frames.h"
#include "support/Suite.h"

using namespace periphon;
using namespace periphon::test;

class StftTest : public QObject {
    Q_OBJECT

    /// Two interleaved channels through the transform and `edit`, read in pieces of random lengths.
    static Floats throughStft(const Floats& interleaved, const Framing& framing,
                              const std::function<void(Spectrum)>& edit)
    {
        StftAnalyzer analyzer(framing, 2);
        StftSynthesizer synthesizer(framing, 2);
        Spectra frame(2, framing.bins());
        AudioBuffer block(2, framing.hop);
        std::size_t next = 0;
        const auto nextBlock = [&]() -> const AudioBuffer& {
            for (int i = 0; i < 2 * framing.hop; ++i, ++next)
                block[i % 2][i / 2] = next < interleaved.size() ? interleaved[next] : 0;
            analyzer.process(block, frame);
            edit(frame[0]);
            edit(frame[1]);
            synthesizer.process(frame, block);
            return block;
        };
        BlockAdapter adapter;
        adapter.resume(nextBlock(), framing.hop);
        Random random(1);
        Floats result(interleaved.size());
        for (Samples rest = result; !rest.empty();) {
            const std::size_t count =
                std::min<std::size_t>(rest.size(), 2 * random.below(random.below(2) == 0 ? 4 : 3 * framing.hop));
            adapter.read(rest.first(count), nextBlock);
            rest = rest.subspan(count);
        }
        return result;
    }

    static Spectra randomFrame(int channels, int bins, Random& random)
    {
        Spectra frame(channels, bins);
        for (int channel = 0; channel < channels; ++channel)
            for (int k = 0; k < bins; ++k)
                frame[channel].set(k, {random.gaussian(), random.gaussian()});
        return frame;
    }

    /// The worst share of a steady tone from 40 to 400 Hz that comes out more than 20 Hz away from it, in dB.
    /// `gainsAt(seconds, gains)` gives a frame's gains. Their movement must be slow enough to stay within those 20 Hz.
    static double bassAliasingDb(const std::function<void(double, Samples)>& gainsAt)
    {
        const Framing framing;
        constexpr int size = 32768;
        Fft fft(size);
        Spectra spectrum(1, size / 2 + 1);
        Floats gains(framing.bins());
        double worst = -300;
        for (int step = 0; step <= 24; ++step) {
            const double hz = 40 * std::pow(10, step / 24.0);
            int frame = 0;
            const AudioBuffer out =
                frames::processed(frames::sourceInNoise(tone(size + 4 * framing.hop, hz), Floats{1}), 1,
                                  [&](const Spectra& in, Spectra& edited) {
                                      gainsAt(frame++ * framing.hopSeconds(), gains);
                                      multiply(in[0], gains, edited[0]);
                                  });
            for (int n = 0; n < size; ++n)
                fft.time()[n] = out[0][2 * framing.hop + n] * float(square(std::sin(pi * n / size)));
            fft.forward(spectrum[0]);
            double all = 0;
            double away = 0;
            for (int k = 0; k < spectrum.bins(); ++k) {
                all += std::norm(spectrum[0][k]);
                if (std::abs(double(k) * framing.rate / size - hz) > 20)
                    away += std::norm(spectrum[0][k]);
            }
            worst = std::max(worst, dbFromPower(away / all));
        }
        return worst;
    }

private slots:
    void choosesTheHopNearestInTime()
    {
        for (const auto& [rate, hop] :
             {std::pair{8000, 128}, {22050, 512}, {44100, 1024}, {96000, 2048}, {384000, 8192}})
            QCOMPARE(Framing::forRate(rate).hop, hop);
    }

    void returnsEverySampleToBothEnds()
    {
        for (const int rate : {8000, 48000, 192000}) {
            const Framing framing = Framing::forRate(rate);
            for (const int frames : {1, framing.hop - 1, framing.hop, framing.hop + 1, 11 * framing.hop + 17}) {
                Floats signal = noise(2 * frames, frames);
                if (frames > 8 * framing.hop)
                    clear(Samples(signal).subspan(4 * framing.hop, 8 * framing.hop));
                Floats error = throughStft(signal, framing, [](Spectrum) {});
                addScaled(signal, -1, error);
                CHECK_BELOW(peak(error), 1e-6);
            }
        }
    }

    void framesSumToTheMeanSquare()
    {
        for (const int rate : {8000, 44100, 192000}) {
            const Framing framing = Framing::forRate(rate);
            const Floats signal = tone(framing.size(), 1000, rate);
            StftAnalyzer analyzer(framing, 1);
            AudioBuffer block(1, framing.hop);
            Spectra frame(1, framing.bins());
            for (const int at : {0, framing.hop}) {
                copy(ConstSamples(signal).subspan(at), block[0]);
                analyzer.process(block, frame);
            }
            CHECK_NEAR(dot(frame[0].re, frame[0].re) + dot(frame[0].im, frame[0].im), 0.02, 1e-5);
        }
    }

    /// A filter can only scale a steady tone, so whatever else comes out is aliasing.
    void fixedGainsAliasLittleAboveOneKilohertz()
    {
        const Framing framing;
        const Bands bands(framing, 36, 2);
        Random random(3);
        Floats perBand(bands.count());
        for (float& gain : perBand)
            gain = gainFromDb(random.uniform(-12, 0));
        Floats gains(framing.bins());
        const auto aliasingDb = [&] {
            double worst = -300;
            for (double hz = 1000; hz < 8000; hz *= 1.06) {
                Floats signal;
                for (const float sample : tone(10 * framing.hop, hz))
                    signal.insert(signal.end(), 2, sample);
                const Floats out = throughStft(signal, framing, [&](Spectrum s) { multiply(s, gains, s); });
                const auto middle = [&](ConstSamples all) { return all.subspan(4 * framing.hop, 12 * framing.hop); };
                worst = std::max(worst, dbFromPower(1 - square(correlation(middle(out), middle(signal)))));
            }
            return worst;
        };
        bands.fill(perBand, gains);
        CHECK_BELOW(aliasingDb(), -30);
        bands.interpolate(perBand, gains);
        CHECK_BELOW(aliasingDb(), -50);
    }

    /// This is the transform's weak spot. The bass bands are two bins wide, and a gain is set only once in a hop. Gains
    /// that swing by 12 dB four times a second leave sidebands at the frame rate. They are 34 dB down if all bands move
    /// together. If neighbours move against each other, they are 31 dB down with interpolated gains, and 24 with steps.
    void movingGainsAliasInTheBass()
    {
        const Bands bands(Framing(), 36, 2);
        Floats perBand(bands.count());
        const auto swing = [&](double seconds, double radiansPerBand) -> ConstSamples {
            for (int band = 0; band < bands.count(); ++band)
                perBand[band] = float(0.625 + 0.375 * std::sin(2 * pi * 4 * seconds + radiansPerBand * band));
            return perBand;
        };
        CHECK_BELOW(bassAliasingDb([&](double seconds, Samples gains) { bands.fill(swing(seconds, 0), gains); }), -34);
        CHECK_BELOW(
            bassAliasingDb([&](double seconds, Samples gains) { bands.interpolate(swing(seconds, pi), gains); }),
            -30.5);
        CHECK_BELOW(bassAliasingDb([&](double seconds, Samples gains) { bands.fill(swing(seconds, pi), gains); }),
                    -23.5);
    }

    void bandsCoverEveryBinOnce()
    {
        for (const int rate : {8000, 11025, 44100, 48000, 96000, 384000}) {
            for (const auto& [count, fewest] : {std::pair{1, 1}, {20, 8}, {36, 2}, {160, 1}}) {
                const Framing framing = Framing::forRate(rate);
                const Bands bands(framing, count, fewest);
                QVERIFY(bands.count() <= count);
                Floats widths(bands.count());
                Floats centres(bands.count());
                bands.sum(Floats(framing.bins(), 1.0F), widths);
                QCOMPARE(sum(widths), float(framing.bins()));
                for (int band = 0; band < bands.count(); ++band) {
                    QVERIFY(widths[band] >= float(fewest));
                    centres[band] = float(bands.centreHz(band));
                }
                Floats line(framing.bins(), -1.0F);
                bands.interpolate(centres, line);
                for (int k = 0; k < framing.bins(); ++k)
                    CHECK_NEAR(line[k], clampTo(float(k * framing.binHz()), centres.front(), centres.back()), 0.1);
            }
        }
    }

    void bandsAreEvenOnTheErbScale()
    {
        const Framing framing;
        const Bands bands(framing, 36);
        const auto erbs = [](double hz) { return 21.4 * std::log10(1 + 0.00437 * hz); };
        QCOMPARE(bands.count(), 36);
        for (int band = 8; band < 36; ++band)
            CHECK_NEAR(erbs(bands.firstBin(band) * framing.binHz()), erbs(24000) * band / 36, 0.2);
    }

    void covarianceAveragesOverTimeAndNeighbours()
    {
        constexpr int channels = 4;
        constexpr int bins = 9;
        Covariance recursive(channels, bins);
        Covariance moving(channels, bins, 5);
        Random random(1);
        std::vector<Spectra> frames; // newest first
        for (int count = 0; count < 8; ++count) {
            frames.insert(frames.begin(), randomFrame(channels, bins, random));
            recursive.updateRecursive(frames[0], 0.75F);
            moving.updateMoving(frames[0], 3);
        }
        for (int element = 0; element < channels * channels; ++element) {
            const auto [i, j] = std::div(element, channels);
            for (int k = 0; k < bins; ++k) {
                Complex decayed;
                Complex windowed;
                for (int age = 0; age < 8; ++age) {
                    for (const int bin : {std::max(0, k - 1), k, std::min(bins - 1, k + 1)}) {
                        const Complex product = frames[age][i][bin] * std::conj(frames[age][j][bin]) / 3.0F;
                        decayed += product * float(0.25 * std::pow(0.75, age));
                        windowed += age < 3 ? product / 3.0F : 0;
                    }
                }
                CHECK_BELOW(std::abs(recursive.at(i, j, k) - decayed), 1e-5);
                CHECK_BELOW(std::abs(moving.at(i, j, k) - windowed), 1e-5);
            }
        }
    }
};

PERIPHON_TEST(StftTest);
#include "StftTest.moc"
