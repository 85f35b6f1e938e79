#include "engine/analysis/AgreementAnalysis.h"
#include "engine/analysis/Excerpts.h"
#include "engine/analysis/TurnAnalysis.h"
#include "io/audio/Probe.h"
#include "methods/spot/bearings/TurnSolver.h"
#include "space/microphones/Directivity.h"
#include "support/Measures.h"
#include "support/Talkers.h"

namespace periphon::test {

/// The analyses that help to place and turn microphones, on known mixtures.
class PlacingTest : public QObject {
    Q_OBJECT

    static constexpr int length = 3 * 48'000;
    static constexpr std::array<Vector3, 2> stands{{{0, 1.4, 0}, {0, -1.4, 0}}};
    static constexpr std::array yaws{-50.0, 115.0};

    const std::vector<Vector3> m_talkers{{0.9, 1.2, 0}, {1.3, -0.9, 0}, {-1.1, 0.1, 0}};
    Scratch m_files;

    static void ignore(double /*share*/) {}

    /// Two turned AmbiX microphones with noise of their own. The scene has their places, but not their yaws.
    Scene recorded(const std::vector<Vector3>& talkers, int late = 0, double polarity = 1)
    {
        Scene scene;
        for (const int side : {0, 1}) {
            const AudioBuffer noise = noises(4, length, 20 + 10 * side);
            const AudioBuffer heard = recordedAt(stands[side], talkers, length, side * late, yaws[side]);
            Warnings warnings;
            scene.add(Source::beamAt(stands[side],
                                     openRecording(m_files.sound(added(added(AudioBuffer(4, length), noise, 0.03F),
                                                                       heard, side == 1 ? float(polarity) : 1)),
                                                   Format::named("ambix"), warnings)));
        }
        return scene;
    }

    static SpotAgreement agreementAt(Scene scene, const Vector3& place)
    {
        Source spot = Source::spotAt(place);
        for (const int side : {0, 1}) {
            spot.spot()->microphones.push_back(scene.sources[side].id);
            scene.find(scene.sources[side].id)->settings["field.yaw"] = yaws[side] + 5;
        }
        return measureAgreement(scene, spot, ignore);
    }

    static double errorOf(const TurnEstimate& estimate, double yaw)
    {
        return estimate.yaw ? std::abs(wrapDegrees(*estimate.yaw - yaw)) : 180;
    }

private slots:
    void excerptsCoverAShortRangeAndSampleALongOne()
    {
        QVERIFY(excerptsOf({1, 3.5}, 1, 4) == (std::vector<TimeRange>{{1, 2}, {2, 3}, {3, 3.5}}));
        QVERIFY(excerptsOf({0, 100}, 1, 2) == (std::vector<TimeRange>{{0, 1}, {50, 51}}));
        QVERIFY(excerptsOf({2, 2}, 1, 2).empty());
    }

    void theRoseHasAPetalForEachTalker()
    {
        std::vector<Vector3> talkers;
        for (const double azimuth : {-20.0, -70.0, 150.0})
            talkers.push_back(stands[0] + Vector3::towards(azimuth) * 1.5);
        const Scene scene = recorded(talkers);
        const std::vector<double> peaks = roseOf(scene, scene.sources[0], ignore).peaks();
        QCOMPARE(peaks.size(), 3U);
        for (const Vector3& talker : talkers)
            QVERIFY(std::ranges::any_of(peaks, [&](double peak) {
                return std::abs(wrapDegrees(peak + yaws[0] - (talker - stands[0]).azimuth())) < 3;
            }));
    }

