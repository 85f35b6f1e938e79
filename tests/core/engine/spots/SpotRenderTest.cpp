#include "core/engine/Allocations.h"
#include "engine/analysis/MicrophoneAnalysis.h"
#include "engine/analysis/Overview.h"
#include "engine/live/Player.h"
#include "engine/sync/Synchronizer.h"
#include "io/scene/SceneFile.h"
#include "io/setup/ArrayFile.h"
#include "scene/model/Beams.h"
#include "support/Talkers.h"

namespace periphon::test {

class SpotRenderTest : public QObject {
    Q_OBJECT

    static constexpr int length = 96'000;
    Scratch m_files;

    /// Behind the first talker, another stands on each beam.
    const std::vector<Vector3> m_talkers{{1, 0.5, 0}, {2.2, 0.5, 0}, {1, 1.7, 0}};
    const std::vector<Vector3> m_microphones{{-1, 0.5, 0}, {1, -1.2, 0}};

    static Scene withSpot(Scene scene, const Vector3& place)
    {
        Source spot = Source::spotAt(place);
        spot.name = "Spot";
        for (const Source& source : scene.sources)
            if (source.kind() == Source::Kind::Beam)
                spot.spot()->microphones.push_back(source.id);
        scene.add(spot);
        scene.soloOnly("Spot");
        return scene;
    }

    Scene recorded(int secondLate = 0)
    {
        Scene scene;
        for (const int i : {0, 1})
            scene.add(Source::beamAt(
                m_microphones[i],
                m_files.source(recordedAt(m_microphones[i], m_talkers, length, i * secondLate), "ambix").recording()));
        return scene;
    }

    Scene simulated()
    {
        Scene scene;
        for (const unsigned i : {0, 1, 2})
            scene.add(m_files.point(babble(length, i + 1), m_talkers[i]));
        for (const Vector3& place : m_microphones)
            scene.add(Source::beamAt(place, {}));
        return scene;
    }

