#include "io/audio/packets/Passage.h"
#include "support/Films.h"

namespace periphon::test {

/// Programmes that change their layout or their rate.
class BroadcastTest : public QObject {
    Q_OBJECT

    Scratch m_files;

    /// A second of hums.
    std::string part(int channels, const std::string& suffix, const QString& options = {})
    {
        return bytesOf(converted(m_files.sound(hums(channels, 48'000)), m_files / ("part" + suffix), options));
    }

private slots:
    void stereoAndSurroundPlayInTheirPlaces_data()
    {
        QTest::addColumn<QString>("options");
        QTest::newRow(".ac3") << "";
        QTest::newRow(".eac3") << "";
        QTest::newRow(".aac") << "-aac_coder fast -aac_pns 0";
        QTest::newRow(".dts") << "-strict -2";
        QTest::newRow(".ts") << "-c:a aac -aac_coder fast -aac_pns 0 -mpegts_flags latm";
    }

    void stereoAndSurroundPlayInTheirPlaces()
    {
        QFETCH(QString, options);
        const std::string suffix = QTest::currentDataTag();
        const std::string stereo = part(2, suffix, options);
        const Path file = m_files.text("changing" + suffix, stereo + part(6, suffix, options) + stereo);
        QCOMPARE(recordingOf(file).format.name(), std::string("5.1"));
        const AudioBuffer sound = decoded(file);
        QVERIFY(humsIn(sound, 0.5) == (std::vector{0, 1, -1, -1, -1, -1}));
        QVERIFY(humsIn(sound, 1.5) == (std::vector{0, 1, 2, 3, 4, 5}));
        QVERIFY(humsIn(sound, 2.5) == (std::vector{0, 1, -1, -1, -1, -1}));
        CHECK_BELOW(worstSeekDb(file), -60);
        CHECK_SAYS(complaintsAbout(file), "changes its layout");
        QVERIFY(!complaintsAbout(file).contains("damaged"));
    }

    void aSlowerPartIsResampledAndMonoPlaysOnBothSides()
    {
        const std::string slow = part(1, ".mp2", "-ar 32000 -b:a 192k");
        const Path file = m_files.text("rates.mp2", slow + part(2, ".mp2") + slow);
        QCOMPARE(recordingOf(file).rate, 48'000);
        const AudioBuffer sound = decoded(file);
        QCOMPARE(sound.frames(), 3 * 42 * 1152); // 28 packets at 32 kHz last as long as 42 at 48
        QVERIFY(humsIn(sound, 0.5) == (std::vector{0, 0}));
        QVERIFY(humsIn(sound, 1.5) == (std::vector{0, 1}));
        CHECK_NEAR(ratioDb(sound[1].last(48'000), hums(1, 48'000)[0]), -3, 0.1);
        CHECK_BELOW(worstSeekDb(file), -70);
        QVERIFY(!complaintsAbout(file).contains("damaged"));
    }

    void aStoredSceneThatStatesTheFirstLayoutStillOpens()
    {
        const Path file = m_files.text("stated.ac3", part(2, ".ac3") + part(6, ".ac3"));
        Warnings warnings;
        QVERIFY(openRecording(file, Format::named("stereo"), warnings).pickedChannels == (std::vector{0, 1}));
        CHECK_SAYS(QString::fromStdString(warnings.front().english()), "takes only 2 of them");
    }

    void theWidestShapeHasRoomForAllButDamage()
    {
        const SoundShape back{48'000, 6, 0x3F};
        const SoundShape side{48'000, 6, 0x60F};
        const SoundShape centreBack{44'100, 4, 0x107};
        QVERIFY(widestShape({{0, 48'000, back}, {48'000, 48'000, side}}) == back);
        QCOMPARE(channelRoutes(side, back).back().to, 5);
        QVERIFY(widestShape({{0, 48'000, centreBack}, {48'000, 48'000, side}}) == (SoundShape{48'000, 7, 0x70F}));
        QVERIFY(widestShape({{0, 48'000, centreBack}, {48'000, 1536, side}}) == centreBack);
    }
};

PERIPHON_TEST(BroadcastTest);

} // namespace periphon::test

#include "BroadcastTest.moc"
