#include "core/engine/Allocations.h"
#include "engine/render/PlanCompiler.h"
#include "engine/spots/JointJob.h"
#include "scene/edits/Edits.h"
#include "support/Measures.h"
#include "support/RoomScenes.h"

namespace periphon::test {

/// Spots that use the joint method, in exports and in playback.
class JointSpotTest : public QObject {
    Q_OBJECT

    static constexpr int rate = Interview::rate;
    static constexpr int hop = 256;

    Scratch m_files;
    const Interview m_interview{16};
    Scene m_scene; // It has two stretches, which meet at 8 s.

    static Source& spotOf(Scene& scene) { return scene.sources[2]; }

    static Scene withSpotAt(Scene scene, const Vector3& place)
    {
        spotOf(scene).path = {{0, place}};
        return scene;
    }

    double separation(ConstSamples out, int talker, Seconds from, Seconds to) const
    {
        return separationDb(during(out, rate, from, to), during(m_interview.talkers[talker].voice, rate, from, to),
                            rate);
    }

    /// The exported sound, and all warnings in one text.
    std::pair<AudioBuffer, QString> exported(const Scene& scene, int threads = 1, const Delivery& delivery = {})
    {
        const ExportReport report = exportFiles(
            {{scene, *Format::named("mono"), m_files / "out.wav"}}, threads, [](double) {}, delivery);
        QString said;
        for (const Text& warning : report.warnings)
            said += QString::fromStdString(warning.english()) + '\n';
        return {readSound(m_files / "out.wav"), said};
    }

    /// The same sound under another job, for which nothing is cached.
    static Scene unanalysed(Scene scene)
    {
        static int count = 0;
        for (const int microphone : {0, 1})
            scene.sources[microphone].track()->clips[0].unknownKeys = std::to_string(++count);
        return scene;
    }

private slots:
    void initTestCase() { m_scene = sceneFrom(m_files, m_interview.keys(m_files), {{"spot.stretch", 8.0}}); }

    void eachSpotKeepsItsTalkerAcrossTheSeam()
    {
        for (const int talker : {0, 1, 2}) {
            const Scene scene = withSpotAt(m_scene, m_interview.talkers[talker].place + Vector3{0.1, -0.1, 0});
            const AudioBuffer out = rendered(scene, "mono");
            CHECK_ABOVE(separation(out[0], talker, 0, 7), 12);
            CHECK_ABOVE(separation(out[0], talker, 9, 16), 12);
            // One filter fits both sides and the seam, so nothing jumps there in time, level or colour.
            CHECK_ABOVE(separation(out[0], talker, 6, 10), 12);
            CHECK_NEAR(
                ratioDb(during(out[0], rate, 7.5, 8.5), during(m_interview.talkers[talker].voice, rate, 7.5, 8.5)), 0,
                2.5);
        }
        Scene instant = m_scene;
        instant.impose({{"spot.method", "wiener"}});
        CHECK_BELOW(separation(rendered(instant, "mono")[0], 0, 0, 16), 7);
    }

    void aSpotOnAPathGoesFromTalkerToTalker()
    {
        Scene scene = m_scene;
        const Vector3 first = m_interview.talkers[0].place;
        spotOf(scene).path = {{0, first},
                              {4, first},
                              {4.1, Interview::nobody},
                              {10, Interview::nobody},
                              {10.1, m_interview.talkers[1].place}};
        const auto [out, said] = exported(scene);
        CHECK_ABOVE(separation(out[0], 0, 0, 3.9), 12);
        CHECK_BELOW(ratioDb(during(out[0], rate, 5, 9), during(out[0], rate, 0, 4)), -35);
        CHECK_ABOVE(separation(out[0], 1, 10.3, 16), 12);
        CHECK_SAYS(said, "no talker was found at \"Spot\" (0:04–0:10)");
        QCOMPARE(exported(scene, 1, {.range = TimeRange{11, 13}}).second, "");
    }

    void theFloorIsTheInstantMethodWhereNobodyIsFound()
    {
        Scene scene = withSpotAt(m_scene, Interview::nobody);
        scene.impose({{"spot.floor_db", 0.0}});
        const AudioBuffer joint = rendered(scene, "mono");
        scene.impose({{"spot.method", "wiener"}});
        CHECK_BELOW(differenceDb(joint, rendered(scene, "mono")), -40);
    }

    void exportsGiveTheSameSamplesHoweverTheyRun()
    {
        const AudioBuffer cached = rendered(m_scene, "mono");
        const auto [out, said] = exported(unanalysed(m_scene), 3);
        QVERIFY(out == cached);
        QCOMPARE(said, "");
        const TimeRange range{500.0 * hop / rate, 600.0 * hop / rate};
        const AudioBuffer part = exported(unanalysed(m_scene), 1, {.range = range}).first;
        QVERIFY(std::ranges::equal(part[0], cached[0].subspan(500 * hop, 100 * hop)));
    }

    void spotsOnTheSameMicrophonesShareOneAnalysis()
    {
        Scene scene = m_scene;
        Source other = spotOf(scene);
        other.path = {{0, m_interview.talkers[1].place}};
        std::ranges::reverse(other.spot()->microphones);
        scene.add(other);
        const auto jobOf = [](const Scene& in, int spot) {
            return JointJob::of(VoiceRecipe(in, in.sources[spot]), Framing::forRate(rate));
        };
        const std::shared_ptr job = jobOf(scene, 2);
        scene.sources[0].gainDb = -3;
        QVERIFY(job->isSameAs(*jobOf(scene, 3)));
        scene.sources[0].settings["field.yaw"] = 3.0;
        QVERIFY(!job->isSameAs(*jobOf(scene, 2)));

        const Path file = m_scene.sources[0].recording().file;
        std::filesystem::last_write_time(file, std::filesystem::last_write_time(file) - std::chrono::hours(1));
        QVERIFY(!job->isSameAs(*jobOf(m_scene, 2)));
    }

