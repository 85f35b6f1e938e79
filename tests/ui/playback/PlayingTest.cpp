#include "ui/support/User.h"

namespace periphon::test {

class PlayingTest : public QObject {
    Q_OBJECT

    /// The playhead moves a block of the player at a time, and no block is longer than this.
    static constexpr Seconds blockSeconds = 1024 / 48'000.0;

    std::unique_ptr<User> m_user;

private slots:
    void init()
    {
        m_user = std::make_unique<User>();
        m_user->sound.plugIn(FakeSoundSystem::sevenOne());
        m_user->sound.plugIn(FakeSoundSystem::stereo());
        m_user->drop(m_user->files.sound(stacked({tone(10 * 48'000, 400)}), 48'000, "hum.wav"), Vector3::towards(30));
    }

    void cleanup() { m_user.reset(); }

    void theDevicePlaysWhatIsExported()
    {
        constexpr int limiterDelayFrames = 128;
        User& user = *m_user;
        user.drag(Vector3::towards(30), Vector3::towards(-80));
        const AudioBuffer exported = user.exported();
        user.press(Qt::Key_Space);
        const AudioBuffer heard = user.play(1);
        QVERIFY(user.sound.format() == (StreamFormat{48'000, 8, 0x63F}));
        CHECK_ABOVE(std::min(power(heard[1]), power(heard[7])), 1e-3);

        // The surrounds of 5.1 play on the sides of 7.1.
        for (int channel = 0; const int output : {0, 1, 2, 3, 6, 7})
            QVERIFY(std::ranges::equal(heard[output].subspan(limiterDelayFrames),
                                       exported[channel++].first(48'000 - limiterDelayFrames)));
        QCOMPARE(totalPower(heard, {4, 5}), 0.0);
    }

    void thePlayheadShowsWhatLeavesTheDevice()
    {
        User& user = *m_user;
        const Playback& playback = user.window.playback();
        user.sound.latency = 0.25;
        user.press(Qt::Key_Space);
        user.play(0.2);
        QCOMPARE(playback.seconds(), 0.0);
        user.play(0.8);
        CHECK_NEAR(playback.seconds(), 0.75, blockSeconds);
        CHECK_SAYS(user.control<QLabel>("clock").text(), "00.7");
        CHECK_NEAR(playback.activity().speakers[0], 0.02, 0.002);

        user.press(Qt::Key_Period);
        user.play(1);
        CHECK_NEAR(playback.seconds(), 6.5, 3 * blockSeconds);
        user.play(3.1);
        QVERIFY(playback.isPlaying());
        user.play(0.3);
        QVERIFY(!playback.isPlaying());
    }

    void aPauseIsSilentAndALongOneReleasesTheDevice()
    {
        User& user = *m_user;
        user.press(Qt::Key_Space);
        user.play(0.5);
        user.press(Qt::Key_Space);
        const Seconds pausedAt = user.window.playback().seconds();
        QCOMPARE(totalPower(user.hear()), 0.0);
        user.play(1.5);
        QCOMPARE(user.sound.deviceInUse(), "out");
        user.play(0.5);
        QCOMPARE(user.sound.deviceInUse(), "");
        QCOMPARE(user.window.playback().seconds(), pausedAt);
        user.press(Qt::Key_Space);
        CHECK_ABOVE(shareOf(user.hear(), {0}), 0.99);
    }

    void editsAndTheOriginalAreHeardWhileItPlays()
    {
        User& user = *m_user;
        user.press(Qt::Key_Space);
        CHECK_ABOVE(shareOf(user.hear(), {0}), 0.99);
        user.drag(Vector3::towards(30), Vector3::towards(-110));
        CHECK_ABOVE(shareOf(user.hear(), {7}), 0.99);
        user.clickInList({Selection::Kind::Speaker, 5}, ObjectList::MuteColumn);
        CHECK_BELOW(totalPower(user.hear()), 2e-4);
        user.press(Qt::Key_O);
        CHECK_ABOVE(shareOf(user.hear(), {2}), 0.99);
    }

    void aPathIsRecordedByDragging()
    {
        User& user = *m_user;
        const auto pixel = [&](double azimuth) {
            return user.canvas().view().toScreen(Vector3::towards(azimuth)).toPoint();
        };
        user.press(Qt::Key_R);
        user.press(Qt::Key_Space);
        QTest::mousePress(&user.canvas(), Qt::LeftButton, {}, pixel(30));
        for (const double azimuth : {0, -30, -110}) {
            QTest::mouseMove(&user.canvas(), pixel(azimuth));
            user.play(0.4);
        }
        CHECK_ABOVE(shareOf(user.hear(), {7}), 0.99);
        QTest::mouseRelease(&user.canvas(), Qt::LeftButton, {}, pixel(-110));
        QCOMPARE(user.window.document().history().count(), 2);
        for (const auto& [seconds, azimuth] : {std::pair{0.2, 0}, {0.6, -30}, {1.0, -110}})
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
        for (const int channel : {0, 1, 2}) {
            user.play(0.25);
            CHECK_ABOVE(shareOf(user.play(1), {channel}), 0.99);
            user.play(0.25);
        }
        user.clickInList({Selection::Kind::Speaker, 0});
        User::choose(user.control<QComboBox>("deviceChannel"), "6");
        user.play(1.75);
        CHECK_ABOVE(shareOf(user.play(1), {5}), 0.99);
    }

    void anOverloadIsLimitedReportedAndRemedied()
    {
        User& user = *m_user;
        user.type("gain", "20");
        user.press(Qt::Key_Space);
        const AudioBuffer limited = user.hear();
        CHECK_ABOVE(power(limited[0]), 0.4);
        CHECK_BELOW(peak(limited[0]), 1.0001);
        auto& remedy = user.control<QAbstractButton>("overload");
        QVERIFY(remedy.isVisible());
        User::click(remedy);
        CHECK_NEAR(user.scene().resolved().outputDb, -6.5, 0.3);
        user.window.playback().poll(); // the levels are still those of the loud sound
        user.play(1);
        QVERIFY(!remedy.isVisible());

        // A sine of −0.5 dBFS in one channel. The K-weighting has no gain near 400 Hz, and 0.691 dB is taken off.
        CHECK_NEAR(peak(user.hear()[0]), 0.944, 0.01);
        user.press(Qt::Key_Home);
        user.play(2);
        CHECK_NEAR(user.window.playback().loudness().integrated, -4.2, 0.2);
    }

    void aRecordingIsReplacedAndDeletedWhileItPlays()
    {
        User& user = *m_user;
        user.press(Qt::Key_L);
        user.press(Qt::Key_Space);
        CHECK_ABOVE(shareOf(user.hear(), {0}), 0.99);
        user.files.text("hum.wav", "now it is a note");
        user.press(Qt::Key_Period);
        user.hear();
        CHECK_SAYS(user.notice("files"), "hum.wav");
        std::filesystem::remove(user.files / "hum.wav");
        user.press(Qt::Key_Home);
        user.hear();
        CHECK_EVENTUALLY(user.notice("missing").contains("hum.wav"));
        user.drop(user.files.sound(stacked({tone(10 * 48'000, 400)})), Vector3::towards(-30));
        if (!user.window.playback().isPlaying()) // it ends with its only sound
            user.press(Qt::Key_Space);
        CHECK_ABOVE(shareOf(user.hear(), {1}), 0.99);
    }

    void aRecordingThatAnotherProgramHasChangedIsOpenedAgain()
    {
        User& user = *m_user;
        std::filesystem::rename(user.files.sound(stacked({tone(7 * 44'100, 400, 44'100)}), 44'100),
                                user.files / "hum.wav");
        user.press(Qt::Key_Home);
        CHECK_EVENTUALLY(user.scene().seconds() == 7.0);
        CHECK_SAYS(user.notice("files"), "opened again");
        QCOMPARE(user.window.document().history().count(), 1);
    }

    void aDeviceWithTooFewChannelsGetsTheMixForHeadphones()
    {
        User& user = *m_user;
        user.press(Qt::Key_Space);
        User::choose(user.control<QComboBox>("device"), "Stereo");
        CHECK_SAYS(user.notice("fallback"), "headphones");
        QCOMPARE(user.sound.deviceInUse(), "phones");
        const AudioBuffer ears = user.hear();
        CHECK_NEAR(ratioDb(ears[0], ears[1]), 3.5, 3); // the head shades little at 400 Hz
    }

    void aDeviceWithNamelessChannelsIsPointedOutAndUnplugged()
    {
        User& user = *m_user;
        user.press(Qt::Key_Space);
        user.sound.plugIn({"added", "Added", 6, 0});
        User::choose(user.control<QComboBox>("device"), "Added");
        CHECK_SAYS(user.notice("fallback"), "no names");
        user.sound.unplug("added");
        QCOMPARE(user.notice("fallback"), QString());
        QVERIFY(!user.window.playback().isPlaying());
        user.press(Qt::Key_Space);
        QCOMPARE(user.sound.deviceInUse(), "out");
        CHECK_ABOVE(shareOf(user.hear(), {0}), 0.99);
    }

    void losingTheLastDeviceStopsPlaybackAndLeavesExportWorking()
    {
        User& user = *m_user;
        user.press(Qt::Key_Space);
        user.sound.unplug("phones");
        QVERIFY(user.window.playback().isPlaying());
        user.sound.unplug("out");
        QVERIFY(!user.window.playback().isPlaying());
        CHECK_SAYS(user.notice("device"), "no sound device");
        CHECK_ABOVE(shareOf(user.exported(), {0}), 0.99);
    }
};

PERIPHON_TEST(PlayingTest);

} // namespace periphon::test

#include "PlayingTest.moc"
