#include "ui/support/SoundServer.h"
#include "ui/support/User.h"

#include <QPushButton>

namespace periphon::test {

class LiveTest : public QObject {
    Q_OBJECT

private slots:
    void theWindowPlaysToASoundServerThatComesAndGoes()
    {
        User user;
        user.drop(user.files.sound(stacked({tone(48'000, 400)})), Vector3::towards(30));
        user.press(Qt::Key_L);
        CHECK_SAYS(user.notice("device"), "no sound device");

        std::optional<SoundServer> server;
        const auto reconnects = [&] {
            server.emplace();
            return server->isReady() && QTest::qWaitFor(
                                            [&] {
                                                if (!user.window.playback().isPlaying())
                                                    user.press(Qt::Key_Space);
                                                QTest::qWait(300);
                                                return user.window.playback().isPlaying();
                                            },
                                            30'000);
        };
        QVERIFY(reconnects());
        QCOMPARE(user.notice("device"), QString());
        QTRY_VERIFY(shareOf(server->record(), {0}) > 0.99);
        QTRY_VERIFY(user.window.playback().activity().speakers[0] > 0.01);

        // The surrounds of 5.1 play on the sides of 7.1, and the server adds nothing to the backs.
        user.drag(Vector3::towards(30), Vector3::towards(-110));
        QTRY_VERIFY(shareOf(server->record(), {7}) > 0.99);
        user.clickInList({Selection::Kind::Speaker, 5}, ObjectList::MuteColumn);
        QTRY_VERIFY(totalPower(server->record()) < 2e-4);
        user.press(Qt::Key_O);
        QTRY_VERIFY(shareOf(server->record(), {2}) > 0.99);
        user.press(Qt::Key_O);
        user.press(Qt::Key_Z, Qt::ControlModifier);

        // Each of these needs a new stream, and they come faster than the engine's thread can close the old one.
        for (int turn = 0; turn < 6; ++turn)
            User::choose(user.control<QComboBox>("listenOn"), turn % 2 == 0 ? "Headphones" : "Loudspeakers");
        QTRY_VERIFY(shareOf(server->record(), {7}) > 0.99);

        auto& devices = user.control<QComboBox>("device");
        QTest::keyClick(&devices, devices.currentIndex() == 0 ? Qt::Key_Down : Qt::Key_Up);
        CHECK_SAYS(user.notice("fallback"), "headphones");
        QTRY_VERIFY_WITH_TIMEOUT(totalPower(server->record(true), {1}) > 0.005, 20'000);
        user.press(Qt::Key_Space);
        QTRY_VERIFY(totalPower(server->record(true)) == 0);

        user.press(Qt::Key_Space);
        server.reset();
        QTRY_VERIFY_WITH_TIMEOUT(!user.window.playback().isPlaying(), 20'000);
        CHECK_SAYS(user.notice("device"), "no sound device");
        CHECK_ABOVE(shareOf(user.exported(), {5}), 0.99);
        QTest::qWait(4000); // until Qt has given up
        QVERIFY(reconnects());
        QTRY_VERIFY_WITH_TIMEOUT(totalPower(server->record(true)) > 0.005, 20'000);
    }
};

PERIPHON_TEST(LiveTest);

} // namespace periphon::test

#include "LiveTest.moc"
