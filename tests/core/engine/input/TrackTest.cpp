#include "base/Random.h"
#include "engine/live/Player.h"
#include "engine/offline/Export.h"
#include "support/Stepper.h"

#include <sys/resource.h>

namespace periphon::test {

/// Tracks of many clips, and the readers that they share.
class TrackTest : public QObject {
    Q_OBJECT

    Scratch m_files;

    Shared<Recording> recordingOf(const AudioBuffer& audio, int rate = 48000)
    {
        return m_files.source(audio, "", rate).recording();
    }

    static Scene sceneOf(const std::vector<Clip>& clips)
    {
        Scene scene = Scene::of(*clips.front().recording);
        scene.sources[0].track()->clips = clips;
        return scene;
    }

    static int openFiles() { return int(std::distance(std::filesystem::directory_iterator("/proc/self/fd"), {})); }

private slots:
    void clipsAddUpWithTheirGainsAndFades()
    {
        const std::array sounds{noises(2, 9600, 1), noises(2, 4800, 2)};
        const std::array recordings{recordingOf(sounds[0]), recordingOf(sounds[1])};
        Random random(4);
        std::vector<Clip> clips;
        AudioBuffer wanted(2, 48'000);
        int end = 0;
        for (int count = 0; count < 30; ++count) {
            const int which = random.below(2);
            const int start = random.below(38'000);
            const int fadeIn = random.below(2) * random.below(4000);
            const int fadeOut = random.below(2) * random.below(4000);
            const double gainDb = random.uniform(-12, 3);
            clips.push_back({.recording = recordings[which],
                             .start = start / 48000.0,
                             .fadeIn = fadeIn / 48000.0,
                             .fadeOut = fadeOut / 48000.0,
                             .gainDb = gainDb});
            const int length = sounds[which].frames();
            const auto rise = [](int passed, int fade) { return passed < fade ? std::sin(pi / 2 * passed / fade) : 1; };
            for (int channel = 0; channel < 2; ++channel)
                for (int n = 0; n < length; ++n)
                    wanted[channel][start + n] += float(sounds[which][channel][n] * std::pow(10, gainDb / 20) *
                                                        rise(n, fadeIn) * rise(length - n, fadeOut));
            end = std::max(end, start + length);
        }
        const AudioBuffer found = rendered(sceneOf(clips), "stereo");
        QCOMPARE(found.frames(), end);
        for (int channel = 0; channel < 2; ++channel)
            CHECK_BELOW(errorDb(found[channel], wanted[channel].first(end)), -110);
    }

    /// With an offset the cross-fade lies before the seam, and without one after it.
    void aSeamKeepsTheLevelOfAToneAndOfNoiseAndDoesNotClick()
    {
        for (const double offset : {0.1, 0.0}) {
            const auto repeated = [&](const Floats& signal, double period) {
                return rendered(sceneOf({{recordingOf(stacked({signal})), 0, offset, 0.9, period}}), "mono");
            };
            CHECK_BELOW(errorDb(repeated(tone(48'000, 1000), 0.25)[0].subspan(4800, 28'800), tone(28'800, 1000)), -90);
            CHECK_BELOW(roughness(repeated(tone(48'000, 410), 0.25)[0].subspan(4800, 28'800), 410), 1.8);

            double seamPower = 0;
            for (unsigned seed = 1; seed <= 20; ++seed)
                seamPower +=
                    power(repeated(noise(24'000, seed), 0.25)[0].subspan(offset > 0 ? 11'820 : 12'060, 120)) / 20;
            CHECK_NEAR(dbFromPower(seamPower / 0.01), 0, 0.6);
        }
    }

    /// The upmix hears 0.9 s ahead, but the moved clip must be heard at once, and by the same processor.
    void movingAClipKeepsItsVoice()
    {
        for (const int blockFrames : {1024, 64}) {
            Scene scene = m_files.scene(stacked({tone(96'000, 400), Floats(96'000)}));
            Stepper stepper(scene, "5.1", blockFrames);
            const AudioBuffer before = stepper.play(8);
            const std::vector<const void*> states = stepper.plan().states;
            scene.sources[0].track()->clips[0].start = 0.00125;
            QVERIFY(stepper.edit(scene).states == states);
            const AudioBuffer after = stepper.play(50);

            Floats heard(before[0].begin(), before[0].end());
            heard.insert(heard.end(), after[0].begin(), after[0].end());
            CHECK_BELOW(roughness(ConstSamples(heard).subspan(2048), 400), 1.1);
            const AudioBuffer moved = rendered(scene, "5.1");
            CHECK_BELOW(errorDb(after[0].subspan(4 * 1024), moved[0].subspan(12 * 1024, 46 * 1024)), -60);
        }
    }

    void aClipThatIsMovedAwayOrReadOtherwiseFadesOut()
    {
        const Floats signal = tone(48'000, 400);
        Scene bed = m_files.scene(stacked({signal, signal}));
        Scene point = m_files.scene(planeWave(signal, 0), "ambix");
        point.sources[0].path = {{0, {1, 0, 0}}};
        const auto moveAway = [](Track& track) { track.clips[0].start = 10; };
        const auto readAsFuma = [](Track& track) { track.setFormat(*Format::named("fuma")); };
        for (auto [scene, change] :
             {std::pair<Scene, void (*)(Track&)>{bed, moveAway}, {point, moveAway}, {point, readAsFuma}}) {
            Stepper stepper(scene, "stereo", 256);
            const AudioBuffer before = stepper.play(4);
            change(*scene.sources[0].track());
            stepper.edit(scene);
            const AudioBuffer after = stepper.play(4);
            Floats heard(before[0].begin(), before[0].end());
            heard.insert(heard.end(), after[0].begin(), after[0].end());
            CHECK_BELOW(roughness(heard, 400), 1.1);
        }
    }

    void aRecordingThatIsCutInPiecesPlaysAsItWas()
    {
        const AudioBuffer sound = noises(2, 9600);
        const Shared<Recording> recording = recordingOf(sound);
        QVERIFY(rendered(sceneOf({{recording, 0.15, 0.15}, {recording, 0, 0, 0.05}, {recording, 0.05, 0.05, 0.1}}),
                         "stereo") == sound);
    }

    void aFileThatIsWrittenAgainIsHeardAfterTheNextEdit()
    {
        Scene scene = m_files.scene(noises(1, 48'000, 1));
        const Path file = scene.sources[0].recording().file;
        Stepper stepper(scene, "mono", 1024);
        stepper.play(1);
        const auto written = std::filesystem::last_write_time(file);
        std::filesystem::rename(m_files.sound(noises(1, 48'000, 2)), file);
        std::filesystem::last_write_time(file, written + std::chrono::seconds(1));
        scene.sources[0].track()->clips[0].length = 0.9;
        stepper.edit(scene);
        QVERIFY(std::ranges::equal(stepper.play(2)[0].last(1024), noises(1, 48'000, 2)[0].subspan(2048, 1024)));
    }

    void oneReaderServesAllWhoUseAFile()
    {
        const AudioBuffer sound = noises(2, 44'100);
        const Shared<Recording> recording = recordingOf(sound, 44'100);
        Scene scene;
        scene.statedRate = 48'000;
        AudioBuffer wanted(2, 48'000);
        for (int count = 0; count < 12; ++count) {
            Scene alone = sceneOf({{.recording = recording, .start = -0.05 * count}});
            alone.statedRate = 48'000;
            const AudioBuffer own = rendered(alone, "stereo");
            for (int channel = 0; channel < 2; ++channel)
                addScaled(own[channel], 1, wanted[channel].first(own.frames()));
            scene.add(alone.sources[0]);
        }
        const int before = openFiles();
        Stepper stepper(scene, "stereo", 256);
        stepper.play(4);
        QCOMPARE(openFiles(), before + 1);
        CHECK_BELOW(differenceDb(rendered(scene, "stereo"), wanted), -100);

        for (const int threads : {1, 4})
            exportFiles({{scene, *Format::named("stereo"), m_files / (std::to_string(threads) + ".wav")}}, threads,
                        [](double) {});
        QVERIFY(bytesOf(m_files / "1.wav") == bytesOf(m_files / "4.wav"));
    }

    /// All the files sound at once, so they are closed and opened again all the time.
    void moreFilesThanMayBeOpenStillPlay()
    {
        std::vector<Clip> clips;
        AudioBuffer wanted(1, 10'000);
        for (unsigned seed = 1; seed <= 100; ++seed) {
            clips.push_back({recordingOf(noises(1, 10'000, seed))});
            wanted = added(wanted, noises(1, 10'000, seed));
        }
        rlimit usual{};
        getrlimit(RLIMIT_NOFILE, &usual);
        const rlimit low{64, usual.rlim_max};
        QCOMPARE(setrlimit(RLIMIT_NOFILE, &low), 0);
        AudioBuffer found;
        const QString failure = failureOf([&] { found = rendered(sceneOf(clips), "mono"); });
        setrlimit(RLIMIT_NOFILE, &usual);
        QCOMPARE(failure, QString());
        CHECK_BELOW(differenceDb(found, wanted), -110);
    }

    void aLaterClipThatCannotBeReadStopsAnExportButNotThePlayback()
    {
        const AudioBuffer sound = noises(1, 9600);
        const Shared<Recording> lost = recordingOf(noises(1, 2400, 2));
        const Scene scene = sceneOf({{recordingOf(sound)}, {lost, 0.1}});
        std::filesystem::rename(lost->file, m_files / "away.wav");
        CHECK_SAYS(failureOf([&] { rendered(scene, "mono"); }), lost->file.c_str());

        Player player(48000, 1);
        player.publish({scene, {*Format::named("mono")}, true});
        player.setPlaying(true);
        player.waitUntilReady();
        Floats heard(9600);
        player.read(heard);
        QVERIFY(std::ranges::equal(heard, sound[0]));
        CHECK_SAYS(player.failure().english().c_str(), lost->file.c_str());

        // The loop finds it again once it is back, after the 0.7 s that were read ahead.
        std::filesystem::rename(m_files / "away.wav", lost->file);
        for (int pass = 0; pass < 6; ++pass) {
            player.waitUntilReady();
            player.read(heard);
        }
        QVERIFY(player.failure().empty());
        CHECK_BELOW(
            errorDb(ConstSamples(heard).subspan(4800, 2400),
                    added(noises(1, 2400, 2), stacked({Floats(sound[0].begin() + 4800, sound[0].begin() + 7200)}))[0]),
            -120);
    }
};

PERIPHON_TEST(TrackTest);

} // namespace periphon::test

#include "TrackTest.moc"
