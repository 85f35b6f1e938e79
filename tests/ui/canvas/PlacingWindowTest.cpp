#include "io/audio/Probe.h"
#include "io/scene/SceneFile.h"
#include "support/Talkers.h"
#include "ui/support/User.h"
#include "ui/timeline/displays/Displays.h"

#include <QLabel>
#include <QPushButton>

namespace periphon::test {

/// Placing and turning microphones, the beams' agreement, and the floor plan.
class PlacingWindowTest : public QObject {
    Q_OBJECT

    static constexpr Vector3 west{0, 1.4, 0};
    static constexpr Vector3 east{0, -1.4, 0};
    const std::vector<Vector3> m_talkers{{0.9, 1.2, 0}, {1.3, -0.9, 0}, {-1.1, 0.1, 0}};

    /// Opens two AmbiX microphones in their places and a spot on the first talker. The scene does not know that the
    /// first was turned, or that the second is late.
    static void open(User& user, const std::vector<Vector3>& talkers, double yaw, int late = 0)
    {
        Scene scene;
        scene.speakers = *Layout::named("stereo");
        Source spot = Source::spotAt(talkers.front());
        spot.name = "Guest";
        for (const Vector3& place : {west, east}) {
            Warnings warnings;
            const AudioBuffer heard =
                recordedAt(place, talkers, 144'000, place == east ? late : 0, place == west ? yaw : 0);
            spot.spot()->microphones.push_back(
                scene
                    .add(
                        Source::beamAt(place, openRecording(user.files.sound(heard), Format::named("ambix"), warnings)))
                    .id);
        }
        scene.add(spot);
        user.window.document().reset(scene, {}, "Placing");
        User::settle();
    }

    static void select(User& user, int index)
    {
        user.clickInList({Selection::Kind::Source, user.scene().sources[index].id});
    }
    static double yawOf(User& user, int index) { return user.scene().resolved(user.scene().sources[index]).field.yaw; }
    static const Measurements& measurementsOf(User& user) { return *user.window.findChild<Measurements*>(); }

    static QColor colorAt(User& user, const Vector3& place)
    {
        return user.canvas().picture().toImage().pixelColor((2 * user.canvas().view().toScreen(place)).toPoint());
    }

    /// It is twice as wide as high: red on the left, and blue on the right.
    static Path planFile(User& user)
    {
        QImage picture(200, 100, QImage::Format_RGB32);
        picture.fill(Qt::blue);
        QPainter(&picture).fillRect(0, 0, 100, 100, Qt::red);
        picture.save((user.files / "plan.png").c_str());
        return user.files / "plan.png";
    }

    static void choosePlan(User& user, const Path& file)
    {
        user.chooseFiles({file});
        user.useMenu({"Scene", "Floor Plan", "Choose"});
    }

private slots:
    void theArrowTurnsAMicrophoneAndItsRoseInOneStep()
    {
        User user;
        open(user, {m_talkers[0]}, 90);
        const SourceId id = user.scene().sources[0].id;
        CHECK_EVENTUALLY(measurementsOf(user).roseOf(id) != nullptr);
        user.canvas().zoom(1); // The view then stays as it is when the map arrives.
        const double pixel = 1 / user.canvas().view().pixelsPerMetre;
        const Vector3 inPetal = west + Vector3::towards((m_talkers[0] - west).azimuth() - 2) * (50 * pixel);
        const int before = colorAt(user, inPetal).green();
        user.drag(west + Vector3{40 * pixel, 0, 0}, west + Vector3{0, 90 * pixel, 0});
        CHECK_NEAR(yawOf(user, 0), 90, 2);
        QVERIFY(user.scene().sources[0].path[0].value == west && measurementsOf(user).roseOf(id) != nullptr);
        CHECK_ABOVE(colorAt(user, inPetal).green(), before + 30);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(yawOf(user, 0), 0.0);
    }

    /// With a third microphone 3 m from the west one and 5 m from the east one, which stand 4 m apart, the angle at the
    /// west one is right.
    void typedDistancesPlaceAMicrophone()
    {
        User user;
        open(user, m_talkers, 0);
        select(user, 1);
        user.type("distance", "4");
        CHECK_BELOW((user.scene().sources[1].path[0].value - Vector3{0, -2.6, 0}).length(), 1e-3);
        user.press(Qt::Key_M, Qt::ControlModifier | Qt::ShiftModifier);
        user.type("x", "2");
        user.type("y", "0");
        user.type("distance", "3");
        auto* toEast = user.window.findChildren<QWidget*>("distance").back()->findChild<QDoubleSpinBox*>();
        toEast->selectAll();
        QTest::keyClicks(toEast, "5\r");
        CHECK_BELOW((user.scene().sources.back().path[0].value - Vector3{3, 1.4, 0}).length(), 5e-3);
    }

    void theTurnIsEstimatedOrSaidToBeUnknown()
    {
        User user;
        open(user, m_talkers, -70);
        User::click(user.control<QPushButton>("estimateTurn"));
        CHECK_EVENTUALLY(user.notice("turn").contains("±"));
        CHECK_NEAR(yawOf(user, 0), -70, 4);

        open(user, {m_talkers[1]}, 40);
        user.useMenu({"Scene", "Estimate the Turn"});
        CHECK_EVENTUALLY(user.notice("turn").contains("cannot be told"));
        QCOMPARE(user.window.document().history().count(), 0);
        select(user, 2);
        User::click(user.control<QPushButton>("turnFromSpot"));
        CHECK_EVENTUALLY(user.notice("turn").contains("±"));
        CHECK_NEAR(yawOf(user, 0), 40, 3);
    }

    void beamsThatDisagreeWarnAtTheSpotAndAtExportUntilSynchronised()
    {
        User user;
        open(user, {m_talkers[0]}, 0, 2000);
        const SourceId spot = user.scene().sources[2].id;
        const auto exportSummary = [&] {
            QString summary;
            user.answer([&](QDialog& dialog) {
                summary = user.control<QLabel>("summary", &dialog).text();
                dialog.reject();
            });
            user.press(Qt::Key_E, Qt::ControlModifier);
            return summary;
        };
        select(user, 2);
        CHECK_EVENTUALLY(user.control<QLabel>("disagreement").isVisible());
        CHECK_SAYS(exportSummary(), "“Guest” do not agree");
        User::click(user.control<QPushButton>("synchronize"));
        CHECK_EVENTUALLY(measurementsOf(user).agreementOf(spot) != nullptr && !measurementsOf(user).disagrees(spot));
        QVERIFY(!user.control<QPushButton>("synchronize").isVisible() && !exportSummary().contains("agree"));
    }

    void fitShowsTheTalkersThatTheMapHasFound()
    {
        User user;
        const Vector3 far{-3.2, 0.3, 0};
        open(user, {m_talkers[0], far}, 0);
        const auto isShown = [&] {
            return user.canvas().rect().contains(user.canvas().view().toScreen(far).toPoint());
        };
        QVERIFY(!isShown());
        CHECK_EVENTUALLY(isShown());
    }

    void aBFormatMicrophoneShowsItsDirections()
    {
        User user;
        open(user, {m_talkers[0]}, 30);
        const Displays* displays = user.window.findChild<Displays*>();
        QVERIFY(displays->toggles()[1]->isEnabled() && displays->toggles()[2]->isEnabled());
        CHECK_EVENTUALLY(displays->overview() != nullptr && displays->overview()->readyColumns() > 50);
        std::array<Overview::Cell, Overview::rows> cells;
        displays->overview()->summarize(0, 50, cells);
        CHECK_NEAR(cells[80].azimuth, (m_talkers[0] - west).azimuth() - 30, 2);
    }

    void aFloorPlanIsPlacedScaledTurnedSavedAndRemoved()
    {
        User user;
        open(user, m_talkers, 0);
        choosePlan(user, planFile(user));
        CHECK_EVENTUALLY(user.scene().floorPlan.has_value());
        const auto plan = [&] { return *user.scene().floorPlan; };
        const auto isRed = [&](const Vector3& offset) {
            const QColor color = colorAt(user, plan().centre + offset);
            return color.red() > color.blue() + 50;
        };
        user.type("planWidth", "3");
        const Vector3 start = plan().centre;
        user.drag(start + Vector3{-0.3, 0.5, 0}, start + Vector3{-0.5, 0.5, 0});
        CHECK_NEAR(plan().centre.x, start.x - 0.2, 0.02);
        QVERIFY(isRed({-0.45, 0.45, 0}) && !isRed({-0.45, -0.45, 0}));
        user.type("planTurn", "90"); // Its left half is now at the back.
        QVERIFY(isRed({-0.45, -0.45, 0}) && !isRed({0.45, -0.45, 0}));

        User::click(user.control<QPushButton>("planScale"));
        user.answer([](QDialog& dialog) { QTest::keyClicks(dialog.findChild<QDoubleSpinBox*>(), "2.5\r"); });
        user.drag({0, 0.5, 0}, {0, -0.5, 0});
        CHECK_EVENTUALLY(std::abs(plan().width - 7.5) < 0.1);

        user.window.document().save(user.files / "planned.periphon");
        CHECK_SAYS(bytesOf(user.files / "planned.periphon").c_str(), "\"plan.png\"");
        Warnings warnings;
        QVERIFY(readScene(user.files / "planned.periphon", warnings).floorPlan == plan());
        user.useMenu({"Scene", "Floor Plan", "Remove"});
        QVERIFY(!user.scene().floorPlan);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        CHECK_EVENTUALLY(isRed({-0.45, -0.45, 0}));
    }

    void aBadOrMissingPictureLosesNothing()
    {
        User user;
        Scene scene;
        scene.floorPlan = {.file = user.files / "gone.png", .width = 7, .turn = 20};
        user.window.document().reset(scene, {}, "Planned");
        CHECK_EVENTUALLY(user.notice("plan").contains("gone.png"));
        choosePlan(user, user.files.text("notes.png", "not a picture"));
        CHECK_EVENTUALLY(user.notice("plan").contains("not a picture of a known kind"));
        choosePlan(user, user.files.text("cut.png", bytesOf(planFile(user)).substr(0, 90)));
        CHECK_EVENTUALLY(user.notice("plan").contains("damaged"));
        QVERIFY(user.scene() == scene);
        choosePlan(user, planFile(user));
        CHECK_EVENTUALLY(user.notice("plan").isEmpty());
        QVERIFY(user.scene().floorPlan == (FloorPlan{.file = user.files / "plan.png", .width = 7, .turn = 20}));
    }
};

PERIPHON_TEST(PlacingWindowTest);

} // namespace periphon::test

#include "PlacingWindowTest.moc"
