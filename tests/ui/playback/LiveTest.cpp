#include "devices/QtSoundSystem.h"
#include "ui/support/SoundServer.h"
#include "ui/support/User.h"

namespace periphon::test {

/// The window with Qt Multimedia and a real sound server. On a busy machine the sound has gaps, and a stream may even
/// stall and be lost. So this only waits for the right sound to arrive, and plays again whenever playback has stopped.
class LiveTest : public QObject {
    Q_OBJECT

    /// Whether the window plays, after a press on Space if it did not.
    static bool plays(User& user)
    {
        if (!user.window.playback().isPlaying())
            user.press(Qt::Key_Space);
        return user.window.playback().isPlaying();
    }

private slots:
    void theWindowPlaysToASoundServerThatComesAndGoes()
    {
        devices::QtSoundSystem system;
        User user(system);
        user.drop(user.files.sound(stacked({tone(48'000, 400)})), Vector3::towards(30));
        user.press(Qt::Key_L);
        CHECK_SAYS(user.notice("device"), "no sound device");

        std::optional<SoundServer> server(std::in_place);
        QVERIFY(server->isReady());
        CHECK_EVENTUALLY(plays(user) && shareOf(server->record(), {0}) > 0.99);
        CHECK_EVENTUALLY(plays(user) && user.notice("device").isEmpty());

        // The surrounds of 5.1 play on the sides of 7.1, and the server adds nothing to the backs.
        user.drag(Vector3::towards(30), Vector3::towards(-110));
        CHECK_EVENTUALLY(plays(user) && shareOf(server->record(), {7}) > 0.99);

        // Each of these needs a new stream, and they come faster than the audio thread can close the old one.
        for (int turn = 0; turn < 6; ++turn)
            User::choose(user.control<QComboBox>("listenOn"), turn % 2 == 0 ? "Headphones" : "Loudspeakers");
        CHECK_EVENTUALLY(plays(user) && shareOf(server->record(), {7}) > 0.99);

        auto& devices = user.control<QComboBox>("device");
        QVERIFY(SoundServer::plugIn("aux0,aux1,aux2,aux3,aux4,aux5"));
        CHECK_EVENTUALLY(devices.count() == 3);
        QVERIFY(system.devices().back() == (SoundDevice{"added", "Added", 6, 0}));
        user.window.playback().chooseDevice("added");
        QVERIFY(SoundServer::unplug());
        CHECK_EVENTUALLY(plays(user) && devices.count() == 2);

        user.window.playback().chooseDevice("phones");
        CHECK_EVENTUALLY(plays(user) && totalPower(server->record(true), {1}) > 0.005);

        server.reset();
        CHECK_EVENTUALLY(!user.window.playback().isPlaying());
        CHECK_SAYS(user.notice("device"), "no sound device");

        // The harder case is a server that returns after Qt's own retry, which comes after three seconds. If a slow
        // machine delays that retry, the easier case is tested instead.
        QTest::qWait(4000);
        server.emplace();
        QVERIFY(server->isReady());
        CHECK_EVENTUALLY(plays(user) && totalPower(server->record(true)) > 0.005);
    }
};

PERIPHON_TEST(LiveTest);

} // namespace periphon::test

#include "LiveTest.moc"
