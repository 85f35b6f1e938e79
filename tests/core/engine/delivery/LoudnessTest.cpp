#include "base/Random.h"
#include "dsp/gain/TruePeakLimiter.h"
#include "engine/offline/Export.h"
#include "support/Measures.h"

#include <QProcess>

#include <numeric>

namespace periphon::test {

class LoudnessTest : public QObject {
    Q_OBJECT

    struct Step {
        Seconds seconds;
        double db;
    };
    static constexpr double off = -1000;

    Scratch m_files;

    /// The signals of EBU Tech 3341 and 3342 are 1 kHz in both channels of stereo, at one level after another.
    static Loudness ofSteps(const std::vector<Step>& steps, int rounds = 1)
    {
        LoudnessMeter meter(*Format::named("stereo"), 48000, LoudnessMeter::Use::File);
        const Floats period = tone(48, 1000, 48000, 1);
        for (int round = 0, frame = 0; round < rounds; ++round) {
            for (const Step& step : steps) {
                Floats samples(2 * std::lround(step.seconds * 48000));
                const float gain = gainFromDb(step.db);
                for (std::size_t n = 0; n < samples.size(); n += 2)
                    samples[n] = samples[n + 1] = gain * period[frame++ % 48];
                meter.add(samples);
            }
        }
        return meter.reading();
    }

    /// In ragged pieces, and with its delay taken out.
    static Floats limited(Floats signal, int rate, float ceiling)
    {
        TruePeakLimiter limiter(rate, 1, ceiling);
        signal.resize(signal.size() + limiter.delay());
        Random random(1);
        for (Samples rest = signal; !rest.empty();) {
            const std::size_t count = std::min<std::size_t>(rest.size(), random.below(1500));
            limiter.process(rest.first(count));
            rest = rest.subspan(count);
        }
        return {signal.begin() + limiter.delay(), signal.end()};
    }

    /// At 16 times the rate, through a sinc of 48 frames under a parabola's square.
    static double finePeakDb(ConstSamples signal)
    {
        constexpr int half = 24;
        double highest = 0;
        for (int phase = 0; phase < 16; ++phase) {
            std::array<double, 2 * half> filter{};
            for (int tap = 0; tap < 2 * half; ++tap) {
                const double distance = tap + 1 - half - (phase + 0.5) / 16;
                filter[tap] = std::sin(pi * distance) / (pi * distance) * square(1 - square(distance / half));
            }
            for (std::size_t first = 0; first + filter.size() <= signal.size(); ++first)
                highest =
                    std::max(highest, square(std::inner_product(filter.begin(), filter.end(), &signal[first], 0.0)));
        }
        return dbFromPower(highest);
    }

    static double meteredPeakDb(ConstSamples signal, int rate)
    {
        LoudnessMeter meter(*Format::named("mono"), rate);
        meter.add(signal);
        return meter.reading().truePeak;
    }

    ExportReport measured(const Scene& scene, Delivery delivery)
    {
        delivery.measure = delivery.measureOnly = true;
        return exportFiles(
            {{scene, *Format::named("mono"), m_files / "unwritten.wav"}}, 1, [](double) {}, delivery);
    }

private slots:
    void integratedLoudnessMeetsTech3341()
    {
        CHECK_NEAR(ofSteps({{20, -33}}).integrated, -33, 0.1);
        CHECK_NEAR(ofSteps({{10, -72}, {10, -36}, {60, -23}, {10, -36}, {10, -72}}).integrated, -23, 0.1);
        CHECK_NEAR(ofSteps({{20, -26}, {20.1, -20}, {20, -26}}).integrated, -23, 0.1);
    }

    void theWindowsMeetTech3341()
    {
        CHECK_NEAR(ofSteps({{1.34, -20}, {1.66, -30}}, 5).highestShortTerm, -23, 0.1);
        CHECK_NEAR(ofSteps({{0.18, -20}, {0.22, -30}}, 25).highestMomentary, -23, 0.1);
        for (int i = 0; i < 20; ++i) {
            CHECK_NEAR(ofSteps({{i * 0.15, off}, {3, -23}, {1, off}}).highestShortTerm, -23, 0.1);
            CHECK_NEAR(ofSteps({{i * 0.02, off}, {0.4, -23}, {1, off}}).highestMomentary, -23, 0.1);
        }
    }

    void truePeaksMeetTech3341()
    {
        for (const auto& [period, phase, amplitude] :
             {std::tuple{4, 0.0, 0.5}, {4, 45.0, 0.5}, {6, 60.0, 0.5}, {8, 67.5, 0.5}, {4, 45.0, 1.41}}) {
            Floats signal(4800);
            for (int n = 0; n < 4800; ++n)
                signal[n] = float(std::min({1.0, n / 480.0, (4800 - n) / 480.0}) * amplitude *
                                  std::sin(2 * pi * n / period + radians(phase)));
            CHECK_NEAR(meteredPeakDb(signal, 48000), (amplitude < 1 ? -6 : 3) - 0.1, 0.3);
        }
    }

