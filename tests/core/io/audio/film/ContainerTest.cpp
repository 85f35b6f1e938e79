#include "support/Films.h"

namespace periphon::test {

/// The containers and codecs of films, discs and broadcasts, against what the ffmpeg program decodes.
class ContainerTest : public QObject {
    Q_OBJECT

    Scratch m_files;

    AudioBuffer byFfmpeg(const Path& file) const
    {
        return readSound(converted(file, m_files / "reference.wav", "-vn -c:a pcm_f32le"));
    }

private slots:
    void initTestCase()
    {
        m_files.sound(added(hums(6, 130'000), noises(6, 130'000), 0.1F), 48'000, "six.wav");
        m_files.sound(added(hums(2, 130'000), noises(2, 130'000), 0.1F), 48'000, "two.wav");
    }

    void itReadsAndSeeksAsFfmpegDecodes_data()
    {
        QTest::addColumn<int>("channels");
        QTest::addColumn<QString>("options");
        QTest::addColumn<double>("seekDb"); // AC-3 and WMA fill quiet bands with noise that depends on where they began
        const QString aac = "-c:a aac -aac_coder fast -aac_pns 0";
        QTest::newRow("ac3.ts") << 6 << "-c:a ac3" << -25.0;
        QTest::newRow("eac3.m2ts") << 6 << "-c:a eac3 -mpegts_m2ts_mode 1" << -25.0;
        QTest::newRow("latm.ts") << 6 << aac + " -mpegts_flags latm" << -100.0;
        QTest::newRow("mp2.ts") << 2 << "" << -70.0; // it is dithered to 16 bits
        QTest::newRow("302.ts") << 2 << "-c:a s302m -strict -2" << -200.0;
        QTest::newRow("bluray.m2ts") << 6 << "-c:a pcm_bluray -mpegts_m2ts_mode 1" << -200.0;
        QTest::newRow("ac3.vob") << 6 << "-c:a ac3" << -25.0;
        QTest::newRow("lpcm.vob") << 2 << "-c:a pcm_dvd" << -200.0;
        QTest::newRow("deep.vob") << 6 << "-c:a pcm_dvd -sample_fmt s32" << -200.0;
        QTest::newRow("pcm.avi") << 6 << "-c:a pcm_s16le" << -200.0;
        QTest::newRow("mp3.avi") << 2 << "-c:a libmp3lame" << -100.0;
        QTest::newRow("a.dts") << 6 << "-strict -2" << -100.0;
        QTest::newRow("a.thd") << 6 << "-strict -2 -af channelmap=channel_layout=5.1(side)" << -200.0;
        QTest::newRow("a.wv") << 6 << "" << -200.0;
        QTest::newRow("wavpack.mkv") << 6 << "-c:a wavpack" << -200.0;
        QTest::newRow("a.tta") << 6 << "" << -200.0;
        QTest::newRow("a.wma") << 2 << "-b:a 192k" << -60.0;
        QTest::newRow("wma.wav") << 2 << "-c:a wmav2 -b:a 192k" << -60.0;
        QTest::newRow("aac.flv") << 2 << aac << -100.0;
        QTest::newRow("a.nut") << 6 << "-c:a flac" << -200.0;
        QTest::newRow("yamaha.avi") << 2 << "-c:a adpcm_yamaha" << -200.0;
    }

    void itReadsAndSeeksAsFfmpegDecodes()
    {
        QFETCH(int, channels);
        QFETCH(QString, options);
        QFETCH(double, seekDb);
        const Path file =
            converted(m_files / (channels == 6 ? "six.wav" : "two.wav"), m_files / QTest::currentDataTag(), options);
        const AudioBuffer found = decoded(file);
        const AudioBuffer wanted = byFfmpeg(file);
        QCOMPARE(found.frames(), wanted.frames());
        QCOMPARE(recordingOf(file).frames, wanted.frames());
        CHECK_BELOW(differenceDb(found, wanted), -70);
        QCOMPARE(recordingOf(file).format.name(), std::string(channels == 6 ? "5.1" : "stereo"));
        QVERIFY(humsIn(found, 1.4) == (channels == 6 ? std::vector{0, 1, 2, 3, 4, 5} : std::vector{0, 1}));
        CHECK_BELOW(worstSeekDb(file), seekDb);
        QCOMPARE(complaintsAbout(file), QString());
    }

    void filmsSeekAsTheyRead()
    {
        for (const auto& [name, options] : {std::pair{"f.mxf", "-c:a pcm_s24le"},
                                            {"f.mkv", "-c:v mpeg4 -c:a flac"},
                                            {"f.ogv", "-c:a flac"},
                                            {"f.avi", "-c:a pcm_s16le"},
                                            {"f.mov", "-c:v mpeg4 -c:a pcm_s24le"}}) {
            const Path film = filmOf(m_files / "six.wav", m_files / name, options);
            QVERIFY2(recordingOf(film).hasPicture, name);
            QVERIFY2(errorDb(decoded(film)[4].first(130'000), readSound(m_files / "six.wav")[4]) < -60, name);
            QVERIFY2(worstSeekDb(film) < -200, name);
        }
    }

    void bytesAndTextAreRefused()
    {
        Random random(1);
        for (int turn = 0; turn < 20; ++turn) {
            std::string bytes(std::size_t(300) << turn / 2, '\0');
            for (char& byte : bytes)
                byte = char(turn % 2 == 0 ? random.below(256) : "etaoin shr\n"[random.below(11)]);
            CHECK_SAYS(failureOf([&] { decoded(m_files.text("bytes.ts", bytes)); }), "not audio");
        }
    }

    void whatNamesOtherFilesOrIsAScriptIsRefused()
    {
        const std::string part = converted(m_files / "two.wav", m_files / "part.ts").string();
        for (const std::string& text : std::vector<std::string>{
                 "ffconcat version 1.0\nfile '" + part + "'\n",
                 "#EXTM3U\n#EXT-X-TARGETDURATION:3\n#EXTINF:3,\n" + part + "\n#EXT-X-ENDLIST\n",
                 "<MPD profiles=\"urn:mpeg:dash:profile:isoff-on-demand:2011\"><Period><AdaptationSet "
                 "contentType=\"audio\"><Representation><BaseURL>" +
                     part + "</BaseURL></Representation></AdaptationSet></Period></MPD>",
                 "-SE\na: 300+10/20\noff: -\nNOW a\n+00:00:02 off\n"})
            CHECK_SAYS(failureOf([&] { decoded(m_files.text("list.ts", text)); }), "not audio");
    }
};

PERIPHON_TEST(ContainerTest);

} // namespace periphon::test

#include "ContainerTest.moc"
