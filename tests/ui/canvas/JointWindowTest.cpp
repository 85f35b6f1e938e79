#include "support/RoomScenes.h"
#include "ui/support/User.h"
#include "ui/timeline/Tracks.h"
#include "ui/widgets/Theme.h"

#include <QLabel>
#include <QToolTip>

namespace periphon::test {

/// What the window shows of the joint method's analysis.
class JointWindowTest : public QObject {
    Q_OBJECT

    const Interview m_interview{8};

    SourceId open(User& user) const
    {
        user.window.document().reset(sceneFrom(user.files, m_interview.keys(user.files)), {}, "Interview");
        user.window.document().select({Selection::Kind::Source, user.scene().sources[2].id});
        return user.scene().sources[2].id;
    }

    static QString tipAt(QWidget& widget, const QPoint& at)
    {
        QToolTip::showText(widget.mapToGlobal(at), "none", &widget);
        QHelpEvent help(QEvent::ToolTip, at, widget.mapToGlobal(at));
        QApplication::sendEvent(&widget, &help);
        return QToolTip::text();
    }

    static QString tipOfTrack(User& user, SourceId spot, Seconds seconds)
    {
        const Tracks& tracks = *user.window.findChild<Tracks*>();
        return tipAt(*tracks.viewport(), {int(tracks.scale().x(seconds)), tracks.rowOf(spot).center().y()});
    }

    static QColor barOfTrack(User& user, SourceId spot, Seconds seconds)
    {
        const Tracks& tracks = *user.window.findChild<Tracks*>();
        const QRect pixel(int(tracks.scale().x(seconds)), tracks.rowOf(spot).top() + 1, 1, 1);
        return tracks.viewport()->grab(pixel).toImage().pixelColor(0, 0).toRgb();
    }

    static bool isReady(const QColor& bar) { return std::abs(bar.hue() - theme::heard.hue()) < 3; }

    static QString inspectorText(User& user)
    {
        User::settle();
        QString text;
        for (const QLabel* label : user.window.findChild<Inspector*>()->findChildren<QLabel*>())
            text += label->isVisible() ? label->text() + '\n' : QString();
        return text;
    }

private slots:
    void aSpotSaysWhenItHasNoTalkerAndSnapsToOne()
    {
        User user;
        const SourceId spot = open(user);
        CHECK_SAYS(tipOfTrack(user, spot, 4), "The Wiener method plays here");
        CHECK_EVENTUALLY(isReady(barOfTrack(user, spot, 4)));
        CHECK_SAYS(inspectorText(user), "It has its talker. Talkers found: 3.");

        const auto place = [&] { return user.scene().find(spot)->path[0].value; };
        user.canvas().zoom(0.6);
        user.drag(place(), Interview::nobody);
        QCOMPARE(barOfTrack(user, spot, 4), theme::alarm);
        CHECK_SAYS(tipOfTrack(user, spot, 4), "Nobody was found at the spot");
        CHECK_SAYS(inspectorText(user), "No talker here. Talkers found elsewhere: 3.");

        const SlowAnalyses& analyses = user.window.findChild<Measurements*>()->analyses();
        const Vector3 wanted = m_interview.talkers[1].place;
        const Vector3 found = std::ranges::min(analyses.momentOf(spot, 0).value_or(SpotMoment{}).talkers, {},
                                               [&](const Vector3& talker) { return (talker - wanted).length(); });
        CHECK_BELOW((found - wanted).length(), 0.3);
        const View& view = user.canvas().view();
        CHECK_SAYS(tipAt(user.canvas(), view.toScreen(found).toPoint()), "Drag a spot onto them");
        user.drag(place(), found + view.shift({5, 5}));
        CHECK_BELOW(std::hypot(place().x - found.x, place().y - found.y), 0.005);
        QVERIFY(isReady(barOfTrack(user, spot, 4)));

        user.drag(place(), Interview::nobody);
        QVERIFY(user.exported("Mono").frames() > 0);
        CHECK_SAYS(user.notice("export"), "No talker was found at");
        QCOMPARE(user.notice("files"), QString());
    }

