#include "ui/support/SoundServer.h"
#include "ui/support/User.h"

namespace periphon::test {

class PlayingTest : public QObject {
    Q_OBJECT

    SoundServer m_server;
    std::unique_ptr<User> m_user;

private slots:
    void init()
    {
        QVERIFY(m_server.isReady());
        m_user = std::make_unique<User>();
        m_user->drop(m_user->files.sound(stacked({tone(30 * 48'000, 400)}), 48'000, "hum.wav"), Vector3::towards(30));
    }

    void cleanup() { m_user.reset(); }

    void aPathIsRecordedByDragging()
    {
        User& user = *m_user;
        const Playback& playback = user.window.playback();
        const auto pixel = [&](double azimuth) {
            return user.canvas().view().toScreen(Vector3::towards(azimuth)).toPoint();
        };
        user.press(Qt::Key_R);
        user.press(Qt::Key_Space);
        QTest::mousePress(&user.canvas(), Qt::LeftButton, {}, pixel(30));
        std::map<double, double> azimuths;
        for (const double azimuth : {0, -30, -110}) {
            QTest::mouseMove(&user.canvas(), pixel(azimuth));
            const double since = playback.seconds();
            QTRY_VERIFY(playback.seconds() > since + 0.2);
            azimuths[playback.seconds()] = azimuth;
            QTRY_VERIFY(playback.seconds() > since + 0.4);
        }
        QTRY_VERIFY(shareOf(m_server.record(), {7}) > 0.95);
        QTest::mouseRelease(&user.canvas(), Qt::LeftButton, {}, pixel(-110));
        QCOMPARE(user.window.document().history().count(), 2);
        for (const auto& [seconds, azimuth] : azimuths)
            CHECK_NEAR(user.scene().sources[0].path.at(seconds).azimuth(), azimuth, 2);
    }

    void openingAnotherSceneStopsThePlayback()
    {
        m_user->press(Qt::Key_Space);
        QVERIFY(m_user->window.playback().isPlaying());
        m_user->window.document().history().setClean();
        m_user->useMenu({"Help", "Open the Demo"});
        QVERIFY(!m_user->window.playback().isPlaying());
    }

    void theTestNoiseWalksAndFollowsThePatch()
    {
        User& user = *m_user;
        user.press(Qt::Key_T);
        for (const int channel : {1, 2})
            QTRY_VERIFY_WITH_TIMEOUT(shareOf(m_server.record(), {channel}) > 0.99, 30'000);
        user.clickInList({Selection::Kind::Speaker, 0});
        User::choose(user.control<QComboBox>("deviceChannel"), "6");
        QTRY_VERIFY_WITH_TIMEOUT(shareOf(m_server.record(), {5}) > 0.99, 30'000);
    }

    void anOverloadIsLimitedReportedAndRemedied()
    {
        User& user = *m_user;
        user.type("gain", "20");
        user.press(Qt::Key_Space);
        QTRY_VERIFY(user.control<QAbstractButton>("overload").isVisible());
        QTRY_VERIFY(power(m_server.record()[0]) > 0.4);
        CHECK_BELOW(std::ranges::max(m_server.record()[0]), 1.0001);
        User::click(user.control<QAbstractButton>("overload"));
        CHECK_NEAR(user.scene().resolved().outputDb, -6.5, 0.3);

        // A sine of −0.5 dBFS in one channel. The K-weighting has no gain near 400 Hz, and 0.691 dB is taken off.
        QTRY_VERIFY(std::ranges::max(m_server.record()[0]) < 0.97);
        user.press(Qt::Key_Home);
        QTRY_VERIFY_WITH_TIMEOUT(std::abs(user.window.playback().loudness().integrated + 4.2) < 0.4, 20'000);
    }

    void aRecordingIsReplacedAndDeletedWhileItPlays()
    {
        User& user = *m_user;
        user.press(Qt::Key_L);
        user.press(Qt::Key_Space);
        QTRY_VERIFY(shareOf(m_server.record(), {0}) > 0.99);
        user.files.text("hum.wav", "now it is a note");
        user.press(Qt::Key_Period);
        QTRY_VERIFY(user.notice("files").contains("hum.wav"));
        std::filesystem::remove(user.files / "hum.wav");
        user.press(Qt::Key_Home);
        QTRY_VERIFY(user.notice("missing").contains("hum.wav"));
        user.drop(user.files.sound(stacked({tone(30 * 48'000, 400)})), Vector3::towards(-30));
        if (!user.window.playback().isPlaying()) // it ends with its only sound
            user.press(Qt::Key_Space);
        QTRY_VERIFY(shareOf(m_server.record(), {1}) > 0.99);
    }

    void aRecordingThatAnotherProgramHasChangedIsOpenedAgain()
    {
        User& user = *m_user;
        std::filesystem::rename(user.files.sound(stacked({tone(20 * 44'100, 400, 44'100)}), 44'100),
                                user.files / "hum.wav");
        user.press(Qt::Key_Home);
        QTRY_COMPARE(user.scene().seconds(), 20.0);
        CHECK_SAYS(user.notice("files"), "opened again");
        QCOMPARE(user.window.document().history().count(), 1);
    }

    void aDeviceWithNamelessChannelsIsPointedOutAndUnplugged()
    {
        User& user = *m_user;
        user.press(Qt::Key_Space);
        QVERIFY(SoundServer::plugIn("aux0,aux1,aux2,aux3,aux4,aux5"));
        auto& devices = user.control<QComboBox>("device");
        QTRY_COMPARE(devices.count(), 3);
        User::choose(devices, "Added");
        QTRY_VERIFY(user.notice("fallback").contains("no names"));
        QVERIFY(SoundServer::unplug());
        QTRY_COMPARE(user.notice("fallback").contains("no names"), false);
        if (!user.window.playback().isPlaying())
            user.press(Qt::Key_Space);
        QTRY_VERIFY(totalPower(m_server.record()) + totalPower(m_server.record(true)) > 0.005);
    }
};

PERIPHON_TEST(PlayingTest);

} // namespace periphon::test

#include "PlayingTest.moc"
