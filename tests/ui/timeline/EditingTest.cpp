#include "io/setup/LayoutFile.h"
#include "ui/support/User.h"
#include "ui/timeline/Ruler.h"
#include "ui/timeline/Tracks.h"
#include "ui/timeline/displays/Displays.h"
#include "ui/widgets/Theme.h"

#include <QScreen>

namespace periphon::test {

class EditingTest : public QObject {
    Q_OBJECT

    std::unique_ptr<User> m_user;

    Tracks& tracks() const { return *m_user->window.findChild<Tracks*>(); }
    const Source& source(int index = 0) const { return m_user->scene().sources.at(index); }
    int steps() const { return m_user->window.document().history().count(); }

    /// `height` is the share of the first track, from its top.
    QPoint onTrack(double seconds, double height = 0.5) const
    {
        const QRect row = tracks().rowOf(source().id);
        return {int(std::lround(tracks().scale().x(seconds))), row.top() + 2 + int(height * (row.height() - 8))};
    }

    QPoint onCanvas(const Vector3& place) const { return m_user->canvas().view().toScreen(place).toPoint(); }

private slots:
    void init()
    {
        m_user = std::make_unique<User>();
        m_user->drop(m_user->files.sound(noises(1, 4 * 48'000), 48'000, "bee.wav"), {1, 0, 0});
    }

    void cleanup() { m_user.reset(); }

    void aClipIsTrimmedMovedFadedAndRepeated()
    {
        QWidget& lane = *tracks().viewport();
        User::drag(lane, onTrack(4), onTrack(2));
        CHECK_NEAR(source().span().end, 2, 0.01);
        m_user->type("clip.length", "2");
        User::drag(lane, onTrack(0), onTrack(0.5));
        User::drag(lane, onTrack(1), onTrack(1.25));
        User::drag(lane, onTrack(0.75, 0), onTrack(1.25, 0));
        const Clip clip = source().track()->clips.front();
        CHECK_NEAR(clip.offset, 0.5, 0.01);
        CHECK_NEAR(clip.start, 0.75, 0.01);
        CHECK_NEAR(clip.fadeIn, 0.5, 0.01);
        m_user->press(Qt::Key_L, Qt::ControlModifier);

        const AudioBuffer mix = m_user->exported("Mono");
        const auto frame = [](double seconds) { return std::size_t(std::lround(seconds * 48'000)); };
        const std::size_t turn = frame(*source().track()->clips.front().repeat);
        QCOMPARE(power(mix[0].first(frame(clip.start))), 0.0);
        CHECK_NEAR(ratioDb(mix[0].subspan(frame(clip.start), 24'000), mix[0].last(24'000)), -3, 0.3);
        CHECK_ABOVE(correlation(mix[0].subspan(frame(clip.start) + turn, turn),
                                noises(1, 4 * 48'000)[0].subspan(frame(clip.offset))),
                    0.99);
    }

    void theLoopRangeIsDrawnAndExported()
    {
        User& user = *m_user;
        User::drag(*user.window.findChild<Ruler*>(), {onTrack(1).x(), 8}, {onTrack(2.5).x(), 8});
        QVERIFY(user.window.playback().loops());
        user.startExport("loop.wav",
                         [&](QDialog& dialog) { User::choose(user.control<QComboBox>("range", &dialog), "The loop"); });
        QVERIFY(user.waitForExport());
        CHECK_NEAR(readSound(user.files / "loop.wav").frames(), 72'000, 500);
    }

    void timeZoomsDownToFramesAboutThePointer()
    {
        const QPointF pointer = onTrack(3);
        const double seconds = tracks().scale().seconds(pointer.x());
        for (int notch = 0; notch < 60; ++notch) {
            QWheelEvent wheel(pointer, tracks().mapToGlobal(pointer), {}, {0, 120}, {}, {}, Qt::NoScrollPhase, false);
            QApplication::sendEvent(tracks().viewport(), &wheel);
            if (notch == 20)
                CHECK_NEAR(tracks().scale().seconds(pointer.x()), seconds, 1e-9);
        }
        CHECK_BELOW(tracks().scale().secondsPerPixel(), 0.1 / 48'000);
        CHECK_NEAR(tracks().scale().seconds(pointer.x()), seconds, 1e-9);
        m_user->press(Qt::Key_F, Qt::ShiftModifier);
        QCOMPARE(tracks().scale().shown.end, 4.0);
    }

    void theDisplaysLineUpWithTheTracks()
    {
        const Plot& plot = *m_user->window.findChild<Plot*>();
        CHECK_EVENTUALLY(std::abs(plot.secondsAt(onTrack(4).x()) - 4) < 0.01);
        CHECK_NEAR(plot.secondsAt(onTrack(0).x()), 0, 0.01);
    }

    void thePlayheadLeavesNoTraceInTheTracks()
    {
        const auto shown = [this] {
            User::settle();
            return m_user->window.screen()
                ->grabWindow(m_user->window.winId())
                .toImage()
                .copy(QRect(tracks().mapTo(&m_user->window, QPoint()), tracks().size()));
        };
        CHECK_EVENTUALLY(shown().pixelColor(onTrack(3.97)).lightness() > 60); // the waveform's last piece is read
        for (const double seconds : {1.0, 2.0, 3.0}) {
            m_user->window.playback().seek(seconds);
            shown();
        }
        const QImage piecemeal = shown();
        tracks().viewport()->repaint();
        QCOMPARE(piecemeal, shown());
    }

    void aPathIsDrawnAndItsKeyframesEdited()
    {
        User& user = *m_user;
        user.press(Qt::Key_D);
        user.drag(Vector3::towards(30), Vector3::towards(-30));
        QCOMPARE(steps(), 2);
        QCOMPARE(source().path.size(), 2U);
        const AudioBuffer mix = user.exported();
        CHECK_ABOVE(ratioDb(mix[0].first(9600), mix[1].first(9600)), 30);
        CHECK_ABOVE(ratioDb(mix[1].last(9600), mix[0].last(9600)), 30);

        user.drag(source().path[1].value, {-1, -0.5, 0});
        CHECK_BELOW((source().path[1].value - Vector3{-1, -0.5, 0}).length(), 0.02);
        User::drag(*tracks().viewport(), onTrack(4, 1), onTrack(3, 1));
        CHECK_NEAR(source().path[1].seconds, 3, 0.01);

        user.press(Qt::Key_C);
        for (const double seconds : {0.7, 1.9, 3.3})
            CHECK_NEAR(source().path.at(seconds).length(), 1, 0.02);
    }

    void gainHasKeyframes()
    {
        QWidget& lane = *tracks().viewport();
        for (const double seconds : {1.0, 2.0})
            QTest::mouseDClick(&lane, Qt::LeftButton, {}, onTrack(seconds, 0.7));
        QCOMPARE(source().gainKeyframes.size(), 2U);
        m_user->press(Qt::Key_Right, Qt::ControlModifier);
        m_user->press(Qt::Key_Right, Qt::ControlModifier);
        m_user->type("keyedGain", "-12");
        const AudioBuffer mix = m_user->exported("Mono");
        CHECK_NEAR(ratioDb(mix[0].first(40'000), mix[0].last(90'000)), 12, 0.2);
    }

    void severalThingsAreCopiedMovedAndDeletedTogether()
    {
        User& user = *m_user;
        user.press(Qt::Key_D, Qt::ControlModifier);
        user.drag(source(1).path[0].value, {0.5, 0.5, 0});
        user.drag({1.3, 0.9, 0}, {0.3, -0.3, 0}, Qt::ShiftModifier);
        QCOMPARE(user.window.document().selections().size(), 2U);
        const int before = steps();
        user.drag({1, 0, 0}, {1, -0.5, 0});
        QCOMPARE(steps(), before + 1);
        CHECK_BELOW((source(1).path[0].value - Vector3{0.5, 0, 0}).length(), 0.03);
        const double x = source(1).path[0].value.x;
        user.press(Qt::Key_Up, Qt::ShiftModifier);
        CHECK_NEAR(source(1).path[0].value.x, x + 0.5, 1e-9);

        const Scene cut = user.scene();
        user.press(Qt::Key_X, Qt::ControlModifier);
        QVERIFY(user.scene().sources.empty());
        user.press(Qt::Key_V, Qt::ControlModifier);
        QVERIFY(source(1).path == cut.sources[1].path && source(1).recording() == cut.sources[1].recording());
        user.press(Qt::Key_M);
        QVERIFY(source(0).muted && source(1).muted);
        user.press(Qt::Key_F2);
        QTest::keyClicks(QApplication::focusWidget(), "Wasp\r");
        QCOMPARE(source(1).name, std::string("Wasp"));
    }

    void theInspectorSetsAllSelectedSourcesInOneStep()
    {
        User& user = *m_user;
        const auto offered = [&](const char* key) { return user.control<QWidget>(key).isVisible(); };
        user.drag({1, 0, 0}, Vector3::towards(30) * 0.9);
        user.drop(user.files.sound(noises(1, 4 * 48'000), 48'000, "wasp.wav"), Vector3::towards(-30) * 0.9);
        const Scene before = user.scene();
        user.press(Qt::Key_A, Qt::ControlModifier);
        QVERIFY(!offered("name") && !offered("azimuth") && !offered("clip.start"));
        user.type("gain", "-6");
        const AudioBuffer mix = user.exported();
        for (const int channel : {0, 1})
            CHECK_NEAR(ratioDb(mix[channel], noises(1, 4 * 48'000)[0]), -6, 0.1);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(user.scene() == before);

        user.type("point.diffuseness", "0.5");
        for (const int index : {0, 1})
            QVERIFY(source(index).settings == (SettingValues{{"point.diffuseness", 0.5}}));

        user.drop(user.files.sound(noises(2, 9000)));
        user.press(Qt::Key_A, Qt::ControlModifier);
        QVERIFY(offered("gain") && !offered("preset") && !offered("upmix.centre_width"));
    }

    void enteringTheNumberShownGivesItToTheOtherLoudspeakers()
    {
        User& user = *m_user;
        user.clickInList({Selection::Kind::Speaker, 0});
        user.type("distance", "3");
        user.clickInList({Selection::Kind::Speaker, 1});
        user.type("distance", "4");
        user.clickInList({Selection::Kind::Speaker, 0}, ObjectList::NameColumn, Qt::ControlModifier);
        user.type("distance", "3");
        QCOMPARE(user.scene().speakers[1].distance, 3.0);
        QCOMPARE(user.scene().speakers[2].distance, 2.0);
    }

    void renamingEndsWithEnterOrEscapeAndLeavesNoBlank()
    {
        const auto rename = [this](const QString& name, Qt::Key end) {
            m_user->press(Qt::Key_F2);
            QTest::keyClicks(QApplication::focusWidget(), name);
            m_user->press(end);
            return m_user->canvas().hasFocus() ? source().name : "The field keeps the keyboard";
        };
        QCOMPARE(rename("Bee 2", Qt::Key_Return), "Bee 2");
        QCOMPARE(rename("Wasp", Qt::Key_Escape), "Bee 2");
        QCOMPARE(rename(" ", Qt::Key_Return), "Bee 2");
        m_user->press(Qt::Key_D, Qt::ControlModifier);
        QCOMPARE(source(1).name, "Bee 3");
    }

    void theContextMenuActsOnWhatIsUnderThePointer()
    {
        m_user->drop(m_user->files.sound(noises(1, 9000), 48'000, "wasp.wav"), {-1, 0, 0});
        Canvas& canvas = m_user->canvas();
        const QPoint at = onCanvas({1, 0, 0});
        QContextMenuEvent click(QContextMenuEvent::Mouse, at, canvas.mapToGlobal(at));
        QApplication::sendEvent(&canvas, &click);
        CHECK_EVENTUALLY(QApplication::activePopupWidget() != nullptr);
        QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_D);
        QCOMPARE(m_user->scene().sources.size(), 1U);
        QCOMPARE(source().name, "wasp");
    }

    void aPathIgnoresALoopRangeInWhichItsSourceIsSilent()
    {
        m_user->window.document().edit("Loop", [](Scene& scene) { scene.loop = TimeRange{5, 6}; });
        m_user->press(Qt::Key_C);
        QCOMPARE(source().path.front().seconds, 0.0);
        QCOMPARE(source().path.back().seconds, 4.0);
    }

    void speechAndWedgesNeedNoMouse()
    {
        User& user = *m_user;
        user.drop(user.files.sound(noises(2, 4 * 48'000)));
        user.type("clip.start", "1");
        user.window.document().edit("Loop", [](Scene& scene) { scene.loop = TimeRange{0.5, 2.5}; });
        QTest::keyClick(&user.button("The loop range is speech"), Qt::Key_Return);
        QVERIFY(source(1).sound()->speechRegions == (std::vector<SpeechRegion>{{0, 1.5, true}}));

        user.answer([](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Return); });
        user.drop(user.files.sound(planeWave(noise(48'000, 1), 90)));
        QTest::keyClick(&user.button("Add a wedge"), Qt::Key_Return);
        user.type("wedge.azimuth", "90");
        user.type("wedge.turn", "-90");
        user.press(Qt::Key_S);
        CHECK_ABOVE(shareOf(user.exported(), {2}), 0.95);
    }

    void theInspectorOffersOnlyWhatActsOnTheRecording()
    {
        User& user = *m_user;
        User::click(user.button("Play from one place"));
        QVERIFY(user.control<QWidget>("upmix.centre_width").isVisible());
        QVERIFY(!user.control<QWidget>("upmix.stage_width").isVisible());
        user.drop(user.files.sound(noises(2, 9000)));
        QVERIFY(user.control<QWidget>("upmix.stage_width").isVisible());
    }

    void theInspectorOffersOnlyWhatActsOnTheLoudspeakers()
    {
        User& user = *m_user;
        const auto offered = [&](const char* key) { return user.control<QWidget>(key).isVisible(); };
        const auto ambienceRows = [&] {
            return std::ranges::count_if(std::array{"upmix.rear_share", "speech.guard", "speech.auto_depth_db"},
                                         offered);
        };
        user.drop(user.files.sound(noises(2, 9000)));
        QCOMPARE(ambienceRows(), 3);
        User::choose(user.control<QComboBox>("layout"), "3.0");
        QCOMPARE(ambienceRows(), 0);
        QVERIFY(offered("upmix.centre_width"));
        User::choose(user.control<QComboBox>("upmix.style"), "In the band");
        QCOMPARE(ambienceRows(), 1);
        QVERIFY(offered("speech.guard"));
        user.type("upmix.in_band_width", "60");
        QVERIFY(!offered("speech.guard"));
        User::choose(user.control<QComboBox>("layout"), "5.1");
        QCOMPARE(ambienceRows(), 3);
    }

    void aDecoderOfLtRtHasNoSpeechLane()
    {
        User& user = *m_user;
        user.drop(user.files.sound(noises(2, 9000)));
        Plot& plot = user.window.findChild<Displays*>()->plot();
        QVERIFY(plot.laneRect(Plot::Speech).isValid());
        User::choose(user.control<QComboBox>("upmix.method"), "Lt/Rt decoder");
        QVERIFY(plot.laneRect(Plot::Speech).isNull());
        User::choose(user.control<QComboBox>("upmix.method"), "Adaptive");
        QVERIFY(plot.laneRect(Plot::Speech).isValid());
    }

    void aLayoutIsImportedWithItsWarnings()
    {
        const Path file =
            m_user->files.text("pair.json", R"({"speakers": [{"azimuth": 45, "elevaton": 9}, {"azimuth": -45}]})");
        m_user->chooseFiles({file});
        m_user->useMenu({"Loudspeakers", "Import"});
        QCOMPARE(m_user->scene().speakers.size(), 2);
        CHECK_SAYS(m_user->notice("files"), "elevaton");
    }

    void dragsSnapToAngles()
    {
        m_user->press(Qt::Key_G, Qt::ControlModifier | Qt::ShiftModifier);
        m_user->drag({1, 0, 0}, Vector3::towards(71) * 1.2);
        CHECK_NEAR(source().path[0].value.azimuth(), 75, 0.05);
    }

    void aRingOfLoudspeakersIsMadeRenumberedAndExported()
    {
        User& user = *m_user;
        user.answer([](QDialog& dialog) { QTest::keyClicks(dialog.focusWidget(), "6\r"); });
        user.useMenu({"Loudspeakers", "Make a Ring"});
        QCOMPARE(user.scene().speakers.size(), 6);
        user.drag({1, 0, 0}, Vector3::towards(-60));
        CHECK_ABOVE(shareOf(user.exported(), {1}), 0.99);

        user.clickInList({Selection::Kind::Speaker, 1});
        User::choose(user.control<QComboBox>("channel"), "3");
        user.type("trim", "-6");
        const AudioBuffer mix = user.exported();
        CHECK_NEAR(ratioDb(mix[2], noises(1, 4 * 48'000)[0]), -6, 0.1);

        user.clickInList({Selection::Kind::Speaker, 5});
        user.press(Qt::Key_Delete);
        user.chooseFiles({user.files / "hall.json"});
        user.useMenu({"Loudspeakers", "Export for"});
        const Layout read = readLayout(user.files / "hall.json");
        QCOMPARE(read.size(), 5);
        CHECK_NEAR(read[2].azimuth, -60, 1e-6);
    }

    void duplicatedLoudspeakersStandClearAndPlay()
    {
        User& user = *m_user;
        user.clickInList({Selection::Kind::Speaker, 0});
        user.clickInList({Selection::Kind::Speaker, 1}, ObjectList::NameColumn, Qt::ControlModifier);
        const int before = steps();
        user.press(Qt::Key_D, Qt::ControlModifier);
        QCOMPARE(steps(), before + 1);
        QCOMPARE(user.scene().speakers.size(), 8);
        QCOMPARE(user.scene().speakers[7].azimuth, -40.0);
        user.drag({1, 0, 0}, Vector3::towards(-40));
        CHECK_ABOVE(shareOf(user.exported(), {7}), 0.99);

        user.clickInList({Selection::Kind::Speaker, 0});
        user.type("elevation", "90");
        user.press(Qt::Key_D, Qt::ControlModifier);
        CHECK_NEAR(user.scene().speakers[8].direction().degreesTo({0, 0, 1}), 15, 1e-6);
    }

    void aBedsNameIsClearOfEveryArc()
    {
        User& user = *m_user;
        for (const char* name : {"a.wav", "b.wav", "c.wav"})
            user.drop(user.files.sound(noises(2, 9000), 48'000, name));
        user.clickInList({Selection::Kind::Source, source(1).id});
        const QImage before = user.canvas().grab().toImage();
        user.type("name", "WWWW");
        const QImage after = user.canvas().grab().toImage();
        QRect name;
        for (int y = 0; y < after.height(); ++y)
            for (int x = 0; x < after.width(); ++x)
                if (before.pixel(x, y) != after.pixel(x, y))
                    name |= QRect(x, y, 1, 1);
        QVERIFY(!name.isEmpty());
        for (int y = name.top(); y <= name.bottom(); ++y) // beside the short name, where only an arc could be
            CHECK_BELOW(before.pixelColor(name.left() + 3, y).blue(), 80);
    }

    void onlyTheSelectedFieldIsNamed()
    {
        User& user = *m_user;
        user.answer([](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Return); });
        user.drop(user.files.sound(planeWave(noise(48'000, 1), 90)));
        user.press(Qt::Key_D, Qt::ControlModifier);
        const auto showsNameOf = [&](int index) {
            const QImage before = user.canvas().grab().toImage();
            user.window.document().editSource("Rename", source(index).id, [](Source& field) { field.name += "W"; });
            return user.canvas().grab().toImage() != before;
        };
        QVERIFY(!showsNameOf(1));
        QVERIFY(showsNameOf(2));
    }

    void theCanvasIsSavedAsAPicture()
    {
        m_user->chooseFiles({m_user->files / "canvas.png"});
        m_user->useMenu({"File", "Save a Picture of the Canvas"});
        const QImage picture((m_user->files / "canvas.png").c_str());
        QCOMPARE(picture.size(), 2 * m_user->canvas().size());
        CHECK_NEAR(picture.pixelColor(2 * onCanvas({1, 0, 0})).hue(), theme::point.hue(), 5);
    }
};

PERIPHON_TEST(EditingTest);

} // namespace periphon::test

#include "EditingTest.moc"
