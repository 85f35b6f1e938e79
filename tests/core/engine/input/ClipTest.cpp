#include "base/Random.h"
#include "engine/live/Player.h"
#include "io/scene/Collect.h"
#include "io/scene/SceneFile.h"
#include "support/Scratch.h"

namespace periphon::test {

class ClipTest : public QObject {
    Q_OBJECT

    Scratch m_files;

    Scene sceneWith(const Floats& signal, Clip clip)
    {
        Scene scene = m_files.scene(stacked({signal}));
        clip.recording = scene.sources[0].track()->recording;
        scene.sources[0].track()->clips.front() = clip;
        return scene;
    }

private slots:
    void aClipIsMovedTrimmedAndRepeatedToTheSample()
    {
        const Floats signal = noise(24'000, 1);
        Random random(1);
        for (int round = 0; round < 12; ++round) {
            const int start = random.below(5000);
            const int offset = random.below(5000);
            const int period = 1000 + random.below(9000);
            const int length = round % 2 == 0 ? period : 3 * period + 300;
            const AudioBuffer out =
                rendered(sceneWith(signal, {{},
                                            start / 48e3,
                                            offset / 48e3,
                                            length / 48e3,
                                            round % 2 == 0 ? std::nullopt : std::optional(period / 48e3)}),
                         "mono");
            QCOMPARE(out.frames(), start + length);
            QCOMPARE(peak(out[0].first(start)), 0.0F);
            for (int n = 0; n < length - 96; ++n)
                if (n % period >= 240 && n % period < period - 240) // clear of the cuts and the seams
                    QCOMPARE(out[0][start + n], signal[offset + n % period]);
        }
    }

    void cutsDoNotClickAndCrossingFadesKeepThePower()
    {
        const AudioBuffer cut = rendered(sceneWith(tone(48'000, 400), {{}, 0.1, 0.100625, 0.5, 0.2013}), "mono");
        CHECK_BELOW(roughness(cut[0], 400), 10); // a bare cut gives 360
        const Floats steady(48'000, 0.5F);
        const AudioBuffer out = rendered(sceneWith(steady, {.fadeIn = 0.5, .fadeOut = 0.5}), "mono");
        for (int n = 0; n < 24'000; n += 777)
            CHECK_NEAR(square(out[0][n]) + square(out[0][24'000 + n]), 0.25, 1e-6);
        CHECK_NEAR(out[0][8000], 0.25, 1e-6);
    }

    void trimmingLeavesTheSoundWhereItIs()
    {
        const Recording tenSeconds{"take.wav", {}, 1, 100, 1000};
        Clip clip{tenSeconds, 2};
        clip.trimStart(3);
        clip.trimEnd(7);
        QVERIFY(clip == (Clip{tenSeconds, 3, 1, 4}));
        clip.trimStart(0);
        clip.trimEnd(99);
        QVERIFY(clip == (Clip{tenSeconds, 2}));
        clip.setRepeating(true);
        clip.trimEnd(27);
        QCOMPARE(clip.recordingTime(25), 3.0);
        clip.setRepeating(false);
        QVERIFY(clip == (Clip{tenSeconds, 2}));
    }

    void gainFollowsItsKeyframesInEveryKindOfSource()
    {
        Scene scene = m_files.fullScene(60'000);
        scene.settings.clear();
        const AudioBuffer plain = rendered(scene, "5.1");
        for (Source& source : scene.sources.editAll())
            source.gainKeyframes = {{0.2, 0}, {0.4, -20}};
        const AudioBuffer out = rendered(scene, "5.1");
        for (const int channel : {0, 4}) {
            CHECK_NEAR(ratioDb(out[channel].first(9000), plain[channel].first(9000)), 0, 1e-4);
            CHECK_NEAR(ratioDb(out[channel].subspan(14'200, 400), plain[channel].subspan(14'200, 400)), -10, 1);
            CHECK_NEAR(ratioDb(out[channel].subspan(40'000), plain[channel].subspan(40'000)), -20, 0.01);
        }
    }

    void speechRegionsStayWithTheirRecording()
    {
        Scene scene = m_files.scene(noises(2, 96'000), "", {{"speech.guard", "duck"}});
        scene.sources[0].track()->clips.front().start = 2;
        const AudioBuffer before = rendered(scene, "5.1");
        scene.sources[0].sound()->speechRegions = {{0.2, 1}};
        CHECK_NEAR(ratioDb(before[4].subspan(120'000, 20'000), rendered(scene, "5.1")[4].subspan(120'000, 20'000)), 6,
                   0.2);
    }

    void playbackRunsIntoTheLoopRangeAndStaysThere()
    {
        const Floats signal = noise(20'000, 1);
        Scene scene = sceneWith(signal, {});
        scene.loop = {0.1, 0.2};
        Player player(48000, 1);
        player.publish({scene, {*Format::named("mono")}, true});
        player.setPlaying(true);
        player.waitUntilReady();
        Floats out(24'000);
        player.read(out);
        for (int n = 0; n < std::ssize(out); ++n)
            QCOMPARE(out[n], signal[n < 9600 ? n : 4800 + n % 4800]);
    }

    void theTestNoiseIsPinkAndComesFromOneLoudspeaker()
    {
        Scene scene = m_files.fullScene(500);
        scene.speakers.speakers[4].gainDb = -3;
        Player player(48000, 6);
        player.publish({scene, {.output = Format::of(scene.speakers), .testedSpeaker = 4}});
        player.setPlaying(true);
        player.waitUntilReady();
        Floats samples(6 * 65'536);
        player.read(samples);
        const AudioBuffer out = deinterleaved(samples, 6);
        QCOMPARE(shareOf(out, {4}), 1.0);
        CHECK_NEAR(dbFromPower(power(out[4])), -23, 0.2);
        Fft fft(65'536);
        Spectra spectrum(1, 32'769);
        copy(out[4], fft.time());
        fft.forward(spectrum[0]);
        Floats perBin(32'769);
        addPower(spectrum[0], 1, perBin);
        CHECK_NEAR(dbFromPower(sum(Samples(perBin).subspan(400, 400)) / sum(Samples(perBin).subspan(6400, 6400))), 0,
                   0.2);
    }

    void aThinnedPathStaysNearTheWholeOne()
    {
        Random random(2);
        Trajectory path{{}};
        for (int step = 1; step < 2000; ++step)
            path.push_back(
                {step * 0.02, Vector3::towards(step + 40 * std::sin(step * 0.01)) * random.uniform(2, 2.01)});
        const Trajectory few = thinned(path, 0.03);
        CHECK_BELOW(double(few.size()), 200);
        for (const PlaceKeyframe& keyframe : path)
            CHECK_BELOW((few.at(keyframe.seconds) - keyframe.value).length(), 0.03001);
        const Trajectory circle = circlePath({1, 0, 0}, {3, 0, 1}, {2, 6});
        QVERIFY(circle.at(3) == (Vector3{1, 2, 1}) && circle.at(6) == (Vector3{3, 0, 1}));
        QVERIFY(pathThrough({{}, {3, 0, 0}, {3, 1, 0}}, {0, 8}).at(7) == (Vector3{3, 0.5, 0}));
    }

    void aSceneOpensWithoutItsMovedFilesAndFindsThemAgain()
    {
        Scene scene = m_files.fullScene(3000);
        scene.sources[1].track()->clips.front() = {scene.sources[1].track()->recording, 1, 0.01, 2, 0.03, 0.1, 0.2};
        scene.sources[1].gainKeyframes = {{-1, -3}, {2, 0}};
        scene.loop = {0.5, 1.25};
        scene.deviceChannels = {{1, 7}};
        const Path file = m_files / "there/all.periphon";
        collect(scene, file, [](double) {});
        CHECK_SAYS(failureOf([&] { collect(scene, file, [](double) {}); }), "exists already");
        const std::string text = bytesOf(file);
        std::filesystem::rename(m_files / "there/media", m_files / "moved");

        Warnings warnings;
        CHECK_SAYS(failureOf([&] { readScene(file, warnings); }), "no such file");
        Scene opened = readScene(file, warnings, MissingFiles::Keep);
        QCOMPARE(missingFiles(opened).size(), 4U);
        QCOMPARE(formatScene(opened, file), text);
        const Path lost = opened.sources[2].recording().file;
        CHECK_SAYS(failureOf([&, tried = opened]() mutable {
                       relink(tried, lost, scene.sources[0].recording().file, warnings);
                   }),
                   "2 channels");
        relink(opened, lost, m_files / "moved" / lost.filename(), warnings);
        QVERIFY(rendered(opened, "5.1") == rendered(scene, "5.1"));
        QVERIFY(opened.loop == scene.loop && opened.deviceChannels == scene.deviceChannels);
    }
};

PERIPHON_TEST(ClipTest);

} // namespace periphon::test

#include "ClipTest.moc"
