#include "scene/model/Limits.h"
#include "support/Talkers.h"
#include "ui/support/User.h"
#include "ui/timeline/Tracks.h"
#include "ui/timeline/displays/Displays.h"

#include <QPlainTextEdit>
#include <QPushButton>

namespace periphon::test {

class SpotWindowTest : public QObject {
    Q_OBJECT

private slots:
    void aRecordistFindsTalkersAndExportsEach()
    {
        User user;
        const std::vector<Vector3> talkers{{1, 0.5, 0}, {1.2, -0.9, 0}};
        for (const Vector3& place : {Vector3{-0.5, 1, 0}, Vector3{-0.5, -1, 0}}) {
            user.answer([](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Return); });
            user.window.files().addMicrophones({user.files.sound(recordedAt(place, talkers, 96'000)).c_str()}, false);
            user.drag(user.scene().sources.back().path[0].value, place);
        }
        user.press(Qt::Key_F, Qt::ControlModifier);
        CHECK_EVENTUALLY(user.scene().sources.size() == 4U);

        user.startExport("track.wav", "Mono", "Each spot");
        QVERIFY(user.waitForExport());
        for (const Source& spot : {user.scene().sources[2], user.scene().sources[3]}) {
            const unsigned talker = spot.path[0].value.y > 0 ? 0 : 1;
            CHECK_BELOW((spot.path[0].value - talkers[talker]).length(), 0.2);
            const AudioBuffer track = readSound(user.files / ("track-" + spot.name + ".wav"));
            const Floats wanted = babble(96'000, talker + 1);
            double best = 0;
            for (int lag = 0; lag < 60; ++lag) // a place some centimetres off shifts the time a little
                best = std::max(best, correlation(track[0].subspan(lag), ConstSamples(wanted).subspan(30)));
            CHECK_ABOVE(best, 0.6);
        }
    }

    void recordersAreSynchronisedAndTheirTracksTakeNoKeyframes()
    {
        User user;
        for (const auto& [place, late] : {std::pair{Vector3{-0.5, 1, 0}, 0}, {Vector3{-0.5, -1, 0}, 12'000}}) {
            user.answer([](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Return); });
            user.window.files().addMicrophones({user.files.sound(recordedAt(place, {{1, 0, 0}}, 96'000, late)).c_str()},
                                               false);
            user.drag(user.scene().sources.back().path[0].value, place);
        }
        const auto& tracks = *user.window.findChild<Tracks*>();
        QTest::mouseDClick(tracks.viewport(), Qt::LeftButton, {}, tracks.rowOf(user.scene().sources[0].id).center());
        QVERIFY(user.scene().sources[0].gainKeyframes.empty());

        user.press(Qt::Key_P, Qt::ControlModifier);
        user.press(Qt::Key_R, Qt::ControlModifier);
        CHECK_EVENTUALLY(user.notice("sync").contains("(sure)"));
        CHECK_NEAR(user.scene().sources[0].track()->clips.front().start -
                       user.scene().sources[1].track()->clips.front().start,
                   0.25, 0.001);
    }

    void aBeamIsAimedByTypingAndASpotTakesNoMoreThanAFileMayHold()
    {
        User user;
        for (int count = 0; count <= limits::beamsOfSpot; ++count)
            user.press(Qt::Key_M, Qt::ControlModifier | Qt::ShiftModifier);
        user.type("aim", "90");
        const Source beam = user.scene().sources.back();
        CHECK_NEAR((beam.microphone()->aim.value_or(Vector3{}) - beam.path[0].value).azimuth(), 90, 1e-6);
        user.press(Qt::Key_P, Qt::ControlModifier);
        User::click(user.button(QString::fromStdString(beam.name), user.window.findChild<Inspector*>()));
        QCOMPARE(std::ssize(user.scene().sources.back().spot()->microphones), limits::beamsOfSpot);
        CHECK_SAYS(user.notice("files"), "at most 16");
    }

    void aimingABeamSlidesTheSpotAlongTheOther()
    {
        User user;
        user.drop(user.files.sound(noises(1, 9000)), {1.5, 1, 0});
        for (const Vector3& place : {Vector3{-0.6, 0.3, 0}, Vector3{1, -1.3, 0}}) {
            user.press(Qt::Key_M, Qt::ControlModifier | Qt::ShiftModifier);
            user.drag(user.scene().sources.back().path[0].value, place);
        }
        user.press(Qt::Key_P, Qt::ControlModifier);
        const auto spot = [&] { return user.scene().sources.back().path[0].value; };
        user.drag(spot(), {1, 0.3, 0});
        const double tip = std::min(0.62 * 1.6, 130 / user.canvas().view().pixelsPerMetre);
        user.drag({-0.6 + tip, 0.3, 0}, {0.2, 0.7, 0});
        CHECK_BELOW((spot() - Vector3{1, 1.1, 0}).length(), 0.06);
        user.drag({-0.6 + tip * 0.894, 0.3 + tip * 0.447, 0}, {-1.5, 0.3, 0}); // now they diverge
        CHECK_NEAR(spot().x, 1, 0.06);

        user.clickInList({Selection::Kind::Source, user.scene().sources.back().id});
        const Displays* displays = user.window.findChild<Displays*>();
        CHECK_EVENTUALLY(displays->overview() != nullptr && displays->overview()->showsGain() &&
                         displays->overview()->readyColumns() > 0);
        user.clickInList({Selection::Kind::Source, user.scene().sources[1].id});
        user.press(Qt::Key_Delete);
        QCOMPARE(user.scene().sources.back().spot()->microphones.size(), 1U);
    }

    void capsulesMustMatchTheChannels()
    {
        User user;
        user.answer([](QDialog& dialog) { dialog.accept(); });
        user.window.files().addMicrophones(
            {user.files.sound(noises(1, 900)).c_str(), user.files.sound(noises(1, 800), 44100).c_str()}, true);
        QString complaint;
        user.answer([&](QDialog& dialog) {
            auto* list = dialog.findChild<QPlainTextEdit*>();
            list->setPlainText("0 0.1 0");
            User::click(user.button("OK", &dialog));
            for (const QLabel* label : dialog.findChildren<QLabel*>())
                complaint += label->text();
            list->appendPlainText("0, -0.2, 0");
            User::click(user.button("OK", &dialog));
        });
        QTest::mouseClick(&user.control<QPushButton>("capsules"), Qt::LeftButton);
        CHECK_SAYS(complaint, "has 2 channels");
        QVERIFY(user.scene().sources[0].recording().format.capsules ==
                (std::vector<Vector3>{{0, 0.1, 0}, {0, -0.2, 0}}));
    }

    /// Behind the talker on the spot, another stands on each beam.
    void simulatedShotgunsPickOutTheTalkerWhereTheyCross()
    {
        User user;
        const std::vector<Vector3> talkers{{0.6, 0, 0}, {1.3, -0.8, 0}, {1.3, 0.8, 0}};
        Scene scene;
        for (unsigned talker = 0; talker < talkers.size(); ++talker)
            scene.add(user.files.point(babble(96'000, talker + 1), talkers[talker]));
        for (const double side : {1.2, -1.2})
            scene.add(Source::beamAt({-0.45, side, 0}, {})).settings = {{"beam.pattern", "shotgun"}};
        user.window.document().reset(scene, {}, "Plan");
        user.press(Qt::Key_P, Qt::ControlModifier);
        user.type("x", "0.6");
        user.press(Qt::Key_S);
        const AudioBuffer spot = user.exported("Mono");
        const auto likeness = [&](unsigned talker) { return correlation(spot[0], babble(96'000, talker + 1)); };
        CHECK_ABOVE(likeness(0), 0.8);
        CHECK_BELOW(std::abs(likeness(1)) + std::abs(likeness(2)), 0.1);
    }
};

PERIPHON_TEST(SpotWindowTest);

} // namespace periphon::test

#include "SpotWindowTest.moc"
