#include "core/engine/Allocations.h"
#include "engine/analysis/Analysis.h"
#include "engine/beds/BedJobs.h"
#include "engine/offline/Export.h"
#include "engine/offline/Faders.h"
#include "engine/render/PlanCompiler.h"
#include "engine/render/Renderer.h"
#include "io/scene/SceneFile.h"
#include "support/Patience.h"
#include "support/VoiceInHall.h"

namespace periphon::test {

/// `split.dereverb`, in exports, playback and displays.
class DereverbTest : public QObject {
    Q_OBJECT

    static constexpr int rate = spokenRate;
    static constexpr int hop = 512;

    Scratch m_files;
    const Floats m_voice = spokenPassage(m_files);
    const VoiceInHall m_hall{m_voice, 2};

    Scene sceneOf(const AudioBuffer& audio, const char* format = "stereo", int audioRate = rate)
    {
        return sceneFrom(m_files, oneSource(fileKeys(m_files, audio, format, audioRate)), {{"split.dereverb", true}});
    }

    static Scene with(Scene scene, const SettingValues& settings)
    {
        scene.impose(settings);
        return scene;
    }

    static Scene plain(const Scene& scene) { return with(scene, {{"split.dereverb", false}}); }

    static AudioBuffer partOf(const Scene& scene, const char* solo = "direct")
    {
        return rendered(with(scene, {{"balance.solo", solo}}), scene.sources[0].recording().format);
    }

    /// How much nearer to the truth the direct sound is than the plain split's, in dB.
    static double gainOver(const Scene& scene, const AudioBuffer& direct)
    {
        return differenceDb(partOf(plain(scene)), direct) - differenceDb(partOf(scene), direct);
    }

    static std::shared_ptr<const BedJob> jobOf(const Scene& scene)
    {
        io::FileTimes now;
        return BedJobs::of({scene, scene.sources[0]}, Framing::forRate(rate), scene.speakers, now).reverberation;
    }

private slots:
    void theDirectSoundIsDrierAndThePartsSumToTheInput_data()
    {
        QTest::addColumn<QString>("format");
        QTest::addColumn<int>("playedRate");
        QTest::addColumn<double>("leastGainDb");
        QTest::newRow("mono") << "mono" << rate << 0.7;
        QTest::newRow("stereo") << "stereo" << rate << 3.0;
        QTest::newRow("stereo, a little faster") << "stereo" << 24'000 << 3.0;
        QTest::newRow("in two groups") << "7.1" << rate << 3.0;
    }

    void theDirectSoundIsDrierAndThePartsSumToTheInput()
    {
        QFETCH(const QString, format);
        QFETCH(const int, playedRate);
        QFETCH(const double, leastGainDb);
        const Layout layout = *Layout::named(format.toStdString());
        VoiceInHall hall(m_voice, layout.size());
        if (layout.size() > 3)
            clear(hall.reverberation[3]); // The LFE counts as direct.
        const Scene scene = sceneOf(hall.mix(), qPrintable(format), playedRate);
        CHECK_ABOVE(gainOver(scene, hall.direct), leastGainDb);
        CHECK_BELOW(differenceDb(added(partOf(scene), partOf(scene, "ambience")), hall.mix()), -110);
    }

    void aNearlyDryVoiceIsNoWorseThanWithThePlainSplit()
    {
        for (const int channels : {1, 2}) {
            for (const double reverbDb : {-10, -15, -20, -30}) {
                const VoiceInHall room(m_voice, channels, reverbDb, 0.5);
                CHECK_ABOVE(gainOver(sceneOf(room.mix(), channels == 1 ? "mono" : "stereo"), room.direct), -0.1);
            }
        }
    }

    void heldNotesInAHallAndSilenceAreLeftAlone()
    {
        Floats notes;
        for (const double hz : {262, 330, 392, 523, 440, 349, 294, 247})
            std::ranges::copy(tone(rate / 2, hz, rate), std::back_inserter(notes));
        const Scene scene = sceneOf(VoiceInHall(notes, 2).mix());
        QVERIFY(partOf(scene) == partOf(plain(scene)));
        QCOMPARE(totalPower(partOf(sceneOf(AudioBuffer(2, rate)))), 0.0);
        QVERIFY(std::isfinite(totalPower(partOf(sceneOf(noises(2, 3))))));
    }

    void noTailIsMadeUpWhereTheSoundIsCut()
    {
        const int cut = int(m_voice.size()) - rate;
        const AudioBuffer direct = partOf(sceneOf(withLength(withLength(m_hall.mix(), cut), cut + rate)));
        CHECK_BELOW(ratioDb(direct[0].subspan(cut + 2 * hop), direct[0]), -120);
    }

    void lessRoomDriesTheVoiceAndKeepsTheAmbienceAfterIt()
    {
        const int spoken = int(m_voice.size());
        const AudioBuffer mix = added(withLength(m_hall.mix(), spoken + 3 * rate), noises(2, spoken + 3 * rate), 0.03F);
        const Scene scene = sceneOf(mix);
        QVERIFY(rendered(scene, "stereo") == mix);
        const Scene drier = with(scene, {{"split.dereverb_db", 20.0}});
        const AudioBuffer out = rendered(drier, "stereo");
        CHECK_BELOW(differenceDb(withLength(out, spoken), m_hall.direct), -7);
        QVERIFY(std::ranges::equal(out[0].last(rate), mix[0].last(rate)));
        CHECK_BELOW(differenceDb(added(partOf(drier), partOf(drier, "ambience")), out), -110);
        QVERIFY(rendered(beforeFaders(drier), "stereo") == mix);
    }

