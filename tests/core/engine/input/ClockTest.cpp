#include "engine/input/TrackReader.h"
#include "scene/edits/GroupEdits.h"
#include "scene/edits/Links.h"
#include "support/SceneText.h"

namespace periphon::test {

class ClockTest : public QObject {
    Q_OBJECT

    Scratch m_files;

    static AudioBuffer readFrom(const Scene& scene, FrameCount from, int frames, int step)
    {
        ReaderPool pool(scene.rate());
        TrackReader reader(*scene.sources[0].track(), scene.rate(), pool);
        AudioBuffer audio(reader.channels(), frames);
        for (int done = 0; done < frames; done += step)
            reader.read(from + done, AudioView(audio).frameRange(done, std::min(step, frames - done)));
        return audio;
    }

    Scene sceneOf(const Floats& signal, const std::string& keys)
    {
        return sceneFrom(m_files, oneSource(fileKeys(m_files, stacked({signal}), "mono", 48'000) + ", " + keys));
    }

    Scene saved(const Scene& scene, int version)
    {
        const std::string text = formatScene(scene, m_files / "saved.periphon");
        QTest::qVerify(text.find("\"periphon\": " + std::to_string(version)) != std::string::npos, "version", "",
                       __FILE__, __LINE__);
        Warnings warnings;
        return parseScene(text, m_files / "saved.periphon", warnings);
    }

private slots:
    void aToneIsPlayedAtItsExactTimeAndPitch()
    {
        for (const double hz : {100.0, 5000.0, 20'500.0}) {
            for (const int ppm : {-2000, -150, 3}) {
                const Scene scene = sceneOf(tone(48'000, hz), R"("start": 0.01001, "offset": 0.10003, "inverted": true,
                                                                 "clock_ppm": )" +
                                                                  std::to_string(ppm));
                Floats wanted(40'000);
                for (int n = 0; n < std::ssize(wanted); ++n)
                    wanted[n] = float(
                        -0.2 * std::sin(2 * pi * hz * (0.10003 + ((1000 + n) / 48e3 - 0.01001) * (1 + ppm / 1e6))));
                const AudioBuffer out = rendered(scene, "mono");
                CHECK_BELOW(errorDb(out[0].subspan(1000, wanted.size()), wanted), -85);
                CHECK_NEAR(out.frames(), 48e3 * (0.01001 + 0.89997 / (1 + ppm / 1e6)), 1.5);
            }
        }
    }

    void theSamplesAreTheSameWhereverReadingStarts()
    {
        const Scene scene = sceneOf(noise(30'000, 1), R"("clock_ppm": 137.5, "repeat": 0.4, "length": 1)");
        const AudioBuffer whole = readFrom(scene, 0, 40'000, 40'000);
        for (const int from : {0, 7, 12'345, 19'190}) {
            const AudioBuffer part = readFrom(scene, from, 9000, 333);
            QVERIFY(std::ranges::equal(part[0], whole[0].subspan(from, 9000)));
        }
    }

    void trimmingLeavesTheSoundWhereItIs()
    {
        Scene scene = sceneOf(tone(96'000, 200), R"("clock_ppm": 1000)");
        const AudioBuffer before = readFrom(scene, 60'000, 1000, 1000);
        scene.sources[0].track()->clips[0].trimStart(1);
        CHECK_BELOW(differenceDb(readFrom(scene, 60'000, 1000, 1000), before), -60);
    }

    void aClockOrAPolarityNeedsVersionTwo()
    {
        QCOMPARE(saved(sceneOf(noise(99, 1), R"("clock_ppm": -12.25)"), 2).sources[0].clips()[0].clockPpm, -12.25);
        QVERIFY(saved(sceneOf(noise(99, 1), R"("inverted": true)"), 2).sources[0].clips()[0].inverted);
        saved(sceneOf(noise(99, 1), R"("inverted": false, "clock_ppm": 0)"), 1);
        CHECK_SAYS(failureOf([&] { sceneOf(noise(99, 1), R"("clock_ppm": -1e6)"); }), "clock_ppm");
    }

    void linkedMicrophonesMoveTogetherUntilTheyAreUnlinked()
    {
        Scene scene;
        for (int count = 0; count < 3; ++count)
            scene.add(Source::beamAt({}, m_files.source(noises(1, 99)).recording()));
        linkMicrophones(scene, {scene.sources[0].id, scene.sources[1].id});
        scene = saved(scene, 1);
        const SourceId first = scene.sources[0].id;
        const auto starts = [&] {
            return std::array{scene.sources[0].span().start, scene.sources[1].span().start,
                              scene.sources[2].span().start};
        };
        moveClips(scene, {{Selection::Kind::Source, first}}, 0, 2);
        QVERIFY(starts() == (std::array{2.0, 2.0, 0.0}));
        addCopies(scene, Scene(scene), {first});
        QCOMPARE(withLinked(scene, {first}).size(), 2U);
        unlinkMicrophone(scene, first);
        moveWithLinked(scene, first, 5);
        QVERIFY(starts() == (std::array{5.0, 2.0, 0.0}));
    }
};

PERIPHON_TEST(ClockTest);

} // namespace periphon::test

#include "ClockTest.moc"
