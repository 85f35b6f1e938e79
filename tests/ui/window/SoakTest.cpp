#include "ui/support/Monkey.h"

namespace periphon::test {

class SoakTest : public QObject {
    Q_OBJECT

private slots:
    /// PERIPHON_SEED chooses other edits, and PERIPHON_SOAK_STEPS more of them.
    void editsSeeksAndDeviceChangesLeaveThePlaybackSound()
    {
        const int steps = std::max(600, qEnvironmentVariableIntValue("PERIPHON_SOAK_STEPS"));
        User user;
        user.sound.plugIn(FakeSoundSystem::sevenOne());
        user.sound.plugIn(FakeSoundSystem::stereo());
        Monkey monkey(user, qEnvironmentVariableIntValue("PERIPHON_SEED"), 96'000);
        const Scene start = user.scene();
        Playback& playback = user.window.playback();
        connect(&playback, &Playback::failureChanged, this, [&](const QString& message) {
            if (!message.isEmpty())
                qInfo() << message;
        });
        user.press(Qt::Key_L);
        int soundingSteps = 0;
        for (int step = 1; step <= steps; ++step) {
            if (!playback.isPlaying())
                user.press(Qt::Key_Space);
            const int kind = monkey.below(100);
            if (kind < 6)
                QTest::keyClick(&user.control<QComboBox>(kind % 2 == 0 ? "device" : "listenOn"),
                                monkey.below(2) == 0 ? Qt::Key_Up : Qt::Key_Down);
            else if (kind < 12)
                QTest::keyClick(&user.control<QWidget>("position"), kind % 2 == 0 ? Qt::Key_PageUp : Qt::Key_PageDown);
            else
                monkey.act();
            QCoreApplication::processEvents();

            const double heard = totalPower(user.play(0.025));
            QVERIFY(std::isfinite(heard));
            // The limiter could hide a fault from the device, and these levels are taken before it.
            QVERIFY(std::isfinite(playback.activity().peak + playback.activity().diffuse));
            soundingSteps += heard > 0 ? 1 : 0;
            if (step % 200 == 0 || step == steps)
                user.window.document().history().setIndex(0);
        }
        CHECK_ABOVE(soundingSteps, 0.1 * steps);
        QVERIFY(user.scene() == start);
        playback.setPlaying(true);
        CHECK_ABOVE(totalPower(user.hear()), 1e-4);
    }
};

PERIPHON_TEST(SoakTest);

} // namespace periphon::test

#include "SoakTest.moc"