    void theRangeMeetsTech3342()
    {
        CHECK_NEAR(ofSteps({{20, -20}, {20, -30}}).range, 10, 0.1);
        CHECK_NEAR(ofSteps({{20, -20}, {20, -15}}).range, 5, 0.1);
        CHECK_NEAR(ofSteps({{20, -40}, {20, -20}}).range, 20, 0.1);
        CHECK_NEAR(ofSteps({{20, -50}, {20, -35}, {20, -20}, {20, -35}, {20, -50}}).range, 15, 0.1);
        QCOMPARE(ofSteps({{1, -20}}).range, 0.0);
    }

    void theLimiterHoldsThePeaksBetweenSamples()
    {
        Floats quarter(12'000); // its samples are all 3 dB under its peaks
        for (int n = 0; n < 12'000; ++n)
            quarter[n] = float(0.6 * std::sin(pi / 2 * n + pi / 4));
        Floats bursts = noise(12'000, 2);
        for (int n = 0; n < 12'000; ++n)
            bursts[n] *= n % 5000 > 4700 ? 100 : 1;
        for (const int rate : {8000, 48'000, 192'000}) {
            for (const Floats& signal : {quarter, bursts, noise(12'000, 1, 1), tone(12'000, 19'997, 48'000, 2)}) {
                const Floats out = limited(signal, rate, 0.5F);
                CHECK_BELOW(meteredPeakDb(out, rate), -6.02);
                const double fineDb = finePeakDb(out);
                CHECK_BELOW(fineDb, -6.02 + 0.1); // filters differ on noise that reaches half the rate
                CHECK_ABOVE(fineDb, -6.02 - 0.6); // the abrupt start of a tone overshoots
            }
        }
    }

    void theLimiterTurnsBassDownWithoutDistortingIt()
    {
        for (const double hz : {20, 30, 45, 60}) {
            const Floats out = limited(tone(96'000, hz, 48'000, 1), 48'000, 0.5F);
            const ConstSamples steady = during(out, 48'000, 0.5, 1.5);
            const double amplitude = std::abs(spectrumAt(steady, 48'000, hz)) / 24'000;
            CHECK_NEAR(amplitude, 0.499, 0.001);
            CHECK_BELOW(errorDb(steady, during(tone(96'000, hz, 48'000, float(amplitude)), 48'000, 0.5, 1.5)), -100);
        }
    }

    void theLimiterLeavesWhatIsUnderItsCeiling()
    {
        Floats signal = tone(96'000, 200);
        signal[12'000] = 4;
        const Floats out = limited(signal, 48'000, 0.5F);
        for (const int from : {0, 60'000})
            QVERIFY(std::ranges::equal(ConstSamples(out).subspan(from, 11'000), Samples(signal).subspan(from, 11'000)));
    }

    void normalisingMakesUpForTheLimiter()
    {
        Floats signal = tone(4 * 48'000, 997);
        for (int n = 0; n < std::ssize(signal); ++n)
            signal[n] *= n % 24'000 < 2400 ? 3 : 1;
        const Scene scene = m_files.scene(stacked({signal}));
        const Loudness plain = measured(scene, {.lufs = -16}).levels.at(0).loudness;
        const double ceilingDb = std::round(plain.truePeak) - 3;
        const ExportReport report = measured(scene, {.lufs = -16, .limit = true, .ceilingDb = ceilingDb});
        QVERIFY(report.warnings.empty());
        CHECK_NEAR(report.levels.at(0).loudness.integrated, -16, 0.05);
        CHECK_NEAR(report.levels.at(0).loudness.truePeak, ceilingDb - 0.15, 0.15);
        QVERIFY(!exists(m_files / "unwritten.wav"));
    }

    void dialogueIsMeasuredWithoutTheLouderRest()
    {
        const Path talk = m_files / "talk.wav";
        QCOMPARE(QProcess::execute("espeak-ng", {"-z", "-w", talk.c_str(),
                                                 "Nobody on the harbour wall remembered when the yellow ferry had last "
                                                 "come in on time or who had promised to meet it in the rain"}),
                 0);
        Warnings warnings;
        Scene scene = Scene::of(openRecording(talk, {}, warnings));
        const double alone = measured(scene, {}).levels.at(0).loudness.integrated;
        const Seconds spoken = scene.seconds();
        const Source roar = m_files.source(stacked({noise(6 * 48'000, 1, 0.4F)}));
        moveClip(scene.add(roar), spoken + 1);

        const Loudness both = measured(scene, {.measureDialogue = true}).levels.at(0).loudness;
        CHECK_ABOVE(both.integrated, alone + 8);
        CHECK_NEAR(both.dialogue, alone, 0.5);
        CHECK_NEAR(both.dialogueShare, spoken / (spoken + 6), 0.1);
        const Delivery anchored{.lufs = -24, .anchor = Anchor::Dialogue};
        CHECK_NEAR(measured(scene, anchored).levels.at(0).loudness.integrated, both.integrated - 24 - alone, 0.5);

        const ExportReport without = measured(Scene::of(roar.recording()), anchored);
        CHECK_SAYS(without.warnings.at(0).english().c_str(), "normalised as a whole");
        CHECK_NEAR(without.levels.at(0).loudness.integrated, -24, 0.05);
    }
};

PERIPHON_TEST(LoudnessTest);

} // namespace periphon::test

#include "LoudnessTest.moc"