    void theInspectorOffersWhatTheMethodUses()
    {
        User user;
        open(user);
        User::click(user.button("Advanced"));
        QVERIFY(inspectorText(user).contains("Stretch\n") && !inspectorText(user).contains("Strength"));
        QVERIFY(!inspectorText(user).contains("Averaging time"));
        User::choose(user.control<QComboBox>("spot.method"), "Wiener");
        QVERIFY(!inspectorText(user).contains("Stretch\n") && inspectorText(user).contains("Strength"));
        CHECK_SAYS(inspectorText(user), "Averaging time");
        User::choose(user.control<QComboBox>("spot.method"), "Joint");
        for (const char* microphone : {"West", "East"})
            User::click(user.button(microphone, user.window.findChild<Inspector*>()));
        CHECK_SAYS(inspectorText(user), "uses the Wiener method instead");
        CHECK_SAYS(inspectorText(user), "Strength");
    }

    void oneArrayIsEnoughForTheJointMethodAlone()
    {
        User user;
        open(user);
        User::click(user.button("East", user.window.findChild<Inspector*>()));
        CHECK_SAYS(inspectorText(user), "One microphone tells talkers apart");
        QVERIFY(!inspectorText(user).contains("needs two beams"));
        User::choose(user.control<QComboBox>("spot.method"), "Wiener");
        CHECK_SAYS(inspectorText(user), "needs two beams");
    }

    void aRewrittenRecordingIsNoticedOnComingBackAndNotAtAnEdit()
    {
        User user;
        const SourceId spot = open(user);
        const SlowAnalyses& analyses = user.window.findChild<Measurements*>()->analyses();
        CHECK_EVENTUALLY(analyses.summaryOf(spot)->readyStretches == 1);
        const Path file = user.scene().sources[0].recording().file;
        last_write_time(file, last_write_time(file) + std::chrono::hours(1));
        user.drag(user.scene().find(spot)->path[0].value, Interview::nobody);
        QCOMPARE(analyses.summaryOf(spot)->readyStretches, 1);
        emit qApp->applicationStateChanged(Qt::ApplicationActive);
        QCOMPARE(analyses.summaryOf(spot)->readyStretches, 0);
    }

    void aFaultOfTheRecordingsIsMarkedAndNamed()
    {
        User user;
        Scene scene = sceneFrom(user.files, m_interview.keys(user.files));
        *scene.sources[1].track() = *scene.sources[0].track();
        const SourceId spot = scene.sources[2].id;
        user.window.document().reset(scene, {}, "Twice");
        user.clickInList({Selection::Kind::Source, spot});
        CHECK_EVENTUALLY(barOfTrack(user, spot, 4) == theme::alarm);
        CHECK_SAYS(tipOfTrack(user, spot, 4), "holds the same recording");
        CHECK_SAYS(inspectorText(user), "holds the same recording");
    }

    void findSourcesCanBeCancelledAndFindsEveryTalkerOfAReverberantRoom()
    {
        User user;
        open(user);
        user.press(Qt::Key_F, Qt::ControlModifier);
        User::click(user.button("Cancel"));
        QCOMPARE(user.notice("spots"), QString());
        CHECK_EVENTUALLY(inspectorText(user).contains("It has its talker"));
        QCOMPARE(user.scene().sources.size(), 3U);

        user.press(Qt::Key_F, Qt::ControlModifier);
        CHECK_EVENTUALLY(user.scene().sources.size() > 3U);
        QCOMPARE(user.scene().sources.size(), 5U);
        for (const RoomTalker& talker : m_interview.talkers)
            QVERIFY(std::ranges::any_of(user.scene().sources, [&](const Source& source) {
                return source.spot() != nullptr && (source.path[0].value - talker.place).length() < 0.3;
            }));
    }

    void findSourcesAddsNoSpotForATalkerWhoIsPlayedAlready()
    {
        User user;
        open(user);
        user.drag(m_interview.talkers[0].place, m_interview.talkers[0].place + Vector3{0.35, 0.1, 0});
        user.press(Qt::Key_F, Qt::ControlModifier);
        CHECK_EVENTUALLY(user.scene().sources.size() > 3U);
        QCOMPARE(user.scene().sources.size(), 5U);
    }

    void oldNewsGivesWayToAThirdNotice()
    {
        User user;
        NoticeBar& notices = *user.window.findChild<NoticeBar*>();
        notices.dismiss("device");
        notices.post("problem", "A");
        notices.post("old", "B", NoticeBar::Tone::Information);
        QCOMPARE(user.notice("old"), QString("B"));
        notices.post("new", "C", NoticeBar::Tone::Information);
        QCOMPARE(user.notice("problem") + user.notice("old") + user.notice("new"), QString("AC"));
    }
};

PERIPHON_TEST(JointWindowTest);

} // namespace periphon::test

#include "JointWindowTest.moc"
