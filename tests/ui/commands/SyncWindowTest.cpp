#include "scene/edits/Links.h"
#include "support/Talkers.h"
#include "ui/support/User.h"
#include "ui/timeline/Tracks.h"

namespace periphon::test {

class SyncWindowTest : public QObject {
    Q_OBJECT

    static constexpr Seconds late = 0.25;

    /// Adds microphones as the import does once it has asked what the files hold.
    static void bringIn(User& user, const std::vector<std::pair<Vector3, AudioBuffer>>& takes)
    {
        std::vector<SourceId> ids;
        user.window.document().edit("Import", [&](Scene& scene) {
            for (const auto& [place, audio] : takes)
                ids.push_back(scene.add(Source::beamAt(place, user.files.source(audio, "ambix").recording())).id);
        });
        emit user.window.files().microphonesAdded(ids);
    }

    /// The talker is 2.6 ms further from the second microphone, whose recorder was started earlier.
    static void bringInTwoRecorders(User& user)
    {
        const std::vector<Vector3> talkers{{1, 1, 0}};
        const Vector3 first{-0.5, 1, 0};
        const Vector3 second{0, -1.2, 0};
        bringIn(user, {{first, recordedAt(first, talkers, 144'000)},
                       {second, recordedAt(second, talkers, 144'000, int(late * 48'000))}});
    }

    static Seconds startOf(User& user, int index) { return user.scene().sources[index].span().start; }
    static Seconds apart(User& user) { return startOf(user, 0) - startOf(user, 1); }

private slots:
    void takesAreAlignedOnImportAndRefinedOnceSourcesAreFound()
    {
        User user;
        bringInTwoRecorders(user);
        CHECK_EVENTUALLY(user.notice("sync").contains("no drift (sure, to a few ms"));
        CHECK_SAYS(user.notice("sync"), "started 252.");
        CHECK_NEAR(apart(user), late + 0.0027, 1e-4);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(user.scene().sources.size() == 2 && apart(user) == 0 && user.notice("sync").isEmpty());
        user.window.document().history().redo();

        user.press(Qt::Key_F, Qt::ControlModifier);
        CHECK_EVENTUALLY(user.notice("sync").contains("(sure)"));
        CHECK_NEAR(apart(user), late, 5e-4);
    }

    void aResultWaitsForTheEndOfADrag()
    {
        User user;
        bringInTwoRecorders(user);
        user.window.document().beginGesture();
        QTest::qWait(500);
        QCOMPARE(apart(user), 0.0);
        user.window.document().endGesture();
        CHECK_EVENTUALLY(apart(user) > late);
    }

    void linkedClipsMoveTogetherUntilTheyAreUnlinked()
    {
        User user;
        bringInTwoRecorders(user);
        CHECK_EVENTUALLY(isLinked(user.scene(), user.scene().sources[0].id));
        const Seconds aligned = apart(user);
        User::settle();
        auto& tracks = *user.window.findChild<Tracks*>();
        const QPoint middle = tracks.rowOf(user.scene().sources[1].id).center();
        User::drag(*tracks.viewport(), middle, middle + QPoint(40, 0));
        const Seconds dragged = startOf(user, 0);
        CHECK_ABOVE(dragged, 0.01);
        QTest::keyClick(&tracks, Qt::Key_Right);
        CHECK_ABOVE(startOf(user, 0), dragged + 0.001);
        user.type("start", "500");
        QCOMPARE(startOf(user, 1), 0.5);
        CHECK_NEAR(apart(user), aligned, 2e-6);

        User::click(user.button("Linked", user.window.findChild<Inspector*>()));
        user.type("start", "600");
        CHECK_NEAR(apart(user), aligned - 0.1, 2e-6);
        user.type("clock", "-42.5");
        User::click(user.button("Invert polarity", user.window.findChild<Inspector*>()));
        const Clip clip = user.scene().sources[1].clips().front();
        QVERIFY(clip.clockPpm == -42.5 && clip.inverted);
    }

    void aFailureNamesItsCause()
    {
        User user;
        bringIn(user, {{{0, 1, 0}, noises(4, 48'000, 1)},
                       {{0, -1, 0}, noises(4, 48'000, 2)},
                       {{1, 0, 0}, AudioBuffer(4, 48'000)},
                       {{2, 0, 0}, noises(4, 48'000, 1)}});
        CHECK_EVENTUALLY(user.notice("sync").contains("unrelated"));
        CHECK_SAYS(user.notice("sync"), "is silent");
        CHECK_SAYS(user.notice("sync"), "the same recording");
        QVERIFY(!isLinked(user.scene(), user.scene().sources[0].id));
    }
};

PERIPHON_TEST(SyncWindowTest);

} // namespace periphon::test

#include "SyncWindowTest.moc"
