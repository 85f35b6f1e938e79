#include "base/Random.h"
#include "core/engine/Allocations.h"
#include "dsp/gain/Limiter.h"
#include "engine/analysis/Waveform.h"
#include "engine/offline/Outputs.h"
#include "engine/offline/Stems.h"
#include "support/Scratch.h"

namespace periphon::test {

class DeliveryTest : public QObject {
    Q_OBJECT

    Scratch m_files;

    ExportReport deliver(const Scene& scene, const char* format, const Delivery& delivery, const char* name = "out.wav")
    {
        return exportFiles(
            {{scene, *Format::named(format), m_files / name}}, 2, [](double) {}, delivery);
    }

    /// A sine of 997 Hz at full scale in one front channel is −3.01 LUFS, by the definition of BS.1770.
    static double loudnessOfSineIn(const char* format, int channel)
    {
        const int channels = Format::named(format)->channels();
        LoudnessMeter meter(*Format::named(format), 48000);
        Floats samples(48'000 * channels);
        for (int n = 0; n < 48'000; ++n)
            samples[n * channels + channel] = float(std::sin(2 * pi * 997 * n / 48000));
        meter.add(samples);
        return meter.reading().integrated;
    }

private slots:
    void channelsCountAsTheStandardSays()
    {
        CHECK_NEAR(loudnessOfSineIn("5.1", 0), -3.01, 0.1);
        CHECK_NEAR(loudnessOfSineIn("5.1", 4), -3.01 + 1.49, 0.1);
        QCOMPARE(loudnessOfSineIn("5.1", 3), -HUGE_VAL);
        CHECK_NEAR(loudnessOfSineIn("7.1.4", 4), -3.01, 0.1);
        CHECK_NEAR(loudnessOfSineIn("7.1.4", 6), -3.01 + 1.49, 0.1);
        CHECK_NEAR(loudnessOfSineIn("7.1.4", 11), -3.01, 0.1);
        CHECK_NEAR(loudnessOfSineIn("ambix", 0), -3.01, 0.1);
        CHECK_NEAR(loudnessOfSineIn("fuma", 0), 0, 0.1);
        QCOMPARE(loudnessOfSineIn("ambix", 1), -HUGE_VAL);
    }

    void theTruePeakLiesBetweenTheSamplesAndMeasuringDoesNotAllocate()
    {
        LoudnessMeter meter(*Format::named("mono"), 48000);
        Limiter limiter(48000, 1, 1);
        Floats samples(4 * 48'000);
        for (int n = 0; n < std::ssize(samples); ++n)
            samples[n] = float(std::min(1.0, n / 1000.0) * 0.5 * std::sin(pi / 2 * n + pi / 4));
        const long calls = allocatorCalls();
        meter.add(samples);
        limiter.process(samples);
        QCOMPARE(allocatorCalls(), calls);
        CHECK_NEAR(meter.reading().truePeak, -6.02, 0.2);
        CHECK_NEAR(meter.reading().shortTerm, meter.reading().integrated, 0.1);
    }

    void theLimiterHoldsItsCeilingSmoothlyAndLeavesTheRest()
    {
        Floats signal = tone(144'000, 200);
        scale(Samples(signal).subspan(12'000, 2400), 20, Samples(signal).subspan(12'000, 2400));
        Floats out = signal;
        Limiter limiter(48000, 1, 0.5F);
        Random random(1);
        for (Samples rest = out; !rest.empty();) {
            const std::size_t count = std::min<std::size_t>(rest.size(), random.below(300));
            limiter.process(rest.first(count));
            rest = rest.subspan(count);
        }
        CHECK_NEAR(peak(out), 0.5, 1e-6);
        CHECK_BELOW(errorDb(Samples(out).subspan(13'000 + limiter.delay(), 1000),
                            ConstSamples(tone(144'000, 200, 48000, 0.5F)).subspan(13'000, 1000)),
                    -30);
        for (const int from : {0, 130'000})
            QVERIFY(std::ranges::equal(Samples(out).subspan(from + limiter.delay(), 11'000),
                                       Samples(signal).subspan(from, 11'000)));
    }

    void anOverloadIsReportedAndTheLimiterRemovesItWithoutDelay()
    {
        Floats signal = noise(30'000, 1);
        signal[20'000] = 2;
        const Scene scene = m_files.scene(stacked({signal}));
        const ExportReport report = deliver(scene, "mono", {.encoding = {Encoding::Depth::Int16}});
        QCOMPARE(report.overloadDb, 6.1);
        CHECK_SAYS(report.warnings.at(0).english().c_str(), "is clipped");
        QVERIFY(deliver(scene, "mono", {.limit = true}).warnings.empty());
        const AudioBuffer out = readSound(m_files / "out.wav");
        QCOMPARE(out.frames(), 30'000);
        CHECK_NEAR(out[0][20'000], 0.88, 0.011); // the true peak lies beside it
        QVERIFY(std::ranges::equal(out[0].first(19'000), Samples(signal).first(19'000)));
    }

    void normalisedStemsAddUpToTheNormalisedMix()
    {
        const Scene scene = m_files.fullScene(48'000);
        const Delivery delivery{.lufs = -23, .measure = true};
        CHECK_NEAR(deliver(scene, "5.1", delivery).levels.at(0).loudness.integrated, -23, 0.1);
        const std::vector<ExportFile> stems = stemsOfSources(scene, *Format::named("5.1"), m_files / "stem.wav");
        QCOMPARE(stems.size(), 4U);
        exportFiles(
            stems, 1, [](double) {}, delivery);
        AudioBuffer total = readSound(stems[0].file);
        for (int i = 1; i < 4; ++i)
            total = added(total, readSound(stems[i].file));
        CHECK_BELOW(differenceDb(total, readSound(m_files / "out.wav")), -100);

        deliver(m_files.scene(stacked({tone(48'000, 997)})), "mono", delivery);
        CHECK_NEAR(dbFromPower(square(peak(readSound(m_files / "out.wav")[0]))), -20, 0.1);
        CHECK_SAYS(deliver(m_files.scene(noises(1, 900)), "mono", delivery).warnings.at(0).english().c_str(),
                   "too short");
    }

    void theReportIsOfWhatWasWritten()
    {
        const auto said = [](const ExportReport& report) { return report.warnings.at(0).english(); };
        const Scene sine = m_files.scene(stacked({tone(48'000, 997)}));
        // A sine at −1 dB is −4 LUFS.
        CHECK_SAYS(said(deliver(sine, "mono", {.lufs = -2, .limit = true})).c_str(), "2 dB under");
        QVERIFY(deliver(sine, "mono", {.lufs = -6, .limit = true}).warnings.empty());
        const ExportReport clipped = deliver(sine, "mono", {.lufs = 0, .measure = true}, "out.flac");
        CHECK_NEAR(clipped.levels.at(0).loudness.truePeak, 0, 0.3); // the corners overshoot a little
        CHECK_NEAR(clipped.overloadDb, 3, 0.15);
        CHECK_SAYS(said(deliver(sine, "ambix", {}, "out.flac")).c_str(), "standard surround layout");
        QVERIFY(deliver(sine, "5.1", {}, "out.flac").warnings.empty());
    }

    void aRangeIsThatPartOfTheWholeWithItsRoom()
    {
        Scene scene;
        scene.add(m_files.point(noise(30'000, 1), {1, 1, 0}));
        scene.settings = {{"room.enabled", true}};
        const AudioBuffer whole = rendered(scene, "5.1");
        deliver(scene, "5.1", {.range = TimeRange{0.5, 0.75}});
        const AudioBuffer part = readSound(m_files / "out.wav");
        QCOMPARE(part.frames(), 12'000);
        for (const int channel : {0, 5})
            CHECK_BELOW(errorDb(part[channel], whole[channel].subspan(24'000, 12'000)), -60);
        deliver(scene, "dirac", {.range = TimeRange{0.1, 0.2}, .limit = true});
        Warnings warnings;
        QCOMPARE(openRecording(m_files / "out.wav", {}, warnings).frames, 4800);
    }

    void channelsGoToFilesOfTheirOwnAtAnotherRate()
    {
        const AudioBuffer bed = noises(6, 4800);
        deliver(m_files.scene(bed), "5.1", {.separateChannels = true}, "reel.wav");
        QVERIFY(std::ranges::equal(readSound(m_files / "reel-05-Ls.wav")[0], bed[4]));
        deliver(m_files.scene(stacked({tone(48'000, 1000)})), "mono", {.rate = 96'000});
        CHECK_BELOW(errorDb(readSound(m_files / "out.wav")[0].subspan(4000, 80'000),
                            ConstSamples(tone(96'000, 500)).subspan(4000, 80'000)),
                    -90);
        CHECK_SAYS(failureOf([&] { deliver(m_files.scene(bed), "parametric", {.separateChannels = true}); }),
                   "one file");
        QCOMPARE(namedAfter("a/b.wav", "../c:d"), Path("a/b-.._c_d.wav"));
    }

    void aWaveformHoldsTheExtremes()
    {
        const AudioBuffer audio = noises(2, 20'000);
        Waveform waveform(m_files.source(audio).recording(), 100, 20'000, 50);
        QVERIFY(!waveform.extent(100, 200));
        waveform.compute([](double) {});
        const Waveform::Extent extent = *waveform.extent(8000, 9999);
        QCOMPARE(extent.high, std::max(std::ranges::max(audio[0].subspan(8000, 2000)),
                                       std::ranges::max(audio[1].subspan(8000, 2000))));
        QCOMPARE(extent.low, std::min(std::ranges::min(audio[0].subspan(8000, 2000)),
                                      std::ranges::min(audio[1].subspan(8000, 2000))));
    }
};

PERIPHON_TEST(DeliveryTest);

} // namespace periphon::test

#include "DeliveryTest.moc"
