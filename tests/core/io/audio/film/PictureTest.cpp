#include "io/audio/film/Timecode.h"
#include "support/Films.h"

namespace periphon::test {

/// A film's sound keeps its place against the picture.
class PictureTest : public QObject {
    Q_OBJECT

    Scratch m_files;
    Path m_clicks;

    /// Of the loudest sample within 0.2 s.
    static int clickNear(const AudioBuffer& audio, Seconds seconds)
    {
        const int from = int((seconds - 0.2) * 48'000);
        const ConstSamples part = audio[0].subspan(from, std::min(19'200, audio.frames() - from));
        return from + int(std::ranges::max_element(part) - part.begin());
    }

private slots:
    void initTestCase()
    {
        AudioBuffer audio(2, 115'200);
        for (const int frame : {48'000, 96'000})
            audio[0][frame] = audio[1][frame] = 0.9F;
        m_clicks = m_files.sound(audio);
    }

    void soundKeepsItsDistanceFromTheFirstPicture_data()
    {
        QTest::addColumn<QString>("options");
        QTest::addColumn<int>("tolerance"); // in frames; these containers round to milliseconds
        QTest::newRow("flac.mkv") << "-c:v mpeg4 -bf 2 -c:a flac" << 0;
        QTest::newRow("opus.mp4") << "-c:v mpeg4 -c:a libopus" << 48;
        QTest::newRow("aac.mkv") << "-c:v mpeg4 -c:a aac" << 48;
        QTest::newRow("aac.mp4") << "-c:v mpeg4 -bf 2 -c:a aac" << 48;
        QTest::newRow("pcm.mov") << "-c:v mpeg4 -c:a pcm_s16le" << 0;
        QTest::newRow("ac3.ts") << "-bf 2 -c:a ac3" << 1;
        QTest::newRow("ac3.vob") << "-bf 2 -c:a ac3" << 1;
    }

    void soundKeepsItsDistanceFromTheFirstPicture()
    {
        QFETCH(QString, options);
        QFETCH(int, tolerance);
        const Path file = m_files / QTest::currentDataTag();
        options += " -fps_mode passthrough";
        CHECK_NEAR(clickNear(decoded(filmOf(m_clicks, file, options)), 1), 48'000, std::min(tolerance, 1));
        QCOMPARE(complaintsAbout(file), QString());

        CHECK_NEAR(clickNear(decoded(filmOf(m_clicks, file, options, "-itsoffset 0.5")), 1.5), 72'000, tolerance);
        QCOMPARE(complaintsAbout(file), QString());
        QCOMPARE(recordingOf(file).sceneVersion, 2);

        filmOf(m_clicks, file, options, {}, " -itsoffset 0.4" + pictureInput());
        CHECK_NEAR(clickNear(decoded(file), 0.6), 28'800, tolerance);
        CHECK_SAYS(complaintsAbout(file), "s of sound before its first picture");
    }

    /// Its first packet of sound is stretched to make up for the delay of the pictures.
    void aMovieInFragmentsIsInStepAndWhole()
    {
        const Path file =
            filmOf(m_clicks, m_files / "parts.mp4", "-c:v mpeg4 -bf 2 -movflags frag_keyframe+empty_moov");
        CHECK_NEAR(clickNear(decoded(file), 1), 48'000, 1);
        QCOMPARE(complaintsAbout(file), QString());
    }

    /// Key frames lie a second apart, and the cut is within the first second.
    void aRecordingThatWasCutStartsAtItsFirstKeyFrame()
    {
        for (const std::string name : {"whole.ts", "whole.vob"}) {
            const std::string bytes = bytesOf(
                filmOf(m_clicks, m_files / name, "-g 25 -q:v 2 -c:a ac3", {}, " -f lavfi -i testsrc=s=160x120:d=3 "));
            const Path cut = m_files.text("cut-" + name, bytes.substr(bytes.size() / 8));
            CHECK_NEAR(clickNear(decoded(cut), 1), 48'000, 1);
            CHECK_BELOW(recordingOf(cut).seconds(), 1.5);
        }
    }

    void coverArtIsNoPicture()
    {
        const Path song = filmOf(m_clicks, m_files / "song.m4a", "-map 0 -map 1 -c:v png -disposition:v attached_pic",
                                 "-itsoffset 0.5", " -f lavfi -i color=s=16x16:d=0.04 ");
        QVERIFY(!recordingOf(song).hasPicture);
        CHECK_BELOW(clickNear(decoded(song), 1), 50'000);
    }

    void aLostPacketAndAPauseKeepTheSoundInStep()
    {
        for (const char* name : {"lost.ts", "lost.mkv"}) {
            for (const char* lost : {"40", "45"}) { // packets of 32 ms from the 40th on
                const QString drop = QString("-bsf:a noise=drop=between(n\\,40\\,%1)").arg(lost);
                const Path file =
                    filmOf(m_clicks, m_files / name, "-c:v mpeg2video -pes_payload_size 0 -c:a ac3 " + drop);
                const AudioBuffer sound = decoded(file);
                CHECK_NEAR(clickNear(sound, 1), 48'000, 1);
                CHECK_NEAR(clickNear(sound, 2), 96'000, 1);
                CHECK_SAYS(complaintsAbout(file), "damaged or missing");
            }
        }
    }

    void soundThatOverlapsIsCutToKeepUp()
    {
        const Path file = filmOf(m_clicks, m_files / "overlap.mkv",
                                 "-c:v mpeg4 -c:a pcm_s16le -af asetnsamples=4800,asetpts=PTS-gte(T\\,1.5)*0.05/TB");
        CHECK_NEAR(clickNear(decoded(file), 1.95), 93'600, 1);
    }

    /// The second part's sound starts with its picture, 0.6 s after the first part's sound has ended.
    void whereTheClockStartsAgainTheSoundFollowsThePicture()
    {
        const std::string part = bytesOf(filmOf(m_clicks, m_files / "part.ts", "-c:a ac3"));
        const Path joined = m_files.text("joined.ts", part + part);
        const AudioBuffer sound = decoded(joined);
        for (const int second : {1, 2, 4, 5})
            CHECK_NEAR(clickNear(sound, second), 48'000 * second, 1);
        CHECK_BELOW(worstSeekDb(joined), -10);
    }

    void timecodeIsCountedInPictures()
    {
        QCOMPARE(secondsOfTimecode("10:00:01:05", 25), 36'001.2);
        CHECK_NEAR(*secondsOfTimecode("01:00:00:00", 23.976), 3603.6, 1e-9);
        CHECK_NEAR(*secondsOfTimecode("01:00:00:00", 29.97), 3603.6, 1e-9);
        // An hour of drop-frame has 107 892 pictures, and the number after 00:00:59;29 is 00:01:00;02.
        CHECK_NEAR(*secondsOfTimecode("01:00:00;00", 29.97), 107'892 * 1.001 / 30, 1e-9);
        CHECK_NEAR(*secondsOfTimecode("00:01:00;02", 29.97), 1800 * 1.001 / 30, 1e-9);
        CHECK_NEAR(*secondsOfTimecode("00:01:00;04", 59.94), 3600 * 1.001 / 60, 1e-9);
        for (const char* wrong : {"", "10:00:00", "10:00:00:", "10:00:00:25", "24:00:00:00", "-1:00:00:00", "1:2:3:4:5",
                                  "1x2x3x4", "99999999999:0:0:0"})
            QVERIFY2(!secondsOfTimecode(wrong, 25), wrong);
        QVERIFY(!secondsOfTimecode("10:00:00:00", 0));
    }

    void aFilmsTimecodeIsItsTimeReference()
    {
        for (const char* name : {"t.mov", "t.mp4", "t.mxf", "t.mkv"}) {
            const auto reference = [&](const QString& timecode, const QString& rate) {
                return timeReferenceOf(filmOf(m_clicks, m_files / name, "-t 0.5 -c:v mpeg2video -timecode " + timecode,
                                              {}, pictureInput(rate)))
                    .value_or(-1);
            };
            CHECK_NEAR(reference("01:00:00:12", "24000/1001"), 3603.6 + 0.5005, 1e-6);
            CHECK_NEAR(reference("01:00:00;00", "30000/1001"), 3599.9964, 1e-6);
        }
        QVERIFY(!timeReferenceOf(filmOf(m_clicks, m_files / "none.mov", "-c:v mpeg4")));
    }
};

PERIPHON_TEST(PictureTest);

} // namespace periphon::test

#include "PictureTest.moc"