    static double errorAgainst(const Scene& scene, unsigned talker)
    {
        return errorDb(rendered(scene, "mono")[0].subspan(9000, 60'000),
                       ConstSamples(babble(length, talker + 1)).subspan(9000, 60'000));
    }

private slots:
    void aSpotGivesItsTalkerAtTheRightTimeAndLevel()
    {
        // One fixed beam would hear the other two talkers about as loud as its own.
        CHECK_BELOW(errorAgainst(withSpot(recorded(), m_talkers[0]), 0), -7);
        CHECK_BELOW(errorAgainst(withSpot(recorded(), m_talkers[1]), 1), -3);
        CHECK_BELOW(errorAgainst(withSpot(simulated(), m_talkers[0]), 0), -4);
    }

    void aSpotFollowsItsPathAndJoinsTheMixAsAPoint()
    {
        Scene scene = withSpot(recorded(), m_talkers[0]);
        CHECK_ABOVE(shareOf(rendered(scene, "5.1"), {0}), 0.95);
        scene.sources.back().path = {{0.8, m_talkers[0]}, {0.9, m_talkers[2]}};
        const AudioBuffer out = rendered(scene, "mono");
        CHECK_ABOVE(correlation(out[0].first(38'000), babble(length, 1)), 0.9);
        CHECK_ABOVE(correlation(out[0].subspan(48'000), ConstSamples(babble(length, 3)).subspan(48'000)), 0.7);
    }

    void aSimulatedMicrophoneHearsTrueDelaysItsPatternAndTheRoom()
    {
        Scene scene;
        scene.add(m_files.point(noise(9000, 1), {0, 3.43, 0}));
        Source beam = Source::beamAt({}, {});
        beam.name = "Plan";
        beam.microphone()->aim = Vector3{1, 0, 0};
        scene.add(beam);
        scene.soloOnly("Plan");
        Floats wanted(9000);
        scale(noise(9000, 1), 0.25F / 3.43F, Samples(wanted).subspan(480));
        CHECK_BELOW(errorDb(rendered(scene, "mono")[0], wanted), -100);
        scene.impose({{"room.enabled", true}});
        CHECK_ABOVE(ratioDb(rendered(scene, "mono")[0].subspan(10'000, 5000), wanted), -20);
    }

    void recordersThatStartedApartAreSynchronised()
    {
        Scene scene = withSpot(recorded(20'000), m_talkers[0]);
        CHECK_ABOVE(errorAgainst(scene, 0), -3);
        QVERIFY(!synchronizeAll(scene, [](double) {}).at(0).isProblem());
        CHECK_NEAR(scene.sources[1].track()->clips.front().start, -20'000 / 48000.0, 3e-5);
        CHECK_BELOW(errorAgainst(scene, 0), -7);

        // Each talker's sound has a delay of its own between the recorders, and only the spot's must count.
        for (const Vector3& talker : m_talkers) {
            Scene inStep = withSpot(recorded(), talker);
            Source other = inStep.sources.back();
            other.solo = false;
            other.path = {{0, {3, 3, 0}}};
            inStep.add(other);
            synchronizeAll(inStep, [](double) {});
            CHECK_NEAR(inStep.sources[1].track()->clips.front().start, 0, 3e-5);
        }

        Floats late(8000 * 70);
        copy(noise(8000 * 70, 1), Samples(late).subspan(8000 * 59));
        Scene bare = spotOfBeams({m_files.source(stacked({noise(8000 * 20, 1)}), "", 8000).recording(),
                                  m_files.source(stacked({late}), "", 8000).recording(),
                                  m_files.source(stacked({Floats(999)}), "", 44100).recording()});
        const SyncFindings findings = synchronizeAll(bare, [](double) {});
        CHECK_NEAR(bare.sources[1].track()->clips.front().start, -59, 1e-5);
        QCOMPARE(std::ranges::count_if(findings, &SyncFinding::isProblem), 1);
        QVERIFY(std::isfinite(totalPower(rendered(bare, "mono"))));
    }

    void theMapFindsEachTalker()
    {
        const std::vector<Vector3> peaks = mapFloor(recorded(), [](double) {}).peaks();
        for (const Vector3& talker : m_talkers)
            QVERIFY(std::ranges::any_of(peaks, [&](const Vector3& peak) { return (peak - talker).length() < 0.2; }));
        CHECK_BELOW(peaks.size(), 5);
    }

    void badGeometryIsNamedAndStaysFinite()
    {
        const Vector3 between = m_microphones[0] - m_microphones[1];
        for (const auto& [place, problem] : {std::pair{m_microphones[0], "lies on the microphone"},
                                             {m_microphones[0] + between * 30, "cross at 0°"},
                                             {m_microphones[0] + between * 900, "aligned only up to 100 m"},
                                             {m_microphones[0] - between * 0.5, "cross at 180°"}}) {
            for (const Scene& scene : {withSpot(recorded(), place), withSpot(simulated(), place)}) {
                CHECK_SAYS(spotProblem(scene, scene.sources.back(), 0).english().c_str(), problem);
                QVERIFY(std::isfinite(totalPower(rendered(scene, "binaural"))));
            }
        }
    }

    void arraysComeAsOneFileOrOneForEachCapsule()
    {
        const AudioBuffer audio = noises(3, 9000);
        m_files.sound(audio, 48000, "all.wav");
        for (const int channel : {0, 1, 2})
            m_files.sound(stacked({Floats(audio[channel].begin(), audio[channel].end())}), 48000,
                          "c" + std::to_string(channel) + ".wav");
        m_files.text(
            "bar.xml",
            R"(<MicArray><pos x="-0.05" y="0" z="0"/><pos x="0" y="0" z="0"/><pos x=" 0.05 " y="0" z="0"/></MicArray>)");
        Warnings warnings;
        const auto sceneWith = [&](const std::string& keys) {
            return readScene(
                m_files.text(
                    "bar.periphon",
                    R"({"periphon": 1, "beamformers": [{"name": "Bar", "position": [2, 0, 0], "solo": true, )" + keys +
                        "}]}"),
                warnings);
        };
        const Scene apart = sceneWith(R"("file": ["c0.wav", "c1.wav", "c2.wav"], "array": "bar.xml")");
        QVERIFY(rendered(apart, "mono") ==
                rendered(sceneWith(R"("file": "all.wav", "array": [[-0.05, 0, 0], [0, 0, 0], [0.05, 0, 0]])"), "mono"));
        writeScene(apart, m_files / "saved.periphon");
        QVERIFY(readScene(m_files / "saved.periphon", warnings) == apart);
        CHECK_SAYS(failureOf([&] { sceneWith(R"("file": "all.wav", "array": [[0, 0, 0], [1, 0, 0]])"); }),
                   "3 channels, but the array has 2 capsules");
        CHECK_SAYS(failureOf([&] { sceneWith(R"("array": "bar.xml")"); }), "\"file\" is missing");
        CHECK_SAYS(failureOf([&] { readArray(m_files.text("bad.xml", "<a>\n<pos x=")); }), "line 2");
        CHECK_SAYS(failureOf([] { parseCapsules("0 0 0\n1 2"); }), "capsule 2");
    }

    void spotsOfVersionOneOpenAndSaveWhole()
    {
        Warnings warnings;
        const Scene scene = readScene(Path(PERIPHON_SOURCE) / "tests/formats/spots-1.periphon", warnings);
        QVERIFY(warnings.empty());
        QVERIFY(microphoneOf(scene.sources[1]) == MicrophoneKind::Array &&
                scene.sources[1].track()->clips.front().start == -0.01);
        QVERIFY(scene.resolved(scene.sources[2]).beam.pattern == BeamParameters::Pattern::Shotgun &&
                scene.sources[2].microphone()->aim == (Vector3{2, 1, 0}));
        QVERIFY(scene.sources[3].spot()->microphones == (std::vector{scene.sources[0].id, scene.sources[1].id}));
        writeScene(scene, m_files / "saved.periphon");
        QVERIFY(readScene(m_files / "saved.periphon", warnings) == scene);
        CHECK_SAYS(failureOf([&] {
                       readScene(m_files.text(
                                     "x.periphon",
                                     R"({"periphon": 1, "spots": [{"position": [0, 0, 0], "beamformers": ["Gone"]}]})"),
                                 warnings);
                   }),
                   "\"Gone\"");
    }

    void draggingASpotNeitherClicksNorAllocates()
    {
        Scene scene;
        for (const Vector3& place : m_microphones)
            scene.add(Source::beamAt(place, m_files.source(planeWave(tone(length, 400), 40), "ambix").recording()));
        scene.add(m_files.point(tone(length, 400), {1, 1, 0}));
        scene.add(Source::beamAt({2, 2, 0}, {}));
        Source bar = m_files.source(stacked({tone(length, 400), tone(length, 400)}));
        bar.track()->setFormat(Format::array({{0, -0.1, 0}, {0, 0.1, 0}}));
        scene.add(Source::beamAt({-2, -2, 0}, bar.recording()));
        scene = withSpot(scene, {});
        scene.impose({{"beam.field", "fixed"}, {"spot.strength", 0.0}});
        Player player(48000, 1, {}, 64);
        Floats out(60 * 1024);
        player.setPlaying(true);
        for (int block = 0; block < 60; ++block) {
            scene.sources.back().path[0].value = {0.5 + 0.013 * block, 0.4 * (block % 7 == 0 ? 1 : 0), 0};
            player.publish({scene, {*Format::named("mono")}});
            player.waitUntilReady();
            const long calls = allocatorCalls();
            player.read(Samples(out).subspan(1024 * block, 1024));
            QCOMPARE(allocatorCalls(), calls);
        }
        CHECK_ABOVE(peak(out), 0.05);
        CHECK_BELOW(roughness(ConstSamples(out).subspan(4000), 400, peak(out)), 2);
    }

    void theOverviewOfASpotHoldsItsGain()
    {
        const auto meanGain = [&](const Vector3& place) {
            Scene scene = withSpot(simulated(), place);
            scene.sources[1].muted = scene.sources[2].muted = true;
            Overview overview(scene, scene.sources.back());
            overview.compute([](double) {});
            std::array<Overview::Cell, Overview::rows> cells;
            double loudest = Overview::quietestDb;
            double gain = 0;
            for (int column = 20; column < 60; ++column) {
                overview.summarize(column, column, cells);
                gain = cells[120].levelDb > loudest
                           ? (cells[90].spotGain + cells[105].spotGain + cells[135].spotGain) / 3
                           : gain;
                loudest = std::max(loudest, cells[120].levelDb);
            }
            return gain;
        };
        CHECK_ABOVE(meanGain(m_talkers[0]), 0.95);
        CHECK_BELOW(meanGain(m_talkers[1]), 0.8);
    }
};

PERIPHON_TEST(SpotRenderTest);

} // namespace periphon::test

#include "SpotRenderTest.moc"