    /// The test fills the slow feed itself, and so decides in which hop the analysis arrives.
    void playbackGoesOverFromTheInstantMethodAndFollowsADragAtOnce()
    {
        const Scene scene = unanalysed(m_scene);
        Scene instant = scene;
        instant.impose({{"spot.method", "wiener"}});
        const AudioBuffer wiener = rendered(instant, "mono");
        const AudioBuffer joint = rendered(m_scene, "mono");
        const Scene dragged = withSpotAt(scene, m_interview.talkers[1].place);

        StateCache cache;
        const Target target(scene, {.output = *Format::named("mono"), .live = true, .blockFrames = 64}, cache);
        PlanCompiler compiler(target.framing, {});
        Renderer renderer(target, hopZero);
        Floats out(300 * hop);
        long allocations = 0;
        const auto play = [&](const Plan& plan, int untilHop) {
            while (renderer.frame() < untilHop * hop) {
                for (const std::shared_ptr<Feed>& feed : plan.feeds)
                    feed->fill(renderer.hop());
                const Samples block = Samples(out).subspan(renderer.frame(), 64);
                const long before = allocatorCalls();
                copy(renderer.render(plan)[0], block);
                allocations += allocatorCalls() - before;
            }
        };
        const auto hops = [](ConstSamples all, int from, int to) { return all.subspan(from * hop, (to - from) * hop); };
        const std::shared_ptr first = compiler.compile(scene, target, cache);
        play(*first, 60);
        CHECK_BELOW(errorDb(hops(out, 2, 60), hops(wiener[0], 2, 60)), -40);
        CHECK_EVENTUALLY((first->fillFeeds(renderer.hop()), (*first->slowFeeds[0])[0] != nullptr));
        play(*first, 150);
        CHECK_BELOW(errorDb(hops(out, 80, 150), hops(joint[0], 80, 150)), -90);

        const std::shared_ptr second = compiler.compile(dragged, target, cache);
        second->fillFeeds(renderer.hop());
        play(*second, 300);
        CHECK_BELOW(errorDb(hops(out, 158, 300), hops(rendered(dragged, "mono")[0], 158, 300)), -90);
        QCOMPARE(allocations, 0);
    }

    void anExportThatWaitsCanBeCancelled()
    {
        int calls = 0;
        const auto cancel = [&](double /*share*/) {
            ++calls;
            throw Cancelled();
        };
        QVERIFY_THROWS_EXCEPTION(
            Cancelled, exportFiles({{unanalysed(m_scene), *Format::named("mono"), m_files / "no.wav"}}, 2, cancel));
        QCOMPARE(calls, 1);
        QVERIFY(!std::filesystem::exists(m_files / "no.wav"));
    }

    void takesThatDoNotOverlapAndTheSameFileTwiceAreNamed()
    {
        Scene scene = m_scene;
        moveClip(scene.sources[1], 17);
        const auto [apart, saidApart] = exported(scene, 2);
        QVERIFY(std::isfinite(totalPower(apart)));
        CHECK_SAYS(saidApart, "\"East\" is silent, or does not play then (0:00–0:13)");

        *scene.sources[1].track() = *scene.sources[0].track();
        const auto [twice, saidTwice] = exported(scene, 2);
        QVERIFY(std::isfinite(totalPower(twice)));
        CHECK_SAYS(saidTwice, "\"East\" holds the same recording as \"West\", and was left out (0:00–0:16)");
    }

    void tooFewChannelsAreNamedAndPlayedByTheWienerMethod()
    {
        const std::string keys = R"("beamformers": [{"name": "A", "position": [-1, 1, 0], )" +
                                 fileKeys(m_files, noises(1, rate), "mono", rate) +
                                 R"(}, {"name": "B", "position": [1, -1, 0], )" +
                                 fileKeys(m_files, noises(1, rate, 2), "mono", rate) +
                                 R"(}], "spots": [{"name": "S", "position": [1, 1, 0], "beamformers": ["A", "B"]}])";
        const Scene wiener = sceneFrom(m_files, keys);
        Scene joint = wiener;
        joint.impose({{"spot.method", "joint"}});
        const auto [out, said] = exported(joint);
        QVERIFY(out == rendered(wiener, "mono"));
        CHECK_SAYS(said, "\"S\" uses the Wiener method instead of the joint one: it has too few channels, 2 of 4");
        QVERIFY(spotOfAllBeams(wiener, {}, "New").settings.empty());
    }

    void newSpotsUseItAndNeedTheSecondVersion()
    {
        Scene scene = m_scene;
        scene.settings.clear();
        scene.remove(spotOf(scene).id);
        QCOMPARE(scene.resolved().spot.method, SpotParameters::Method::Wiener);
        const Source& spot = scene.add(spotOfAllBeams(scene, {1, 1, 0}, "New"));
        QCOMPARE(scene.resolved(spot).spot.method, SpotParameters::Method::Joint);
        writeScene(scene, m_files / "new.periphon");
        CHECK_SAYS(bytesOf(m_files / "new.periphon").c_str(), "\"periphon\": 2");
    }
};

PERIPHON_TEST(JointSpotTest);

} // namespace periphon::test

#include "JointSpotTest.moc"
