#include "ui/support/Monkey.h"
#include "ui/support/SoundServer.h"

namespace periphon::test {

class SoakTest : public QObject {
    Q_OBJECT

private slots:
    void editsSeeksAndDeviceChangesLeaveThePlaybackSound()
    {
        const SoundServer server;
        QVERIFY(server.isReady());
        User user;
        Monkey monkey(user, qEnvironmentVariableIntValue("PERIPHON_SEED"), 96'000);
        const Scene start = user.scene();
        Playback& playback = user.window.playback();
        int faults = 0;
        int sounding = 0;
        connect(&playback, &Playback::ticked, this, [&] { // the peak is taken before the limiter
            faults += std::isfinite(playback.activity().peak + playback.activity().diffuse) ? 0 : 1;
            sounding += playback.activity().peak > 0 ? 1 : 0;
        });
        connect(&playback, &Playback::failureChanged, this, [&](const QString& message) {
            if (!message.isEmpty())
                qInfo() << message;
        });
        user.press(Qt::Key_L);
        for (int step = 0; step < 10'000; ++step) {
            if (!playback.isPlaying())
                user.press(Qt::Key_Space);
            const int kind = monkey.below(100);
            if (kind < 2)
                QTest::keyClick(&user.control<QComboBox>(kind == 0 ? "device" : "listenOn"),
                                monkey.below(2) == 0 ? Qt::Key_Up : Qt::Key_Down);
            else if (kind < 7)
                QTest::keyClick(&user.control<QWidget>("position"), kind % 2 == 0 ? Qt::Key_PageUp : Qt::Key_PageDown);
            else
                monkey.act();
            QCoreApplication::processEvents();
            if (step % 500 == 499) {
                for (const bool phones : {false, true})
                    QVERIFY(std::isfinite(totalPower(server.record(phones))));
                user.window.document().history().setIndex(0);
            }
        }
        QCOMPARE(faults, 0);
        CHECK_ABOVE(sounding, 20);
        QVERIFY(user.scene() == start);
        playback.setPlaying(true);
        QTRY_VERIFY_WITH_TIMEOUT(totalPower(server.record()) + totalPower(server.record(true)) > 1e-4, 20'000);
    }
};

PERIPHON_TEST(SoakTest);

} // namespace periphon::test

#include "SoakTest.moc"