    /// A ring tells all directions apart. A line takes the talker behind it for one in front.
    void anArrayHasARoseToo()
    {
        for (const auto& [capsules, wanted] : {std::pair{circleArray(6, 0.1), 140.0}, {lineArray(6, 0.05), 40.0}}) {
            std::vector<Floats> channels;
            for (const Vector3& capsule : capsules)
                channels.push_back(
                    delayed(babble(48'000, 1),
                            int(std::lround((Vector3::towards(140) * 2 - capsule).length() / speedOfSound * 48'000))));
            Warnings warnings;
            const Source array =
                Source::beamAt({}, openRecording(m_files.sound(stacked(channels)), Format::array(capsules), warnings));
            CHECK_NEAR(roseOf({}, array, ignore).peaks().at(0), wanted, 3);
        }
    }

    /// The microphones stand 2 m apart, facing front and left. One talker is 1 m in front of their middle, and one
    /// 1.5 m in front of the first, so 2.5 m from the second.
    void twoTalkersGiveTheYawsMoreSurelyOnOneRecorder()
    {
        MicrophonePair pair{{Vector3{0, 1, 0}, Vector3{0, -1, 0}},
                            {{{-45, 45 - 90}, 0, 20}, {{0, 53.13 - 90}, -1 / speedOfSound, 20}},
                            true};
        CHECK_NEAR(weighYaws(pair)[0].likeliest(), 0, 6);
        CHECK_NEAR(weighYaws(pair)[1].likeliest(), 90, 6);
        const double margin = weighYaws(pair)[0].margin();
        pair.oneRecorder = false;
        CHECK_ABOVE(weighYaws(pair)[0].margin(), margin);
    }

    void threeTalkersGiveTheTurnsOfRecordersThatAreALittleOutOfStep()
    {
        for (const auto& [late, polarity] : {std::pair{0, 1.0}, {200, -1.0}}) {
            const std::vector<TurnEstimate> estimates =
                estimateTurns(recorded(m_talkers, late, polarity), std::nullopt, ignore);
            for (const int side : {0, 1}) {
                QCOMPARE(estimates[side].talkers, 3);
                CHECK_BELOW(errorOf(estimates[side], yaws[side]), 4);
                CHECK_BELOW(estimates[side].margin, 15);
            }
        }
    }

    void oneTalkerTellsNothingUntilTheirPlaceIsKnown()
    {
        const Scene scene = recorded({m_talkers[1]});
        for (const TurnEstimate& estimate : estimateTurns(scene, std::nullopt, ignore)) {
            QVERIFY(!estimate.yaw);
            CHECK_SAYS(estimate.doubt.english().c_str(), "put a spot");
        }
        const std::vector<TurnEstimate> estimates = estimateTurns(scene, m_talkers[1], ignore);
        for (const int side : {0, 1})
            CHECK_BELOW(errorOf(estimates[side], yaws[side]), 3);
    }

    void whatCannotBeToldIsExplained()
    {
        Scene scene = recorded(m_talkers, 16'000);
        CHECK_SAYS(estimateTurns(scene, m_talkers[0], ignore)[0].doubt.english().c_str(), "synchronise");
        scene.remove(scene.sources[1].id);
        CHECK_SAYS(estimateTurns(scene, std::nullopt, ignore)[0].doubt.english().c_str(), "it takes two");
    }

    void beamsAgreeOnEachTalkerOnlyWhileInStep()
    {
        const Scene inStep = recorded(m_talkers);
        const Scene slipped = recorded(m_talkers, 2000);
        for (const Vector3& talker : m_talkers) {
            QVERIFY(agreementAt(inStep, talker + Vector3{0.1, 0.15, 0}).agreement.holds());
            QVERIFY(!agreementAt(slipped, talker).agreement.holds());
        }
    }

    void reversedPolarityAndTakesThatDoNotOverlapAreNamed()
    {
        Scene scene = recorded(m_talkers, 0, -1);
        const SpotAgreement reversed = agreementAt(scene, m_talkers[0]);
        QCOMPARE(reversed.worstMicrophone, scene.sources[1].id);
        CHECK_SAYS(disagreement(scene, {}, reversed).english().c_str(), "wired in reverse");
        moveClip(*scene.find(scene.sources[1].id), 10);
        CHECK_SAYS(disagreement(scene, {}, agreementAt(scene, m_talkers[0])).english().c_str(), "same time");
    }
};

PERIPHON_TEST(PlacingTest);

} // namespace periphon::test

#include "PlacingTest.moc"