    void anUpmixMovesMoreOfTheRoomToTheSurrounds()
    {
        const Scene scene = with(sceneOf(m_hall.mix()), {{"speech.guard", "off"}});
        const auto surroundDb = [](const Scene& of) { return dbFromPower(totalPower(rendered(of, "5.1"), {4, 5})); };
        CHECK_ABOVE(surroundDb(scene), surroundDb(plain(scene)) + 1);
        CHECK_BELOW(surroundDb(with(scene, {{"split.dereverb_db", 20.0}})), surroundDb(scene) - 10);
    }

    void theDisplayShowsMoreAmbience()
    {
        const Scene scene = sceneOf(m_hall.mix());
        const auto ambientShare = [](const Scene& of) {
            double ambient = 0;
            double all = 0;
            AnalysisSinks sinks;
            sinks.tiles = [&](HopIndex /*frame*/, ConstSamples /*power*/, const std::vector<Tile>& tiles) {
                for (const Tile& tile : tiles) {
                    ambient += tile.diffuseness * tile.energy;
                    all += tile.energy;
                }
            };
            analyzeRecording(of.sources[0].recording(), of.resolved(), sinks, [](double) {});
            return ambient / all;
        };
        CHECK_ABOVE(ambientShare(scene), ambientShare(plain(scene)) + 0.1);
    }

    /// The take starts late and repeats, so it has two stretches, which meet at 23 s.
    void stretchesJoinAndExportsAgreeHoweverTheyRun()
    {
        Scene scene = with(sceneOf(m_hall.mix()), {{"balance.solo", "direct"}});
        Scene truth = plain(sceneOf(m_hall.direct));
        for (Scene* one : {&scene, &truth}) {
            Clip& clip = one->sources[0].track()->clips[0];
            clip.repeat = clip.span().length();
            clip.start = 3;
            clip.length = 40;
        }
        QCOMPARE(jobOf(scene)->stretches().count(), 2);
        const AudioBuffer out = rendered(scene, "stereo");
        const AudioBuffer wanted = rendered(truth, "stereo");
        for (const Seconds from : {5, 22, 40})
            CHECK_BELOW(errorDb(during(out[0], rate, from, from + 2), during(wanted[0], rate, from, from + 2)), -6.5);

        scene.sources[0].track()->clips[0].unknownKeys = "not cached";
        exportFiles({{scene, *Format::named("stereo"), m_files / "out.wav"}}, 3, [](double) {});
        QVERIFY(readSound(m_files / "out.wav") == out);
    }

    void onlyTheClipsAndTheirFilesCallForANewAnalysis()
    {
        const Scene scene = sceneOf(m_hall.mix());
        const std::shared_ptr job = jobOf(scene);
        Scene edited = with(scene, {{"split.dereverb_db", 9.0}, {"split.beta", 1.0}, {"balance.ambience_db", -3.0}});
        edited.sources[0].gainDb = -6;
        QVERIFY(job->isSameAs(*jobOf(edited)));
        edited.sources[0].track()->clips[0].offset = 1;
        QVERIFY(!job->isSameAs(*jobOf(edited)));
        QVERIFY(!jobOf(plain(scene)));

        const Path file = scene.sources[0].recording().file;
        std::filesystem::last_write_time(file, std::filesystem::last_write_time(file) - std::chrono::hours(1));
        QVERIFY(!job->isSameAs(*jobOf(scene)));
    }

    /// The test fills the slow feed itself, and so decides in which hop the analysis arrives.
    void playbackFadesOverFromThePlainSplitWithoutAllocating()
    {
        const Scene scene = with(sceneOf(m_hall.mix()), {{"balance.solo", "direct"}});
        StateCache cache;
        const Target target(scene, {.output = *Format::named("stereo"), .live = true, .blockFrames = 64}, cache);
        const std::shared_ptr plan = PlanCompiler(target.framing, {}).compile(scene, target, cache);
        Renderer renderer(target, hopZero);
        Floats out(250 * hop);
        long allocations = 0;
        const auto playUntil = [&](int endHop) {
            while (renderer.frame() < endHop * hop) {
                plan->feeds[0]->fill(renderer.hop());
                const Samples block = Samples(out).subspan(renderer.frame(), 64);
                const long before = allocatorCalls();
                copy(renderer.render(*plan)[0], block);
                allocations += allocatorCalls() - before;
            }
        };
        playUntil(60);
        CHECK_EVENTUALLY((plan->fillFeeds(renderer.hop()), (*plan->slowFeeds[0])[0] != nullptr));
        playUntil(250);
        QCOMPARE(allocations, 0);

        const auto errorIn = [&](const AudioBuffer& wanted, int from, int to) {
            return errorDb(ConstSamples(out).first(to * hop).subspan(from * hop),
                           wanted[0].first(to * hop).subspan(from * hop));
        };
        const AudioBuffer before = rendered(plain(scene), "stereo");
        const AudioBuffer after = rendered(scene, "stereo");
        CHECK_BELOW(errorIn(before, 2, 60), -90);
        CHECK_BELOW(errorIn(before, 61, 63), errorIn(after, 61, 63) - 6);
        CHECK_BELOW(errorIn(after, 180, 250), -50);
    }

    void itNeedsTheSecondVersion()
    {
        writeScene(sceneOf(m_hall.mix()), m_files / "new.periphon");
        CHECK_SAYS(bytesOf(m_files / "new.periphon").c_str(), "\"periphon\": 2");
    }
};

PERIPHON_TEST(DereverbTest);

} // namespace periphon::test

#include "DereverbTest.moc"
