#include "base/Random.h"
#include "io/scene/SceneFile.h"
#include "ui/playback/Meters.h"
#include "ui/support/User.h"
#include "ui/timeline/displays/Displays.h"

#include <QCheckBox>
#include <QMessageBox>
#include <QPushButton>

namespace periphon::test {

class WindowTest : public QObject {
    Q_OBJECT

    std::unique_ptr<User> m_user;

    void openSong(int frames = 48'000)
    {
        m_user->window.files().open({m_user->files.sound(noises(2, frames), 48000, "song.wav").c_str()});
    }

private slots:
    void init() { m_user = std::make_unique<User>(); }
    void cleanup() { m_user.reset(); }

    void aDraggedSourceIsExportedInTheRightLoudspeaker()
    {
        User& user = *m_user;
        user.drop(user.files.sound(noises(1, 9000)), {1, 0, 0});
        CHECK_ABOVE(shareOf(user.exported(), {2}), 0.99);
        user.drag({1, 0, 0}, Vector3::towards(-110) * 1.5);
        CHECK_ABOVE(shareOf(user.exported(), {5}), 0.99);
        CHECK_SAYS(user.notice("export"), "Exported");

        QCOMPARE(user.window.document().history().count(), 2);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        CHECK_NEAR(user.scene().sources[0].path[0].value.x, 1, 0.01);
        user.press(Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
        CHECK_NEAR(user.scene().sources[0].path[0].value.azimuth(), -110, 1);
    }

    void loudspeakersAndTheListenerAreDragged()
    {
        User& user = *m_user;
        user.drag(Vector3::towards(110) * 2, Vector3::towards(140) * 1.5);
        CHECK_NEAR(user.scene().speakers[4].azimuth, 140, 1);
        CHECK_NEAR(user.scene().speakers[4].distance, 1.5, 0.05);
        user.drag({}, {0.5, -0.25, 0});
        CHECK_BELOW((user.scene().listener.position - Vector3{0.5, -0.25, 0}).length(), 0.02);
    }

    void heightIsSetWithShiftFromTheSideOrByTyping()
    {
        User& user = *m_user;
        const auto place = [&] { return user.scene().sources[0].path[0].value; };
        user.drop(user.files.sound(noises(1, 9000)), {1, 0.5, 0});
        user.drag(place(), place() + Vector3{0.5, 0, 0}, Qt::ShiftModifier);
        CHECK_BELOW((place() - Vector3{1, 0.5, 0.5}).length(), 0.02);
        user.press(Qt::Key_2);
        user.drag(place(), {1, 0, -0.7});
        CHECK_BELOW((place() - Vector3{1, 0.5, -0.7}).length(), 0.02);
        user.type("elevation", "45");
        CHECK_NEAR(place().elevation(), 45, 0.1);
    }

    void theViewZoomsAboutThePointerAndPans()
    {
        Canvas& canvas = m_user->canvas();
        const View before = canvas.view();
        const QPointF pointer(100, 120);
        QWheelEvent wheel(pointer, canvas.mapToGlobal(pointer), {}, {0, 240}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&canvas, &wheel);
        CHECK_ABOVE(canvas.view().pixelsPerMetre, 1.2 * before.pixelsPerMetre);
        CHECK_BELOW((canvas.view().toScene(pointer) - before.toScene(pointer)).length(), 1e-9);
        User::drag(canvas, {100, 120}, {150, 100});
        CHECK_BELOW((canvas.view().toScene({150, 100}) - before.toScene(pointer)).length(), 1e-9);
        QVERIFY(!m_user->window.document().isModified());
    }

    void openingIsNoChangeAndAChangeIsAskedAbout()
    {
        User& user = *m_user;
        openSong();
        QVERIFY(!user.window.isWindowModified());
        user.type("name", "<b>Mine</b>");
        QVERIFY(user.window.isWindowModified());
        user.answer([](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Escape); });
        user.press(Qt::Key_Q, Qt::ControlModifier);
        QVERIFY(user.window.isVisible());

        user.answer(
            [](QDialog& dialog) { QTest::keyClick(dialog.findChild<QLineEdit*>("fileNameEdit"), Qt::Key_Return); });
        user.press(Qt::Key_S, Qt::ControlModifier);
        Warnings warnings;
        QVERIFY(readScene(user.files / "song.periphon", warnings) == user.scene());
        QCOMPARE(user.scene().sources[0].name, std::string("<b>Mine</b>"));
        user.press(Qt::Key_Q, Qt::ControlModifier);
        QVERIFY(!user.window.isVisible());
    }

    void aSongIsUpmixedAndSplitIntoStems()
    {
        User& user = *m_user;
        openSong();
        User::choose(user.control<QComboBox>("layout"), "7.1.4");
        user.drag(Vector3::towards(30) * 1.52, Vector3::towards(50) * 1.5);
        CHECK_NEAR(user.scene().resolved(user.scene().sources[0]).upmix.stageWidth, 100, 2);
        const AudioBuffer mix = user.exported();
        QCOMPARE(mix.channels(), 12);
        CHECK_ABOVE(shareOf(mix, {8, 9, 10, 11}), 0.1);

        user.startExport("stem.wav", "Stereo", "Direct");
        QVERIFY(user.waitForExport());
        CHECK_BELOW(
            differenceDb(added(readSound(user.files / "stem-direct.wav"), readSound(user.files / "stem-ambient.wav")),
                         noises(2, 48'000)),
            -120);
    }

    void aClickOnTheSilentLfeFeedsIt()
    {
        openSong();
        auto* meters = m_user->window.findChild<Meters*>();
        QVERIFY(meters->isLfeOff());
        QTest::mouseClick(meters, Qt::LeftButton, {}, meters->barAt(3).center().toPoint());
        QVERIFY(!meters->isLfeOff());
        CHECK_ABOVE(power(m_user->exported()[3]), 0);
    }

    void theDisplaysFillInSeekAndTakeSpeechRegions()
    {
        User& user = *m_user;
        openSong(4 * 48'000);
        auto* displays = user.window.findChild<Displays*>();
        CHECK_EVENTUALLY(displays->overview() != nullptr &&
                         displays->overview()->readyColumns() == displays->overview()->columns());
        QWidget& surface = *displays->plot().surface();
        const QRect map = displays->plot().laneRect(Plot::Diffuseness);
        CHECK_EVENTUALLY(surface.grab()
                             .toImage()
                             .pixelColor(map.left() + map.width() / 3, map.top() + map.height() / 4)
                             .lightness() > 100);
        QTest::mouseClick(&surface, Qt::LeftButton, {}, map.center());
        CHECK_NEAR(user.window.playback().seconds(), 2, 0.02);
        CHECK_SAYS(user.control<QLabel>("readout").text(), "song");

        const AudioBuffer before = user.exported();
        const QRect lane = displays->plot().laneRect(Plot::Speech);
        const auto at = [&](double seconds) {
            return QPoint(lane.left() + int(lane.width() * seconds / 4), lane.center().y());
        };
        User::choose(user.control<QComboBox>("speech.guard"), "Duck");
        User::drag(surface, at(1), at(3));
        User::drag(surface, at(2), at(3.5));
        const AudioBuffer after = user.exported();
        CHECK_NEAR(ratioDb(before[4].subspan(52'000, 40'000), after[4].subspan(52'000, 40'000)), 6, 0.2);
        CHECK_NEAR(ratioDb(before[4].subspan(136'000), after[4].subspan(136'000)), 0, 0.01);
    }

    void aFieldIsAskedAboutAndItsSoundDraggedElsewhere()
    {
        User& user = *m_user;
        QString guess;
        user.answer([&](QDialog& dialog) {
            guess = dialog.findChild<QComboBox*>()->currentText();
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        user.drop(user.files.sound(planeWave(noise(20'000, 1), 110)));
        CHECK_EVENTUALLY(user.scene().sources.size() == 1U);
        CHECK_SAYS(guess, "AmbiX");
        user.drag(Vector3::towards(90) * 0.96, Vector3::towards(130) * 0.96);
        QCOMPARE(user.scene().sources[0].sound()->wedges.size(), 1U);
        user.drag(Vector3::towards(110) * 1.22, Vector3::towards(-30) * 1.22);
        CHECK_ABOVE(shareOf(user.exported(), {1}), 0.99);
        user.drag(Vector3::towards(110) * 0.96, Vector3::towards(110) * 0.2);
        CHECK_BELOW(totalPower(user.exported()), 1e-8);
    }

    void theRoomIsTurnedOnAndItsWallsDragged()
    {
        User& user = *m_user;
        user.clickInList({Selection::Kind::Room});
        QTest::keyClick(&user.control<QCheckBox>("room.enabled"), Qt::Key_Select);
        User::choose(user.control<QComboBox>("room.structure"), "Echoes");
        user.drag({5, 1, 0}, {3, 1, 0});
        CHECK_NEAR(user.scene().resolved().room.front, 3, 0.05);
    }

    void badFilesAndAMissingDeviceAreReported()
    {
        User& user = *m_user;
        CHECK_SAYS(user.notice("device"), "no sound device");
        openSong();
        user.press(Qt::Key_Space);
        QVERIFY(!user.window.playback().isPlaying());
        user.drop(user.files.text("notes.wav", "take 1, take 2, take 3"));
        CHECK_SAYS(user.notice("files"), "notes.wav");
        user.drop(user.files.text("cut.periphon", "{"));
        CHECK_SAYS(user.notice("files"), "line 1");
        QCOMPARE(user.scene().sources.size(), 1U);
        QString complaint;
        user.answer([&](QDialog& dialog) {
            auto& file = user.control<QLineEdit>("file", &dialog);
            file.selectAll();
            QTest::keyClicks(&file, (user.files / "song.wav").c_str());
            QTest::keyClick(&file, Qt::Key_Return);
            complaint = dialog.isVisible() ? user.control<QLabel>("summary", &dialog).text() : "It was accepted";
            QTest::keyClick(&dialog, Qt::Key_Escape);
        });
        user.press(Qt::Key_E, Qt::ControlModifier);
        CHECK_SAYS(complaint, "song.wav");
    }

    void editingGoesOnDuringAnExportThatIsThenCancelled()
    {
        User& user = *m_user;
        user.window.files().open({user.files.endlessScene().c_str()});
        user.startExport("long.wav", "Stereo");
        user.type("gain", "-6");
        QCOMPARE(user.scene().sources[0].gainDb, -6.0);
        QTest::mouseClick(&user.control<QPushButton>("cancelExport"), Qt::LeftButton);
        QVERIFY(user.waitForExport());
        CHECK_SAYS(user.notice("export"), "cancelled");
        QCOMPARE(user.files.fileCount(), 2);
    }

    void theDemoHasEveryKindOfSourceAndDialogueThatTheGuardRemoves()
    {
        Warnings warnings;
        Scene demo = readScene(Path(PERIPHON_BUILD) / "share/periphon/demo/Demo.periphon", warnings);
        QVERIFY(warnings.empty() && demo.resolved().room.enabled);
        for (const Source::Kind kind : {Source::Kind::Bed, Source::Kind::Point, Source::Kind::Field})
            QCOMPARE(std::ranges::count(demo.sources, kind, &Source::kind), 1);
        demo.soloOnly("Film");
        const AudioBuffer guarded = rendered(demo, "5.1");
        demo.impose({{"speech.guard", "off"}});
        const AudioBuffer open = rendered(demo, "5.1");
        CHECK_ABOVE(ratioDb(open[4].subspan(3 * 48'000, 4 * 48'000), guarded[4].subspan(3 * 48'000, 4 * 48'000)), 4);
        CHECK_NEAR(ratioDb(open[4].subspan(21 * 48'000), guarded[4].subspan(21 * 48'000)), 0, 0.3);
    }
};

PERIPHON_TEST(WindowTest);

} // namespace periphon::test

#include "WindowTest.moc"
